"""The type of the physics' arrays, which may be real, complex or boolean."""

from typing import Any

import numpy as np

Array = np.ndarray[Any, np.dtype[Any]]

NO_POINTS: Array = np.zeros((0, 2))
