"""Finds Java, and makes the emulator's command line."""

import contextlib
import functools
import json
import os
import re
import shlex
import shutil
import subprocess
import zlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from .errors import BadInput, JavaNotFound

Settings = Mapping[str, Any]
"""Scenario keys with their values, such as `{"scheme": "lfu", "duration": "200 s"}`."""

File = str | os.PathLike[str]
Files = File | Sequence[File]

_JAR = Path(__file__).parent / "lib" / "phycache.jar"
_OPTION_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
_CURE = "Install Java, version 17 or later, or point JAVA_HOME at it."


def command(arguments: Iterable[str], *options: str) -> list[str]:
    """With the JVM options of the start script."""
    home = os.environ.get("JAVA_HOME")
    name = str(Path(home, "bin", "java")) if home else "java"
    java = shutil.which(name)
    if java is None:
        raise JavaNotFound(f"cannot find {name}. {_CURE}")
    usual = [f"@{_JAR.with_name('jvm.options')}"]
    given = " ".join(os.environ.get(each, "") for each in _OPTION_VARIABLES)
    if re.search(r"\+Use(?!ParallelGC)\w*GC", given):
        usual.append("-XX:-UseParallelGC")
    else:
        with contextlib.suppress(OSError):
            if "[madvise]" in Path("/sys/kernel/mm/transparent_hugepage/enabled").read_text():
                usual.append("-XX:+UseTransparentHugePages")
    if _version(java) >= 23:
        usual += ["--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"]
    own = shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name != "nt")
    return [java, *usual, *_archive(java, *usual), *options, *own, "-jar", str(_JAR), *arguments]


def environment() -> dict[str, str]:
    """In an ASCII locale, Java cannot open a file whose path has any other letter."""
    is_ascii = os.environ.get("LC_ALL") in ("C", "POSIX")
    return {**os.environ, "LC_ALL": "C.UTF-8"} if is_ascii else dict(os.environ)


def flags(**values: object) -> list[str]:
    """Those that are None or False are left out."""
    return [
        f"--{name}" if value is True else f"--{name}={value}"
        for name, value in values.items()
        if value is not None and value is not False
    ]


def scenario_arguments(
    settings: Settings | None, scenario: File | None, plugins: Files, trace: Files = ()
) -> list[str]:
    if not isinstance(settings, Mapping | None):
        raise BadInput("settings: this is not a dict. For a file, write scenario=FILE.")
    return [
        *(f"--set={key}={_text(value)}" for key, value in (settings or {}).items()),
        *(f"--plugin={jar}" for jar in _each(plugins)),
        *(f"--trace={file}" for file in _each(trace)),
        *([] if scenario is None else ["--", os.fspath(scenario)]),
    ]


def to_json(value: object) -> str:
    """Also of paths, ranges and NumPy's values."""
    return json.dumps(value, default=_plain)


def _plain(value: Any) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable):
        return list(value)
    raise BadInput(f"{value!r} cannot be sent. Give text, a number, a list or a dict.")


def _text(value: object) -> str:
    """Text is read as after `--set`. All else goes as JSON, which HOCON includes."""
    return value if isinstance(value, str) else to_json(value)


def _each(files: Files) -> list[str]:
    several = [files] if isinstance(files, str | os.PathLike) else files
    return [os.fspath(file) for file in several]


@functools.cache
def _archive(java: str, *options: str) -> list[str]:
    """The options for a class-data archive, which is made once for each Java and jar."""
    both = [(str(each), each.stat().st_mtime) for each in (Path(java).resolve(), _JAR)]
    try:
        cache = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
        archive = Path(cache, "phycache", f"classes-{zlib.crc32(repr(both).encode())}.jsa")
        if not archive.exists():
            archive.parent.mkdir(parents=True, exist_ok=True)
            for old in sorted(archive.parent.glob("*.jsa"), key=os.path.getmtime)[:-3]:
                old.unlink(missing_ok=True)
            draft = archive.with_suffix(f".{os.getpid()}")
            training = [f"-XX:ArchiveClassesAtExit={draft}", "-jar", str(_JAR), "run"]
            _plainly([java, *options, *training, "--set=duration=20s", "--json"])
            draft.touch()  # An empty one marks a JVM without any.
            draft.replace(archive)
        if archive.stat().st_size:
            return [f"-XX:SharedArchiveFile={archive}", "-Xlog:cds*=off"]
    except (OSError, RuntimeError):
        pass  # It only saves time.
    return []


def _plainly(command: list[str]) -> bytes:
    """Without the user's options: an agent or a recording must not start twice."""
    plain = {name: value for name, value in os.environ.items() if name not in _OPTION_VARIABLES}
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, env=plain).stderr


@functools.cache
def _version(java: str) -> int:
    banner = _plainly([java, "-version"])
    found = re.search(rb'version "(?:1\.)?(\d+)', banner)
    if found is None:
        raise JavaNotFound(f"{java} does not start. {_CURE}")
    if int(found[1]) < 17:
        raise JavaNotFound(f"{java} is Java {int(found[1])}, which is too old. {_CURE}")
    return int(found[1])
