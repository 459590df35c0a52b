"""Draws delay against load for three schemes, into delay.png. It needs matplotlib."""

import matplotlib.pyplot as plt

import phycache

table = phycache.sweep(
    {"duration": "400 s"},
    vary={
        "scheme": ["vip", "lfu", "predictive"],
        "workload.rate": ["6 Mbps", "10 Mbps", "14 Mbps"],
    },
    replications=3,
)

for scheme, rows in table.groupby("scheme", sort=False):
    mbps, delay = rows["workload.rate_bps"] / 1e6, rows["delay_s.mean"]
    plt.errorbar(mbps, delay, rows["delay_s.mean.ci95"], label=scheme, marker="o", capsize=3)
plt.xlabel("demand per user, Mbps")
plt.ylabel("mean delay, s (95 % interval)")
plt.legend()
plt.savefig("delay.png")
