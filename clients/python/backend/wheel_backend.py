"""Builds the wheel for pip (PEP 517). It needs only the standard library, so building downloads no Python package."""

from __future__ import annotations

import base64
import hashlib
import zipfile
from pathlib import Path

import payload

SOURCES = Path(__file__).resolve().parents[1] / "src"

METADATA = """\
Metadata-Version: 2.1
Name: maxfactor
Version: {version}
Summary: Latent-factor models for portfolios whose losses come in clusters
Requires-Python: >=3.9
Requires-External: java (>=17)
Requires-Dist: pandas>=1.5
Provides-Extra: plot
Requires-Dist: matplotlib; extra == "plot"
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: maxfactor\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
ENTRY_POINTS = "[console_scripts]\nmaxfactor = maxfactor._java:main\n"


class UnsupportedOperation(Exception):
    """Tells a build tool to make the wheel straight from the sources."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The jar is built from the whole repository, so there is no source distribution.")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return write(Path(wheel_directory), payload.gather()).name


def write(folder: Path, carried: dict[str, bytes]) -> Path:
    """Write the wheel with these files of the payload, and return its path."""
    name = f"maxfactor-{payload.version()}"
    sources = sorted(path for path in SOURCES.glob("maxfactor/*") if path.suffix in (".py", ".typed"))
    files = {f"maxfactor/{path.name}": path.read_bytes() for path in sources}
    files.update({f"maxfactor/java/{file}": content for file, content in carried.items()})
    files.update({f"maxfactor/licenses/{file}": content for file, content in payload.notices(carried).items()})
    files[f"{name}.dist-info/METADATA"] = METADATA.format(version=payload.version()).encode()
    files[f"{name}.dist-info/WHEEL"] = WHEEL.encode()
    files[f"{name}.dist-info/entry_points.txt"] = ENTRY_POINTS.encode()
    record = f"{name}.dist-info/RECORD"
    lines = [f"{file},sha256={_digest(content)},{len(content)}\n" for file, content in files.items()]
    files[record] = "".join([*lines, f"{record},,\n"]).encode()

    wheel = folder / f"{name}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for file, content in files.items():
            entry = zipfile.ZipInfo(file)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_STORED if file.endswith(".jar") else zipfile.ZIP_DEFLATED)
    return wheel


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
