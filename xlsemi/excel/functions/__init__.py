"""The cell functions, free of xlwings: `xlsemi.excel.udfs` hands them to Excel."""

from xlsemi.excel.functions import general, hull, rig, riser, seakeeping, sweep

FUNCTIONS = {
    function.name: function
    for module in (rig, hull, seakeeping, riser, sweep, general)
    for function in module.FUNCTIONS
}
