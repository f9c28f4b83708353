"""Java as a process: finding it, locales, progress and interrupts."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import EXAMPLES

import maxfactor


@pytest.mark.parametrize("script, words", [
    (None, "There is no java in"),
    ("""echo 'java version "1.8.0_392"' >&2""", "is Java 8, which is too old"),
    ("""echo 'openjdk version "11.0.2" 2019-01-15' >&2""", "is Java 11, which is too old"),
    ("""echo 'openjdk version "21"'; [ "$1" = -version ]""", "stopped with status 1 and without an answer"),
])
def test_a_missing_old_or_broken_java_gets_a_plain_message(
    script: str, words: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    if script:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin/java").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin/java").chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    with pytest.raises(maxfactor.JavaError, match=words):
        maxfactor.providers()


@pytest.mark.parametrize("locale", ["C", "xx_XX.UTF-8"])
def test_accents_reach_java_in_any_locale(locale: str, tmp_path: Path) -> None:
    table = shutil.copy(EXAMPLES / "cohorts.csv", tmp_path / "dé $(fauts).csv")
    subprocess.run(["maxfactor", "nonparametric", table], env={**os.environ, "LC_ALL": locale}, check=True)


def test_a_long_run_shows_progress_and_an_interrupt_leaves_nothing(tmp_path: Path) -> None:
    # The signal goes to Python alone, as in a notebook. Java is in Python's process group.
    python = subprocess.Popen(
        [sys.executable, "-c", "import maxfactor; maxfactor.study(replicates=100_000, threads=1, report='page.html')"],
        cwd=tmp_path, env={**os.environ, "TMPDIR": str(tmp_path)}, stderr=subprocess.PIPE, text=True,
        start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    try:
        assert "of 200000" in python.stderr.readline() and list(tmp_path.iterdir())
    finally:
        python.send_signal(signal.SIGINT)
    assert "KeyboardInterrupt" in python.communicate(timeout=60)[1]
    assert not list(tmp_path.iterdir())
    with pytest.raises(ProcessLookupError):
        os.killpg(python.pid, 0)
