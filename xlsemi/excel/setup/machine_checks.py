"""Why Excel may not reach Python on this machine. Nothing here needs a compiled library to start."""

import importlib.metadata
import site
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from xlsemi.core.version import XLWINGS_VERSION, __version__
from xlsemi.excel.setup import machine

_PIP = "Run: python -m pip install --force-reinstall"
_IN_A_VIRTUAL_ENVIRONMENT = "Install Python from python.org, and xlsemi in a virtual environment, as the README says."
_SECONDS = 90
_SERVERS_NEEDS = (
    "from xlsemi.excel.exit_hook import import_xlwings; import_xlwings(); "
    "import pythoncom, win32com.server.util, xlwings.com_server"
)


@dataclass(frozen=True)
class Finding:
    check: str
    detail: str
    is_fault: bool = False
    is_slow: bool = False
    """Whether the check was given up for lack of time, which shows no fault."""

    @property
    def status(self) -> str:
        if self.is_slow:
            return "slow"
        return "fault" if self.is_fault else "ok"


def examine_machine() -> Iterator[Finding]:
    yield Finding("Python", f"{sys.version.split()[0]} at {sys.executable}, with xlsemi {__version__}")
    try:
        version = importlib.metadata.version("xlwings")
    except importlib.metadata.PackageNotFoundError:
        version = "not installed"
    advice = f"; it must be {XLWINGS_VERSION}. Run: python -m pip install xlwings=={XLWINGS_VERSION}"
    yield Finding("xlwings", version if version == XLWINGS_VERSION else version + advice, version != XLWINGS_VERSION)
    if machine.platform() == "win32":
        yield from _on_windows()
    elif machine.platform() == "darwin":
        found = machine.apple_script().exists()
        yield Finding(
            "xlwings script", str(machine.apple_script()) if found else "Missing. Run xlsemi install.", not found
        )
    else:
        yield Finding("Excel", "It does not run on this system. The commands and the macro-free edition do.")


def libraries() -> Finding:
    """Say whether the compiled libraries load."""
    fault = _fault_of("-c", "import xlsemi, symengine, numba, shapely, scipy.optimize")
    if fault is None:
        return _too_slow("Libraries")
    if fault:
        cause = "Visual C++'s MSVCP140.dll may be missing. " if "DLL" in fault or "shared object" in fault else ""
        return Finding("Libraries", f"{fault} {cause}{_PIP} {'msvc-runtime' if cause else 'xlsemi'}", True)
    return Finding("Libraries", "The compiled ones load.")


def _on_windows() -> Iterator[Finding]:
    findings = [_kind_of_install(), _dll()]
    yield from findings
    if sys.platform != "win32":
        return
    # The DLL would wait two minutes for a server that cannot start, so its needs are tried first.
    findings.append(_pywin32())
    yield findings[-1]
    if not any(each.is_fault for each in findings):
        yield _link()


def _pywin32() -> Finding:
    fault = _fault_of("-c", _SERVERS_NEEDS)
    if fault is None:
        return _too_slow("pywin32")
    return Finding("pywin32", f"{fault} {_PIP} pywin32" if fault else "It loads.", bool(fault))


def _link() -> Finding:
    fault = _fault_of("-m", "xlsemi.excel.setup.link_check", str(_dll_path(64 if sys.maxsize > 2**32 else 32)))
    advice = "If a virus scanner or a policy stops cmd.exe or python.exe, ask IT to allow them."
    if fault is None:
        return _too_slow("Link", advice)
    return Finding("Link", f"{fault} {advice}" if fault else "The function server starts and answers.", bool(fault))


def _too_slow(check: str, advice: str = "") -> Finding:
    detail = f"There was no answer in {_SECONDS} s. A first run can be that slow, so run xlsemi doctor again. {advice}"
    return Finding(check, detail.strip(), is_slow=True)


def _fault_of(*arguments: str) -> str | None:
    """Return the last line that a Python with these arguments complains of: "" if it succeeds, None if it is slow."""
    with tempfile.TemporaryFile() as output:  # not a pipe, which a server that it starts would hold open
        try:
            streams = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": output}
            if not subprocess.run([sys.executable, *arguments], timeout=_SECONDS, **streams).returncode:  # type: ignore[call-overload]
                return ""
        except subprocess.TimeoutExpired:
            return None
        output.seek(0)
        return ["It stopped.", *output.read().decode(errors="replace").strip().splitlines()][-1].rstrip(".") + "."


def _kind_of_install() -> Finding:
    if "windowsapps" in sys.base_prefix.lower():
        return Finding("Install", f"Excel cannot start the Microsoft Store's Python. {_IN_A_VIRTUAL_ENVIRONMENT}", True)
    if Path(__file__).is_relative_to(site.getusersitepackages()):
        return Finding(
            "Install", f"With pip's --user, Excel cannot find xlwings' DLL. {_IN_A_VIRTUAL_ENVIRONMENT}", True
        )
    return Finding("Install", "Not from the Store, and not with --user.")


def _dll_path(bits: int) -> Path | None:
    """xlwings' VBA looks beside the interpreter and one folder up, for the DLL of Excel's own bitness."""
    paths = (folder / f"xlwings{bits}-{XLWINGS_VERSION}.dll" for folder in Path(sys.executable).parents[:2])
    return next((path for path in paths if path.exists()), None)


def _dll() -> Finding:
    if missing := [f"xlwings{bits}-{XLWINGS_VERSION}.dll" for bits in (32, 64) if not _dll_path(bits)]:
        where = f"not found in {Path(sys.executable).parent} or above"
        return Finding("xlwings DLL", f"{' and '.join(missing)} {where}. {_PIP} xlwings=={XLWINGS_VERSION}", True)
    return Finding("xlwings DLL", "Found, for 32-bit and 64-bit Excel.")
