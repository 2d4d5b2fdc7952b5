"""The VBA of a workbook: generated from the declarations, and embedded with pyOpenVBA."""
