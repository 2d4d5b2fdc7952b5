"""Quantities, models, briefs and results: what every other layer speaks."""
