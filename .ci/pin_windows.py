"""Writes windows-packages.txt anew: every wheel that Windows needs, with its hash."""

import hashlib
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).parent
# pip reads markers as on this machine, so what only Windows needs is named.
MORE = ["hatchling", "pywin32", "colorama", "pytest", "hypothesis"]
# NumPy 2.5 has OpenBLAS 0.3.34, which crashes on AMD's Zen 4 and 5 if OPENBLAS_CORETYPE is set to Haswell.
MORE += ["numpy<2.5"]
FOR_WINDOWS = ["--only-binary=:all:", "--platform", "win_amd64", "--python-version", "3.13"]

needs = [
    x.partition(";")[0] for x in tomllib.loads((HERE.parent / "pyproject.toml").read_text())["project"]["dependencies"]
]
with tempfile.TemporaryDirectory() as folder:
    subprocess.run(
        [sys.executable, "-m", "pip", "download", "-q", *FOR_WINDOWS, "-d", folder, *needs, *MORE], check=True
    )
    lines = [
        f"{'=='.join(wheel.name.split('-')[:2])} --hash=sha256:{hashlib.sha256(wheel.read_bytes()).hexdigest()}\n"
        for wheel in sorted(Path(folder).iterdir())
    ]
(HERE / "windows-packages.txt").write_text("".join(lines))
