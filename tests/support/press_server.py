"""Presses buttons through xlwings' classes for one platform, which need a process of their own; see `office.py`."""

import json
import sys
import traceback
from importlib import import_module
from pathlib import Path
from unittest import mock

platform = import_module(f"tests.support.{'appscript_over_file' if sys.argv[1] == 'macos' else 'windows'}")
from tests.support.com_over_file import Counted, Workbook  # noqa: E402
from xlsemi.excel import buttons  # noqa: E402
from xlsemi.excel.live import LiveBook  # noqa: E402


def press(path, key, options=None):
    """Saves the workbook. Returns the button's message, and the count of calls to Excel."""
    return _press(Workbook(Path(path), buttons.PLACED[key].tab, **options or {}), path, key)


def press_and_meanwhile(path, key, typed, pressed):
    """While the button runs, the user types values by name, and presses others. Returns the message boxes."""
    workbook, boxes, to_do = Workbook(Path(path), buttons.PLACED[key].tab), [], [(typed, pressed)]

    def meanwhile(_):
        while to_do:
            values, keys = to_do.pop()
            for name, value in values.items():
                cell = workbook.file.area(name)
                workbook.Worksheets(cell.sheet).Range(cell.local()).Value = value
            for other in keys:
                buttons.press(other)

    with (
        mock.patch.object(LiveBook, "keep_in_touch", meanwhile),
        mock.patch("xlwings.App.alert", lambda _, text, *__, **___: boxes.append(text)),
    ):
        _press(workbook, path, key)
    return boxes


def _press(workbook, path, key):
    if sys.platform == "win32":
        from tests.windows.as_com import as_com

        platform.set_calling_workbook(as_com(workbook))
    else:
        platform.set_calling_workbook(workbook)
    Counted.calls = 0
    buttons.press(key)
    workbook.file.save(Path(path))
    return workbook.file.value(workbook.file.area(buttons.BUTTONS[key].message)), Counted.calls


if __name__ == "__main__":
    answers, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin:
        try:
            function, arguments = json.loads(line)
            answer = {"result": globals()[function](*arguments)}
        except Exception:
            answer = {"fault": traceback.format_exc()}
        print(json.dumps(answer), file=answers, flush=True)
