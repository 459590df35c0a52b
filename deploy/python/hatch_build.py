"""Puts the emulator's jar, with its licences, into the package."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    """Takes the jar that PHYCACHE_JAR names, or else has the checkout's launcher build it."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        deploy = Path(self.root).parent
        lib = Path(self.root, "src/phycache/lib")
        if not (deploy / "pom.xml").exists() and (lib / "phycache.jar").exists():
            return  # An sdist brings its own.
        jar = os.environ.get("PHYCACHE_JAR") or _build(deploy)
        shutil.rmtree(lib, ignore_errors=True)
        shutil.copytree(deploy / "src/dist/licenses", lib / "licenses")
        shutil.copy(deploy.parent / "docs/LICENSE", lib)
        shutil.copy(deploy / "src/dist/lib/jvm.options", lib)
        shutil.copy(jar, lib / "phycache.jar")


def _build(deploy: Path) -> Path:
    launcher = deploy.parent / "phycache"
    if not launcher.is_file() or not shutil.which("sh"):
        raise SystemExit("phycache: building needs the whole checkout, and sh. Or install a wheel.")
    if subprocess.run(["sh", launcher, "--version"]).returncode:
        raise SystemExit("phycache: building needs a JDK and Maven. Or install a wheel.")
    return deploy / "target/launcher/lib/phycache.jar"
