"""python -m tests.benchmarks.seakeeping"""

import numpy as np

import xlsemi
from tests.benchmarks.measure import empty_panel_cache, heading, in_fresh_process, report, seconds
from tests.support import hulls
from tests.support.capytaine_reference import capytaine_solver, state_of
from xlsemi.models.gallala.storm import storm_heave
from xlsemi.physics.panel.boundary_elements import Solver
from xlsemi.physics.panel.green import green_function
from xlsemi.physics.panel.mesh import mesh_of_about
from xlsemi.physics.waves.coefficients import Water

LOADED = "import xlsemi\nfrom tests.support.hulls import AMUNDSEN"

if __name__ == "__main__":
    heading("Seakeeping")
    values = dict(xlsemi.evaluate().inputs)
    batch = values | {"pontoon_breadth": np.linspace(10, 16, 200)}
    report("strip storm heave, one hull, two headings", 1000 * seconds(lambda: storm_heave(values), 101), "ms", under=2)
    report("  a hull, in batches of 200", 5 * seconds(lambda: storm_heave(batch)), "ms", under=0.2)

    green_function()
    xlsemi.evaluate(hulls.AMUNDSEN, model="airgap", method="strip")  # so that the loops are compiled
    with empty_panel_cache():
        coarse, _ = in_fresh_process(
            LOADED, "xlsemi.evaluate(AMUNDSEN, model='motions', method='panel', mesh='coarse')"
        )
        report("coarse panel run, with loading the libraries", coarse, "s", under=5)
        standard, memory = in_fresh_process(LOADED, "xlsemi.evaluate(AMUNDSEN, model='airgap')")
        report("standard panel run with air gap, three headings", standard, "s", under=40)
        report("  peak memory", memory, "MB", under=2000)
        cached = seconds(lambda: xlsemi.evaluate(hulls.AMUNDSEN, model="airgap", hs=7.5, tp=13))
        report("a new sea state on that hull", cached, "s", under=0.2)

    mesh, omegas = mesh_of_about(state_of(hulls.AMUNDSEN).hull, 24, 1100), (0.5, 0.6, 0.7, 0.8)
    solver, plain = Solver(mesh), capytaine_solver(mesh)
    ours = seconds(lambda: [solver.solve(w, Water(1e4, 9.81), np.zeros(1)) for w in omegas], 3) / 4
    theirs = seconds(lambda: [plain(w, 1e4, 0.0) for w in omegas], 3) / 4
    report(f"one frequency on {mesh.count} panels", ours, "s")
    report("the same by Capytaine without symmetry", theirs, "s")
    report("ratio", theirs / ours, "x", at_least=3)
