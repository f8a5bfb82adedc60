"""Builds the module's wheel with CMake, for pip (PEP 517)."""

import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path
from typing import Optional

ROOT = Path(__file__).resolve().parents[2]


def built_files(folder: str) -> dict[str, bytes]:
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DPLETHORA_PYTHON_ONLY=ON",
                    f"-DPython_EXECUTABLE={sys.executable}"], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "plethora_python", "--parallel", str(os.cpu_count())],
                   check=True)
    return {f"plethora/{file.name}": file.read_bytes() for file in Path(folder, "python/plethora").iterdir()}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: Optional[str] = None) -> str:
    version = re.findall(r"project\(Plethora VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"
    info = f"plethora-{version}.dist-info"
    with tempfile.TemporaryDirectory() as folder:
        files = built_files(folder)
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: plethora\nVersion: {version}\nLicense: GPL-3.0-or-later\n"
        "Summary: Read photoplethysmograms, detect beats and compare them\nRequires-Dist: numpy\n").encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(record_line(name, content) for name, content in files.items()) + f"{info}/RECORD,,\n"
    wheel = f"plethora-{version}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in (files | {f"{info}/RECORD": record.encode()}).items():
            archive.writestr(name, content)
    return wheel
