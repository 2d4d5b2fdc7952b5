"""Putting a VBA project into a workbook."""

import importlib.util
import struct
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from pyopenvba import ExcelFile, VBAModuleKind
from pyopenvba._references import module_offset, record

from xlsemi.excel.files.package import Package

PLAIN_TYPE = b"openxmlformats-officedocument.spreadsheetml.sheet.main"
MACRO_TYPE = b"ms-excel.sheet.macroEnabled.main"
_CLASSES = ("Dictionary",)


def xlwings_file(name: str) -> Path:
    """A file of the installed xlwings, found without importing it, which takes most of a second."""
    spec = importlib.util.find_spec("xlwings")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("xlwings")
    return Path(spec.origin).parent / name


def xlwings_modules(source: str = "quickstart_standalone.xlsm") -> dict[str, str]:
    """The modules that let a workbook call Python without the xlwings add-in."""
    with ExcelFile(xlwings_file(source)) as file:
        return {name: file.get_module(name) for name in ("xlwings", *_CLASSES)}


@contextmanager
def opened(package: Package) -> Iterator[tuple[ExcelFile, Path]]:
    """pyOpenVBA works on files only."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsm")
        path.write_bytes(package.to_bytes())
        with ExcelFile(path) as file:
            yield file, path


def with_vba(package: Package, modules: Mapping[str, str]) -> Package:
    """A macro-enabled copy. Unless xlwings' own module is among `modules`, it refers to that add-in."""
    package.substitute("[Content_Types].xml", PLAIN_TYPE, MACRO_TYPE)
    with opened(package) as (file, path):
        project = file.add_vba_project()
        for name, source in modules.items():
            project.add_module(
                name, source, kind=VBAModuleKind.other if name in _CLASSES else VBAModuleKind.standard
            )
        if "xlwings" not in modules:
            _refer_to_xlwings_add_in(file)
        file.save()
        return Package(path.read_bytes(), package.title)


def _refer_to_xlwings_add_in(file: ExcelFile) -> None:
    """A REFERENCEPROJECT record, [MS-OVBA] 2.3.4.2.2.6; `add_reference` writes only references by GUID.

    Excel matches it to the loaded add-in by file name, as it does for xlwings' own quickstart workbook.
    """
    location = b"*\\Cxlwings.xlam"
    body = (struct.pack("<I", len(location)) + location) * 2 + struct.pack("<IH", 0, 0)
    block = record(0x16, b"xlwings") + record(0x3E, "xlwings".encode("utf-16-le")) + record(0x0E, body)
    directory, _ = file._reference_data()
    end = module_offset(directory)
    file._write_reference_data(directory[:end] + block + directory[end:])
