"""The layout of each sheet, written with XlsxWriter from the declarations."""
