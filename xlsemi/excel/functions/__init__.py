"""The cell functions, free of xlwings: `xlsemi.excel.udfs` hands them to Excel."""

from xlsemi.excel.functions import general, rig, sweep

FUNCTIONS = {function.name: function for module in (rig, sweep, general) for function in module.FUNCTIONS}
