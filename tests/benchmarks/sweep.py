"""python -m tests.benchmarks.sweep"""

from tests.benchmarks.measure import heading, in_fresh_process, report

LOADED = """
import numpy as np, xlsemi
from xlsemi.core.brief import Brief
from xlsemi.models import load_model
from xlsemi.studies.solver.continuation import solve_cold
xlsemi.sweep(vary={"topside_weight": [7000]})
brief = Brief.default(load_model("gallala"))
weights, heights = np.linspace(5500, 8500, 21), np.linspace(8, 12, 21)
"""
GRID = "xlsemi.sweep(vary={{'topside_weight': np.linspace(5500, 8500, {}), 'topside_vcg': heights}})"
COLD = """
for weight in weights:
    for height in heights:
        solve_cold(brief.with_inputs({"topside_weight": weight, "topside_vcg": height}))
"""

if __name__ == "__main__":
    heading("Sweeps")
    _, idle = in_fresh_process(LOADED, "pass")
    warm, memory = in_fresh_process(LOADED, GRID.format(21))
    cold, _ = in_fresh_process(LOADED, COLD)
    large, large_memory = in_fresh_process(LOADED, GRID.format(210))
    report("21 x 21 grid of topside weight and VCG", warm, "s", under=5)
    report("the same cases, each from cold", cold, "s")
    report("ratio", cold / warm, "x", at_least=10)
    report("210 x 21 grid", large, "s")
    report("  its time, against the small grid's", large / warm, "x", under=11)
    report("memory added by the small grid", memory - idle, "MB")
    report("memory added by the large grid", large_memory - idle, "MB")
