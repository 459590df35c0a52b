"""Uses each part of the Python package, and prints what it says."""

import gymnasium

import phycache

SHORT = {"duration": "4 s", "cache.size": 3}

result = phycache.run({**SHORT, "scheme": "lfu"})
print(result.summary["digest"], result.summary["delay_s"]["mean"], len(result.frames))
print(result.users["deliveries"].tolist(), result.cells["requests"].tolist())

table = phycache.sweep(SHORT, vary={"scheme": ["vip", "lfu"]}, replications=2)
print(table[["scheme", "delay_s.mean", "delay_s.mean.ci95"]].round(6).values.tolist())

with phycache.LiveRun({**SHORT, "control.placement": "external"}) as run:
    run.step(place=[{"cell": 0, "admit": 5}], request=[{"user": 0, "object": 5}])
    run.fault({"kind": "bs-crash", "cells": [1], "for": "1 s"})
    seen = run.step(frames=4)
    print(seen["time_s"], seen["in_flight"], seen["cells"][0]["cache"], run.result()["digest"])
    try:
        run.reset({"cache.siz": 1})
    except phycache.BadInput:
        print("refused")

with gymnasium.make("phycache/Placement-v0", settings={**SHORT, "seed": 9}) as env:
    for seed in (None, None, 5, None):
        features, info = env.reset(seed=seed)
        rewards = [env.step(info["action_mask"].argmax(axis=1))[1] for _ in range(3)]
        print(features.shape, rewards, env.unwrapped.episode.run.result()["seed"])

agents = phycache.parallel_env(SHORT)
agents.reset(seed=2)
print(agents.step({"cell_0": 0})[1])
agents.close()
