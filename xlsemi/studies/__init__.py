"""Studies: each works on any model."""
