"""python -m tests.benchmarks.storm"""

import tempfile
import time
from pathlib import Path

import xlsemi
from tests.benchmarks.measure import heading, report, seconds
from tests.support.moordyn_reference import most_probable_peak, seeded
from tests.verdicts.hulls import DESIGNED

ALL_ON = {"contour": "statfjord", "viscous_drift": "yes", "line_dynamics": "yes"}
MOORED = DESIGNED | {"line_count": 12, "water_depth": 350}
RIGS = {
    "every check, on chain": MOORED,
    "the mooring alone, on chain": MOORED | {"checks": "mooring"},
    "every check, on polyester": MOORED | {"water_depth": 1200},
}

if __name__ == "__main__":
    heading("A contour, viscous drift and line dynamics")
    for title, rig in RIGS.items():
        xlsemi.check(rig | ALL_ON)
        off, on = (seconds(lambda inputs=inputs: xlsemi.check(inputs), 5) for inputs in (rig, rig | ALL_ON))
        report(f"A cached Check of {title}", off, "s")
        report("with all three", on, "s")
        report("ratio", on / off, "x", under=3)

    case = seeded(6)
    quick = case.quick_model(10_800)
    quick()
    ours, start = seconds(quick, 101), time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        most_probable_peak(case, 5400, 2, Path(folder))
    theirs = time.perf_counter() - start
    report("One chain in a storm of three hours, by the quick model", 1000 * ours, "ms")
    report("MoorDyn", theirs, "s")
    report("ratio", theirs / ours, "x", at_least=1000)
