"""What needs Excel: sheets, buttons, cell functions and macros."""

from xlsemi.excel.exit_hook import disarm

disarm()  # Excel's Python has imported xlwings before us, and our later imports might fail
