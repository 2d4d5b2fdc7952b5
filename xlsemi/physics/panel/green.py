"""Capytaine's Green function and meshes."""

import logging
import os
import tempfile
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import platformdirs

from xlsemi.physics.arrays import Array
from xlsemi.physics.cache import DAMAGE


def _give_it_a_cache_folder() -> None:
    """Have Capytaine keep its table in a temporary folder, if its own cannot be made. Its import would fail."""
    own = os.environ.get("CAPYTAINE_CACHE_DIR") or platformdirs.user_cache_dir("capytaine", appauthor=False)
    try:
        Path(own, version("capytaine")).mkdir(parents=True, exist_ok=True)
    except OSError:
        os.environ["CAPYTAINE_CACHE_DIR"] = str(Path(tempfile.gettempdir(), "xlsemi-capytaine"))


@cache
def _capytaine() -> Any:
    """On import it sets up the root logger, which would print among our results."""
    root = logging.getLogger()
    handlers, level = list(root.handlers), root.level
    _give_it_a_cache_folder()
    import capytaine

    root.handlers[:] = handlers
    root.setLevel(level)
    logging.getLogger("capytaine").setLevel(logging.ERROR)
    return capytaine


@cache
def green_function() -> Any:
    """Its table is built apart and then moved into Capytaine's cache, so that no other run reads half of it."""
    make, options = _capytaine().Delhommeau, {"finite_depth_prony_decomposition_method": "fortran"}
    from capytaine.tools.cache_on_disk import cache_directory

    try:
        return _tabulated(make, options, Path(cache_directory()))
    except OSError:  # a cache that cannot be written only costs time
        return make(tabulation_cache_dir=None, **options)


def _tabulated(make: Any, options: dict[str, str], folder: Path) -> Any:
    if any(folder.glob("tabulation_float64*")):
        try:
            return make(tabulation_cache_dir=str(folder), **options)
        except DAMAGE:
            pass
    logging.getLogger("xlsemi").warning("The first panel run prepares a table. That takes about half a minute, once.")
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        function = make(tabulation_cache_dir=scratch, **options)
        for table in Path(scratch).iterdir():
            os.replace(table, folder / table.name)
    return function


def capytaine_mesh(panels: Array) -> Any:
    """Return Capytaine's mesh of some flat panels. It would measure them one by one, so they are measured here."""
    is_new = (panels != np.roll(panels, 1, axis=1)).any(axis=2)  # a triangle repeats a corner
    faces = [(4 * i + np.flatnonzero(corners)).tolist() for i, corners in enumerate(is_new)]
    mesh = _capytaine().Mesh(panels.reshape(-1, 3), faces, auto_clean=False, auto_check=False)
    halves = panels[:, [[0, 1, 2], [0, 2, 3]]]
    vectors = np.cross(halves[:, :, 1] - halves[:, :, 0], halves[:, :, 2] - halves[:, :, 0]) / 2
    areas, outward = np.linalg.norm(vectors, axis=2), vectors.sum(axis=1)
    mesh.faces_areas = areas.sum(axis=1)
    mesh.faces_normals = outward / np.linalg.norm(outward, axis=1, keepdims=True)
    mesh.faces_centers = (areas[..., None] * halves.mean(axis=2)).sum(axis=1) / mesh.faces_areas[:, None]
    mesh.faces_radiuses = np.linalg.norm(mesh.vertices[mesh.faces[:, 0]] - mesh.faces_centers, axis=1)
    return mesh


def wave_term_at(distances: Array, depths: Array, wavenumber: float) -> tuple[Array, Array]:
    """Return the wave term in deep water, and its slope by the distance in plan. A depth is the sum of two points'."""
    function = green_function()
    points = np.column_stack([distances.ravel(), np.zeros(distances.size), -depths.ravel()])
    terms, slopes = function.fortran_core.interface.vectorized_wave_part_infinite_depth(
        points,
        np.zeros(points.shape),
        wavenumber,
        *function.all_tabulation_parameters,
        function.gf_singularities_fortran_enum["low_freq"],
    )
    return terms.reshape(distances.shape), slopes[:, 0].reshape(distances.shape)
