"""What the Python and the R package both carry: the jar, and what goes with it."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[3]


def version() -> str:
    """Return the version in the pom."""
    return ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "")


def gather() -> dict[str, bytes]:
    """Return the files by their names. Maven builds the jar, unless MAXFACTOR_JAR names one."""
    jar = Path(os.environ.get("MAXFACTOR_JAR") or _build_jar())
    home = os.environ.get("JAVA_HOME")
    java = os.path.join(home, "bin", "java") if home else "java"
    commands = subprocess.run([java, "-jar", str(jar), "completion", "--json"], check=True, stdout=subprocess.PIPE)
    return {
        "maxfactor.jar": jar.read_bytes(),
        "commands.json": commands.stdout,
        "java.options": (ROOT / "maxfactor-dist/src/bin/java.options").read_bytes(),
        "cohorts.csv": (ROOT / "examples/cohorts.csv").read_bytes(),
        "portfolio.csv": (ROOT / "examples/portfolio.csv").read_bytes(),
    }


def notices(carried: dict[str, bytes]) -> dict[str, bytes]:
    """Return the licence notices of the libraries in the jar, by their paths."""
    folder = "META-INF/licenses/"
    with zipfile.ZipFile(io.BytesIO(carried["maxfactor.jar"])) as jar:
        if folder + "THIRD-PARTY.txt" not in jar.namelist():
            sys.exit("error: The jar lacks the licence notices of its libraries. Build it again with mvn package.")
        return {
            name.removeprefix(folder): jar.read(name) for name in jar.namelist()
            if name.startswith(folder) and not name.endswith("/")}


def _build_jar() -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("error: Building maxfactor from its sources needs JDK 17 or newer and Maven. mvn is not in the PATH.")
    goal = ["-B", "-q", "-ntp", "-Dquick", "-Dmaven.test.skip", "-pl", "maxfactor-dist", "-am", "package"]
    if subprocess.run([maven, *goal], cwd=ROOT).returncode:
        sys.exit("error: Maven could not build the jar.")
    return ROOT / f"maxfactor-dist/target/maxfactor-{version()}.jar"
