"""python -m tests.benchmarks.report"""

import tempfile
from pathlib import Path

from tests.benchmarks.measure import command_seconds, heading, report
from tests.support.office import ROOT

RIGS = {
    "a twin": [],
    "a ring on twelve lines": [ROOT / "examples/production.csv", "--set=line_count=12", "--set=line_diameter=0.15"],
    "a floater on six lines": [ROOT / "examples/wind.csv", "--set=line_count=6", "--set=line_diameter=0.16"],
}

if __name__ == "__main__":
    heading("New workbook and report, as whole commands")
    with tempfile.TemporaryDirectory() as folder:
        report("xlsemi new", command_seconds("new", Path(folder, "rig.xlsm"), "--force", repeats=3), "s", under=5)
        for title, brief in RIGS.items():
            command_seconds("check", *brief, repeats=1)  # so that the hull is cached
            check = command_seconds("check", *brief, repeats=3)
            for ending in ("html", "pdf"):
                own = command_seconds("report", *brief, "--output", Path(folder, f"rig.{ending}"), repeats=1)
                report(f"{ending} on {title}: {own:.1f} s, over a Check's {check:.1f} s", own / check, "x", under=3)
