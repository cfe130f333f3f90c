"""Builds the wheel (PEP 517 and 660): this package, with the program and the rank oracle inside it.

The setting `build-folder` names a CMake build to use, in place of a new one.
"""

import base64
import hashlib
import io
import os
import re
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

HERE = Path(__file__).resolve().parent
# A source archive has the C++ project below this folder.
PROJECT = HERE / "project" if (HERE / "project").is_dir() else HERE.parent.parent
Settings = Mapping[str, str] | None


def version() -> str:
    return str(re.findall(r"project\(clrp VERSION (\S+)", (PROJECT / "CMakeLists.txt").read_text("utf-8"))[0])


def metadata() -> bytes:
    return (
        f"Metadata-Version: 2.1\nName: clrp\nVersion: {version()}\n"
        "Summary: Solver for the constrained linear representability problem\n"
        "Requires-Python: >=3.10\n"
        'Provides-Extra: rank\nRequires-Dist: numpy; extra == "rank"\n'
    ).encode()


def native_files(place: str, settings: Settings) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory(prefix="clrp-wheel-") as scratch:
        script = PROJECT / "tools" / "python" / "build_native"
        folder = Path((settings or {}).get("build-folder") or scratch)
        subprocess.run(["bash", script, folder], check=True)
        return {
            f"{place}/clrp": (folder / "clrp").read_bytes(),
            f"{place}/libclrp_rank.so": next((folder / "core").glob("libclrp_rank.*")).read_bytes(),
        }


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def write_wheel(wheel_directory: str, files: dict[str, bytes]) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"clrp-{version()}.dist-info"
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: clrp\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/RECORD"] = ("".join(map(record_line, files, files.values())) + f"{info}/RECORD,,\n").encode()

    wheel_name = f"clrp-{version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / wheel_name, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if "native/" in name else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel_name


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    files = {f"clrp/{path.name}": path.read_bytes() for path in sorted((HERE / "clrp").iterdir()) if path.is_file()}
    return write_wheel(wheel_directory, files | native_files("clrp/native", config_settings))


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """The Python files stay in this folder. The compiled ones are copied, so a change to C++ needs a new install."""
    files = {"clrp.pth": os.fsencode(HERE) + b"\n"}
    return write_wheel(wheel_directory, files | native_files("_clrp_native", config_settings))


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    info = Path(metadata_directory) / f"clrp-{version()}.dist-info"
    info.mkdir()
    (info / "METADATA").write_bytes(metadata())
    return info.name


prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    top = f"clrp-{version()}"
    with tarfile.open(Path(sdist_directory) / f"{top}.tar.gz", "w:gz") as archive:
        for name in ("pyproject.toml", "build_backend.py", "clrp"):
            archive.add(HERE / name, f"{top}/{name}")
        for name in ("CMakeLists.txt", "README.md", "docs", "core", "simd", "search", "io", "tools"):
            archive.add(PROJECT / name, f"{top}/project/{name}")
        entry = tarfile.TarInfo(f"{top}/PKG-INFO")
        entry.size = len(metadata())
        archive.addfile(entry, io.BytesIO(metadata()))
    return f"{top}.tar.gz"
