"""python -m tests.benchmarks.design"""

import xlsemi
from tests.benchmarks.measure import empty_panel_cache, heading, in_fresh_process, report, seconds
from tests.support.rigs import DRILLING, RING, slow_search

WITHOUT_PANELS = {"method": "strip"}

if __name__ == "__main__":
    heading("Design")
    xlsemi.design(WITHOUT_PANELS, starts=1)  # so that the loops are compiled
    found = {}
    ours = seconds(lambda: found.update(ours=xlsemi.design(WITHOUT_PANELS)["objective"]), 3)
    theirs = seconds(lambda: found.update(theirs=slow_search(WITHOUT_PANELS, starts=1, tonnes=30_000)), 1)
    report(f"Design with every check but no panels, three starts ({found['ours']:,.1f} t)", ours, "s", under=5)
    report(f"SLSQP with finite differences over evaluate, one start ({found['theirs']:,.1f} t)", theirs, "s")
    report("ratio", theirs / ours, "x", at_least=20)
    briefs = {
        "the default brief": "",
        "the drilling rig": repr(DRILLING),
        "a ring for 25,000 t": repr(RING),
    }
    for title, arguments in briefs.items():
        with empty_panel_cache():
            statement = (
                f"r = xlsemi.design({arguments}); assert r['verdict'] == 'passes'; print(r.message, file=sys.stderr)"
            )
            elapsed, memory = in_fresh_process("import sys, xlsemi", statement)
            report(f"Design with all checks, from an empty cache: {title}", elapsed, "s", under=60)
            report("its peak memory", memory, "MB", under=1000)
            if not arguments:
                hull = xlsemi.design().inputs
                report("Check of that hull, cached", seconds(lambda hull=hull: xlsemi.check(hull), 3), "s", under=3)
