"""The licence notices of the libraries that the package bundles."""

import zipfile
from pathlib import Path

import maxfactor


def test_the_package_has_every_notice_of_its_jar() -> None:
    home = Path(maxfactor.__file__).parent
    found = {
        f"META-INF/{path.relative_to(home).as_posix()}": path.read_bytes()
        for path in (home / "licenses").rglob("*") if path.is_file()}
    with zipfile.ZipFile(home / "java/maxfactor.jar") as jar:
        names = [name for name in jar.namelist() if name.startswith("META-INF/licenses/") and not name.endswith("/")]
        assert found == {name: jar.read(name) for name in names}
    assert b"info.picocli:picocli:" in found["META-INF/licenses/THIRD-PARTY.txt"]
