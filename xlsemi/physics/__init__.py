"""Geometry and mechanics of a floating hull. Metres, tonnes, seconds and kilonewtons; angles in radians."""
