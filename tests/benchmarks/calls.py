"""python -m tests.benchmarks.calls"""

import tempfile
from pathlib import Path

import xlsemi
from tests.benchmarks.measure import heading, report
from tests.briefs.test_edited_sheets import edit, in_order_of_pressing, make_quick
from tests.support.office import Office

if __name__ == "__main__":
    heading("Calls to Excel")
    with tempfile.TemporaryDirectory() as folder, Office("windows", "tests.support.press_server") as excel:
        make_quick(path := xlsemi.new(Path(folder, "rig.xlsm")))
        report(
            "Optimize, with macros that do not list the names",
            excel.press(path, "optimize", {"macros_of_format": 1})[1],
            "",
        )
        edit(path, ("topside_weight", "", 0, 0, [[7400.0]]))
        for key in in_order_of_pressing():
            message, calls = excel.press(path, key)
            assert not message.startswith("Error"), (key, message)
            report(key, calls, "", under=300 if key == "optimize" else 1000)
