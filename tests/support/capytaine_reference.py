"""Capytaine as its own users run it, on the whole mesh."""

import numpy as np

from xlsemi.core.brief import Brief
from xlsemi.core.scope import Scope
from xlsemi.models import load_model
from xlsemi.models.hull.afloat import afloat
from xlsemi.physics.panel.green import capytaine_mesh, green_function


def state_of(inputs):
    return afloat(Scope(dict(Brief.default(load_model("hull")).with_inputs(inputs).values)))


def capytaine_solver(mesh, method="direct"):
    function = green_function()
    import capytaine

    body = capytaine.FloatingBody(capytaine_mesh(mesh.whole()), capytaine.rigid_body_dofs(rotation_center=(0, 0, 0)))
    solver = capytaine.BEMSolver(engine=capytaine.DefaultMatrixEngine(green_function=function), method=method)

    def solve(omega, depth, heading, points=None):
        sea = {"body": body, "omega": omega, "water_depth": depth if depth < 1000 else np.inf, "rho": 1.0, "g": 9.81}
        problem = capytaine.DiffractionProblem(wave_direction=heading, **sea)
        diffraction = solver.solve(problem, _check_wavelength=False)
        if points is not None:
            return {"scattered": solver.compute_free_surface_elevation(points, diffraction)}
        radiation = [
            solver.solve(capytaine.RadiationProblem(radiating_dof=dof, **sea), _check_wavelength=False)
            for dof in body.dofs
        ]
        undisturbed = capytaine.bem.airy_waves.froude_krylov_force(problem)
        return {
            "added_mass": np.array([[each.added_mass[dof] for each in radiation] for dof in body.dofs]),
            "damping": np.array([[each.radiation_damping[dof] for each in radiation] for dof in body.dofs]),
            "excitation": np.array([[diffraction.forces[dof] + undisturbed[dof] for dof in body.dofs]]),
        }

    return solve


def capytaine_coefficients(mesh, omega, depth, heading, points=None):
    return capytaine_solver(mesh, "direct" if points is None else "indirect")(omega, depth, heading, points)
