"""Workbooks: cell functions, buttons, and building, reading and writing files."""
