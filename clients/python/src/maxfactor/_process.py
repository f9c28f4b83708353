"""Runs the jar on a request, and listens to its events."""

from __future__ import annotations

import json
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path

from . import _java
from ._errors import JavaError

# Java notices within a fifth of a second that nobody listens, and then finishes the file that it is writing.
_SECONDS_TO_STOP = 10
# A log gets a line of progress this often, where a screen gets five a second.
_SECONDS_TO_FIRST_LINE, _SECONDS_BETWEEN_LINES = 2, 10


def run(folder: Path, arguments: list[str], quiet: bool) -> dict[str, list[str]]:
    """Return the texts of the events by their kind. Java has ended when this returns or raises."""
    (folder / "request").write_bytes("".join(f"{word}\0" for word in arguments).encode())
    events: dict[str, list[str]] = defaultdict(list)
    progress = _Progress()
    java = subprocess.Popen(
        [*_java.command(), "--client", "request"], cwd=folder, env=_java.environment(),
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert java.stdout is not None
    try:
        for line in java.stdout:
            kind, text = _event(line.decode(errors="replace"))
            if kind != "progress":
                events[kind].append(text)
            elif not quiet:
                progress.show(text)
    finally:
        java.stdout.close()
        try:
            java.wait(_SECONDS_TO_STOP)
        except (subprocess.TimeoutExpired, KeyboardInterrupt):
            java.kill()
            java.wait()
        progress.show("")
    if not events["status"]:
        said = "".join(events["other"]).strip()
        raise JavaError(f"Java stopped with status {java.returncode} and without an answer.\n{said}".strip())
    return events


def _event(line: str) -> tuple[str, str]:
    """Java itself and plug-ins may write lines too, which are of the kind `other`."""
    try:
        kind, text = json.loads(line)
    except (ValueError, TypeError):
        return "other", line if line.strip() else ""
    return kind, text


class _Progress:
    """Shows the progress on standard error."""

    def __init__(self) -> None:
        self._on_screen = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._width = 0
        self._next_line = time.monotonic() + _SECONDS_TO_FIRST_LINE

    def show(self, text: str) -> None:
        if self._on_screen and (text or self._width):
            print("\r" + text.ljust(self._width), end="" if text else "\r", file=sys.stderr, flush=True)
            self._width = len(text)
        elif text and time.monotonic() >= self._next_line:
            print(text, file=sys.stderr, flush=True)
            self._next_line = time.monotonic() + _SECONDS_BETWEEN_LINES
