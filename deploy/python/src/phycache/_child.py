"""One JVM, which never outlives this process, and what it says on the side."""

import collections
import contextlib
import errno
import os
import re
import subprocess
import warnings
import weakref
from collections.abc import Iterable
from typing import Any

from . import _jvm
from .errors import BadInput, PhycacheError, RunFailed

_PROGRESS = re.compile(r"(\w+): (\d+) %, \d+:\d+ left")
_BAD_INPUT_STATUS = 2


class Messages:
    """Turns the emulator's lines into warnings and a progress bar, and keeps the others."""

    def __init__(self, shows_progress: bool) -> None:
        self.others: collections.deque[str] = collections.deque(maxlen=200)
        self.warns = True
        self._shows_progress = shows_progress
        self._bar: Any = None

    def read(self, lines: Iterable[str]) -> None:
        for line in map(str.rstrip, lines):
            if progress := _PROGRESS.fullmatch(line):
                self._show(progress[1], int(progress[2]))
            elif line.startswith("warning: "):
                if self.warns:
                    warnings.warn(line.removeprefix("warning: "), stacklevel=4)
            elif "Picked up " not in line:
                self.others.append(line)

    def end_bar(self) -> None:
        bar, self._bar = self._bar, None
        if bar is not None:
            bar.close()

    def _show(self, job: str, percent: int) -> None:
        if not self._shows_progress:
            return
        if (bar := self._bar) is None:
            from tqdm.auto import tqdm

            layout = "{l_bar}{bar}| {elapsed}, {remaining} left"
            bar = self._bar = tqdm(desc=job, total=100, leave=False, bar_format=layout)
        bar.update(percent - bar.n)


class Child:
    """`stop` ends the JVM, and so does garbage collection. If Python is killed, it ends itself."""

    def __init__(self, arguments: list[str], shows_progress: bool, stderr: int) -> None:
        options = f"-Dphycache.parent={os.getpid()}", "-Dphycache.progress-millis=1000"
        self.messages = Messages(shows_progress)
        try:
            # In a session of its own, so that Ctrl-C at a prompt does not end an idle run.
            self.process = subprocess.Popen(
                _jvm.command(arguments, *options),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=stderr,
                env=_jvm.environment(),
                encoding="utf-8",
                errors="replace",
                start_new_session=True,
            )
        except OSError as error:
            if error.errno == errno.E2BIG:
                raise BadInput("settings: these are too long. Put them in a file.") from None
            raise
        self.stop = weakref.finalize(self, _stop, self.process, os.getpid(), self.messages)

    def failure(self) -> PhycacheError:
        """Why the JVM has ended."""
        status = self.process.wait()
        text = "\n".join(self.messages.others) or f"The JVM ended with status {status}."
        return BadInput(text) if status == _BAD_INPUT_STATUS else RunFailed(text)


def _stop(process: "subprocess.Popen[str]", owner: int, messages: Messages) -> None:
    if os.getpid() != owner:  # A forked copy must leave its parent's JVM alone.
        return
    process.terminate()
    try:
        process.wait(10)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
    messages.end_bar()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with contextlib.suppress(OSError):
            pipe.close()
