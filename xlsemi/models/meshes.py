"""The named meshes of the panel method."""

from xlsemi.core.declaring.quantity import choice

# About how many panels, and the step between frequencies in rad/s.
MESHES = {"standard": (1100, 0.04), "coarse": (480, 0.08), "fine": (2600, 0.03)}
MOST_PANELS = 6000
MESH = choice(
    "mesh",
    "Mesh",
    *MESHES,
    help="How finely the panel method divides the wet hull: standard has about 1,100 panels, coarse 500 and "
    "fine 2,600. A finer mesh is slower, and resolves shorter waves.",
)
