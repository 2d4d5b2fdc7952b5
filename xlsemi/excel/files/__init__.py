"""Closed workbooks and CSV files: reading them, and changing only the cells that must change."""
