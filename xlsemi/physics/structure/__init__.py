"""Steel that follows the loads. Lengths are in m, forces in MN, stresses in MPa, masses in t and plates in mm."""
