"""Calls cell functions through xlwings' Windows code, with no spreadsheet. See `office.Office`."""

import io
import json
import sys
from importlib import import_module
from types import SimpleNamespace

from tests.support import windows


def call(name, *arguments):
    """A list of rows stands for a range at Sheet1!B2; the text "omitted" for an argument left out."""

    def passed(value):
        if isinstance(value, list):
            return windows.FixedRange(value, row=2, column=2)
        return windows.OMITTED if value == "omitted" else value

    return windows.call_udf(name, *map(passed, arguments))


def wrappers(workbook_name):
    text, module = io.StringIO(), "xlsemi.excel.udfs"
    windows.udfs.generate_vba_wrapper(module, import_module(module), text, SimpleNamespace(Name=workbook_name))
    return text.getvalue()


if __name__ == "__main__":
    for line in sys.stdin:
        method, arguments = json.loads(line)
        print(json.dumps({"result": globals()[method](*arguments)}, allow_nan=False), flush=True)
