"""Does the runs of a sweep whose policies are Python's, on all cores."""

import concurrent.futures
import json
import multiprocessing
import os
import sys
import threading
import traceback
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypedDict

from ._jvm import Files
from .live import LiveRun
from .policy import Policies, drive


class Job(TypedDict):
    """One of those that `phycache sweep --list-external` prints."""

    name: str
    file: str
    set: dict[str, str]


# A forked worker finds its policies here. Those of a notebook could not be sent to it.
_worker = threading.local()


def failures(jobs: list[Job], policies: Policies, plugins: Files, progress: bool) -> Iterator[str]:
    """Saves each job's summary, and says what went wrong in the others."""
    from tqdm.auto import tqdm

    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    options: dict[str, Any] = {"initializer": _start, "initargs": (policies, plugins)}
    pool: concurrent.futures.Executor
    if sys.platform == "linux":
        fork = multiprocessing.get_context("fork")
        pool = concurrent.futures.ProcessPoolExecutor(min(cores, len(jobs)), fork, **options)
    else:
        pool = concurrent.futures.ThreadPoolExecutor(min(cores, len(jobs)), **options)
    try:
        with warnings.catch_warnings():  # A worker uses none of this process's threads.
            warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)
            runs = {pool.submit(_do, job): job for job in jobs}
        done = concurrent.futures.as_completed(runs)
        for run in tqdm(done, "policies", len(jobs), leave=False, disable=not progress):
            if trouble := run.exception() or run.result():
                yield f"Failed: {runs[run]['name']}: {trouble}"
    finally:
        pool.shutdown(cancel_futures=True)


def _start(policies: Policies, plugins: Files) -> None:
    _worker.policies, _worker.plugins, _worker.run = policies, plugins, None


def _do(job: Job) -> str:
    """Returns the traceback of a failure. Each worker keeps its JVM, which stays compiled."""
    try:
        if _worker.run is None or _worker.run.closed:
            _worker.run = LiveRun(plugins=_worker.plugins, progress=False, _quiet=True)
        _worker.run.reset(job["set"])
        drive(_worker.run, _worker.policies[job["set"]["control.placement"].strip('"')])
        draft = Path(job["file"]).with_suffix(f".{os.getpid()}.part")
        draft.write_text(json.dumps(_worker.run.result()))
        draft.replace(job["file"])
    except (Exception, SystemExit):
        return traceback.format_exc()
    return ""
