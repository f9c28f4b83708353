"""Finds Java, and says how it runs the jar."""

from __future__ import annotations

import contextlib
import locale
import os
import re
import shutil
import subprocess
import sys
import zlib
from pathlib import Path

from ._errors import JavaError

HOME = Path(__file__).resolve().parent / "java"
OLDEST_JAVA = 17

_JAR = HOME / "maxfactor.jar"
_ADVICE = f"Install Java {OLDEST_JAVA} or newer, or set JAVA_HOME."
# Archives of classes take some 30 MB each. This many serve a few environments that are in use side by side.
_ARCHIVES_KEPT = 4


def command() -> list[str]:
    """Return the words that start the jar."""
    java = _find()
    archive = _archive(java)
    own = os.environ.get("JAVA_OPTS", "").split()
    given = " ".join([*own, os.environ.get("JAVA_TOOL_OPTIONS", ""), os.environ.get("JDK_JAVA_OPTIONS", "")])
    words = [java, f"@{HOME / 'java.options'}", "-Xlog:disable", "-Xlog:all=error,cds*=off:stderr"]
    if not re.search(r"-XX:\+Use\w*GC", given):
        words.append("-XX:+UseSerialGC")
    if not re.search(r"-Xm[sxn]", given):
        words.append("-Xms192m")
    if archive:
        words.append(f"-XX:SharedArchiveFile={archive}")
    return [*words, *own, "-jar", str(_JAR)]


def environment() -> dict[str, str]:
    """Return the variables for Java, which reads a file name with an accent only in a locale that has accents."""
    variables = dict(os.environ)
    if os.name == "posix" and sys.getfilesystemencoding() == "utf-8":
        current = locale.setlocale(locale.LC_CTYPE)
        variables["LC_ALL"] = current if re.search(r"(?i).\.utf-?8", current) else "C.UTF-8"
    if variables.get("MAXFACTOR_PLUGINS"):
        variables["MAXFACTOR_PLUGINS"] = os.path.abspath(variables["MAXFACTOR_PLUGINS"])
    return variables


def main() -> None:
    """Run the command line."""
    try:
        words = [*command(), *sys.argv[1:]]
    except JavaError as fault:
        print(f"error: {fault}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    if os.name == "posix":
        os.execve(words[0], words, environment())
    sys.exit(subprocess.call(words, env=environment()))


def _find() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise JavaError(f"There is no java in {home or 'the PATH'}. {_ADVICE}")
    return os.path.abspath(java)


def _require_recent(java: str) -> None:
    try:
        said = subprocess.run([java, "-version"], capture_output=True, text=True, errors="replace")
    except OSError as fault:
        raise JavaError(f"{java} does not start: {fault.strerror}. {_ADVICE}") from None
    found = re.search(r'version "(?:1\.)?(\d+)', said.stderr + said.stdout)
    if found is None:
        raise JavaError(f"{java} does not tell its version. {_ADVICE}\n{said.stderr}".strip())
    if int(found[1]) < OLDEST_JAVA:
        raise JavaError(f"{java} is Java {found[1]}, which is too old. {_ADVICE}")


def _archive(java: str) -> Path | None:
    """Return the archive of classes that shortens this Java's start. A Java that has none yet is checked first."""
    identity = [(os.path.realpath(file), os.stat(file).st_mtime_ns) for file in (java, str(_JAR))]
    cache = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    archive = Path(cache, "maxfactor-python", f"{zlib.crc32(ascii(identity).encode()):08x}.jsa").absolute()
    if not os.path.exists(archive):
        _require_recent(java)
        with contextlib.suppress(OSError):
            _make_archive(java, archive)
    with contextlib.suppress(OSError):
        facts = archive.stat()
        # An archive is code, so another user's is never loaded.
        if facts.st_size and (sys.platform == "win32" or facts.st_uid == os.getuid()):
            return archive
    return None


def _make_archive(java: str, archive: Path) -> None:
    """List the classes that a fit loads, and archive them. Leave an empty file if this Java cannot."""
    import tempfile  # Importing it would slow down every start of the command line.

    archive.parent.mkdir(0o700, parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=archive.parent) as folder:
        shutil.copy(HOME / "cohorts.csv", folder)
        Path(folder, "request").write_bytes(b"fit\0cohorts.csv\0--periods=2020:\0--json\0--covariance\0--save=model\0")
        steps = (
            ["-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=classes", "-jar", str(_JAR), "--client", "request"],
            ["-Xshare:dump", "-XX:SharedClassListFile=classes", "-XX:SharedArchiveFile=draft", "-cp", str(_JAR)])
        failed = any(
            subprocess.run([java, *words], cwd=folder, env=environment(), input=b"", capture_output=True).returncode
            for words in steps)
        if failed or not Path(folder, "draft").exists():
            archive.touch()
        else:
            Path(folder, "draft").replace(archive)
    for old in sorted(archive.parent.glob("*.jsa"), key=os.path.getmtime)[:-_ARCHIVES_KEPT]:
        old.chmod(0o600)
        old.unlink()
