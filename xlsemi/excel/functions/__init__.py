"""The cell functions, free of xlwings: `xlsemi.excel.udfs` hands them to Excel."""

from xlsemi.excel.functions import general, rig

FUNCTIONS = {function.name: function for module in (rig, general) for function in module.FUNCTIONS}
