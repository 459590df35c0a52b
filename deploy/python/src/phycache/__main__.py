"""The `phycache` command."""

import os
import subprocess
import sys

from . import _jvm
from .errors import JavaNotFound


def main() -> None:
    try:
        terminal = str(sys.stderr.isatty()).lower()
        command = _jvm.command(sys.argv[1:], f"-Dphycache.terminal={terminal}")
    except JavaNotFound as error:
        sys.exit(f"phycache: {error}")
    if os.name == "nt":  # Its exec returns to the shell at once.
        sys.exit(subprocess.call(command))
    os.execve(command[0], command, _jvm.environment())


if __name__ == "__main__":
    main()
