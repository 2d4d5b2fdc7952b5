"""python -m tests.benchmarks.release

Design, Optimize and a sweep beside release 8aa22f6, each in a fresh process and from an empty panel cache.
"""

from tests.benchmarks.bank import COMPILING
from tests.benchmarks.briefs import BANK
from tests.benchmarks.measure import RELEASE, empty_panel_cache, heading, in_fresh_process, last_release, report
from tests.support.office import ROOT

GRID = {"topside_weight": "6000:8000:100", "topside_vcg": "8:12:0.2"}
WARM = "import xlsemi; xlsemi.optimize()"
# What is timed, its set-up, its statement, how many times it is run, and the least gain that is wanted.
JOBS = (
    ("Optimize, ten times", WARM, "[xlsemi.optimize(topside_weight=6000 + 200 * n) for n in range(10)]", 9, 1),
    ("A sweep of 21 × 21 cases", WARM, f"xlsemi.sweep(vary={GRID!r})", 9, 1),
    ("No design, within small bounds", "import xlsemi", f"xlsemi.design({BANK['bounds_too_small'][1]!r})", 1, 10),
    ("Design of the Norwegian Sea rig", "import xlsemi", f"xlsemi.design({BANK['norwegian_sea'][1]!r})", 1, 6),
)


def timed(setup, statement, folder):
    with empty_panel_cache():
        return in_fresh_process(setup, statement, folder)[0]


if __name__ == "__main__":
    heading(f"Beside release {RELEASE}")
    with last_release() as released:
        known_to_both = {name: x for name, x in COMPILING.items() if name != "line_dynamics"}
        for folder in (ROOT, released):
            timed("import xlsemi", f"xlsemi.check({known_to_both!r})", folder)
        for title, setup, statement, repeats, gain in JOBS:
            rounds = [[timed(setup, statement, folder) for folder in (ROOT, released)] for _ in range(repeats)]
            now, before = map(min, zip(*rounds, strict=True))
            report(f"{title}: {before:.3g} s before, {now:.3g} s now", before / now, "x", at_least=gain)
