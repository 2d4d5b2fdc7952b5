import ast
import subprocess
import sys
from pathlib import Path

import pytest

import xlsemi

PACKAGE = Path(xlsemi.__file__).parent
LAYERS = [
    "core",
    "physics",
    "models",
    "studies",
    "excel",
    "runs",
    "workbook_runs",
    "api",
    "cli",
    "__init__",
    "__main__",
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_point_down_and_only_excel_knows_xlwings():
    for path in PACKAGE.rglob("*.py"):
        layer = Path(path.relative_to(PACKAGE).parts[0]).stem
        for top, *rest in (name.split(".") for name in imports(path)):
            assert top != "xlwings" or layer == "excel", path
            assert top != "xlsemi" or LAYERS.index(rest[0]) <= LAYERS.index(layer), (path, rest)


@pytest.mark.parametrize(
    "code",
    [
        "import xlsemi.cli",
        "import xlsemi; xlsemi.evaluate()",
        "from xlsemi.excel.functions import FUNCTIONS as f; f['SEMI_AIR_GAP'].call(8, 28, 17)",
    ],
)
def test_heavy_libraries_wait_until_they_are_used(code):
    heavy = {"scipy", "pandas", "symengine", "xlwings", "openpyxl", "shapely", "capytaine", "numba"}
    probe = f"{code}; import sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True, check=True).stdout
    assert heavy.isdisjoint(loaded.split())
