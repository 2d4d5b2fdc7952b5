"""On Windows, importing xlwings registers an exit hook that kills each Excel without a workbook window.

Such an Excel may hold unsaved work, so no process of ours runs that hook. The hook on macOS is harmless, and needed.
"""

import atexit
import sys
from typing import Any


def disarm() -> None:
    """Take the hook away, if xlwings has registered it."""
    if hook := getattr(sys.modules.get("xlwings._xlwindows"), "cleanup", None):
        atexit.unregister(hook)


def import_xlwings() -> Any:
    """Return xlwings without its hook. The hook is also taken away if the import fails halfway."""
    try:
        import xlwings
    finally:
        disarm()
    return xlwings
