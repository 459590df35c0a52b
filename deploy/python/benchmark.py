"""Times one-frame steps from Python beside a batch run of the default scenario, and resets."""

import statistics
import time

import gymnasium

import phycache

ROUNDS = 5
RESETS = 1000


def batch() -> float:
    """Frames a second, in a fresh JVM."""
    result = phycache.run(progress=False)
    return len(result.frames) / float(result.summary["timing"]["wall_s"])


def stepped() -> float:
    """Likewise."""
    with phycache.LiveRun() as run:
        frames, start = 1, time.perf_counter()
        while not run.step()["done"]:
            frames += 1
        return frames / (time.perf_counter() - start)


def environment() -> float:
    """Likewise, with features and random legal actions."""
    with gymnasium.make("phycache/Placement-v0") as env:
        info, done = env.reset(seed=1)[1], False
        frames, start = 0, time.perf_counter()
        while not done:
            *_, done, info = env.step(env.action_space.sample(tuple(info["action_mask"])))
            frames += 1
        seconds = time.perf_counter() - start
    return frames / seconds


def resets() -> list[float]:
    """Milliseconds, each after a step, from the first in a fresh JVM on."""
    times = []
    with phycache.LiveRun() as run:
        for seed in range(RESETS):
            run.step()
            start = time.perf_counter()
            run.reset({"seed": seed})
            times.append(1e3 * (time.perf_counter() - start))
    return times


def main() -> None:
    rounds = [(batch(), stepped(), environment()) for _ in range(ROUNDS)]
    paces = [statistics.median(column) for column in zip(*rounds, strict=True)]
    print(f"Frames a second, as the median of {ROUNDS} fresh JVMs:")
    for name, pace in zip(("batch run", "LiveRun.step", "Placement-v0"), paces, strict=True):
        print(f"{name:14}{pace:6.0f}{pace / paces[0]:6.0%}")
    times = resets()
    print(f"A reset takes {statistics.median(times):.1f} ms, and at most {max(times):.1f} ms.")


if __name__ == "__main__":
    main()
