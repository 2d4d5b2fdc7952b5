"""The text of our VBA modules."""

import unicodedata
from collections.abc import Iterable

from xlsemi.books.cells import text_literal
from xlsemi.core.errors import ERROR_PREFIX
from xlsemi.excel.buttons import BUTTONS, SHOW_MACRO
from xlsemi.excel.functions import FUNCTIONS
from xlsemi.excel.functions.declaration import CellFunction
from xlsemi.excel.live.link import END_OF_NAMES, NAMES_MACRO

UDF_MODULE = "xlsemi.excel.udfs"


def as_module(lines: Iterable[str]) -> str:
    return "".join(f"{line}\r\n" for line in lines)


def _ascii(text: str) -> str:
    """VBA is stored in a code page, which differs between machines."""
    return text_literal(unicodedata.normalize("NFKC", text.replace("·", " ")).encode("ascii", "replace").decode())


def run_python(key: str) -> str:
    """Return the line of VBA that presses a button."""
    return f'    SemiPress "{key}"'


PRESS = """' With alerts on, Excel would ask again and again about "waiting for another application" in a long run.
' Python looks for Esc itself. Left to Excel, the key would break into this macro afterwards.
Private Sub SemiPress(key As String)
    Dim alerts, cancelKey, fault As String
    alerts = Application.DisplayAlerts
    cancelKey = Application.EnableCancelKey
    On Error GoTo failed
    Application.DisplayAlerts = False
    Application.EnableCancelKey = xlDisabled
    xlwings.RunPython "import xlsemi.excel.buttons; xlsemi.excel.buttons.press('" & key & "')"
    GoTo restore
failed:
    fault = Err.Description & " Run xlsemi doctor in a terminal."
restore:
    Application.DisplayAlerts = alerts
    Application.EnableCancelKey = cancelKey
    If Len(fault) > 0 Then MsgBox fault, vbExclamation, "xlsemi"
End Sub
"""


_SHOW_SHEET = f"""Sub {SHOW_MACRO}()
    Dim wanted As String
    On Error GoTo failed
    wanted = ActiveSheet.Buttons(Application.Caller).Caption
    ThisWorkbook.Worksheets(wanted).Visible = xlSheetVisible
    ThisWorkbook.Worksheets(wanted).Activate
    Exit Sub
failed:
    MsgBox "The sheet " & wanted & " cannot be shown. Right-click a tab, and choose Unhide.", vbExclamation, "xlsemi"
End Sub"""


def buttons_module() -> str:
    subs = ([f"Sub {button.macro}()", run_python(key), "End Sub", ""] for key, button in BUTTONS.items())
    return as_module([*(line for sub in subs for line in sub), *PRESS.splitlines(), "", *_SHOW_SHEET.splitlines()])


def names_module() -> str:
    return as_module(
        f"""' Python gets all defined names in one call, where it would need two for each.
Function {NAMES_MACRO}(bookName)
    Dim defined, lines() As String, count As Long
    ReDim lines(Workbooks(bookName).Names.count)
    For Each defined In Workbooks(bookName).Names
        lines(count) = defined.Name & vbTab & defined.RefersTo
        count = count + 1
    Next defined
    lines(count) = "{END_OF_NAMES}" ' so that a list that is cut short is noticed
    {NAMES_MACRO} = Join(lines, vbLf)
End Function""".splitlines()
    )


_ON_FAILURE = f"""Private deadLink As String, diedAt As Date

' Each call to a Python that cannot start waits for two minutes, so that fault is remembered for ten.
Private Function Failure(number, description)
    Failure = "{ERROR_PREFIX}" & description & " Run xlsemi doctor in a terminal."
    If number = 1000 Then
        deadLink = Failure
        diedAt = Now
    End If
End Function

Private Function IsLinkDead() As Boolean
    IsLinkDead = Len(deadLink) > 0 And Now - diedAt < 10 / 1440
End Function

"""


def wrappers_module(workbook: str = "ThisWorkbook") -> str:
    """The calls are those that xlwings' Import Functions would write; a test compares."""
    lines = _ON_FAILURE.splitlines()
    for name in sorted(FUNCTIONS):
        lines += _wrapper(FUNCTIONS[name], workbook)
    return as_module(lines)


def _wrapper(function: CellFunction, workbook: str) -> list[str]:
    name = function.name
    signature = ", ".join(f"Optional {each.name}" if each.optional else each.name for each in function.arguments)
    values = ", ".join(each.name for each in function.arguments)
    return [
        f"Function {name}({signature})",
        f"    {name} = deadLink",
        "    If IsLinkDead() Then Exit Function",
        "    If TypeOf Application.Caller Is Range Then On Error GoTo failed",
        f'    {name} = XLPy.CallUDF("{UDF_MODULE}", "{name}", Array({values}), {workbook}, Application.Caller)',
        "    Exit Function",
        "failed:",
        f"    {name} = Failure(Err.Number, Err.Description)",
        "End Function",
        "",
    ]


def help_module() -> str:
    """Function Wizard help. Excel does not save that of arguments. It is given on request: nothing runs on opening."""
    lines = [
        "Option Explicit",
        "",
        "Sub SemiDescribeFunctions()",
        "    Dim wasSaved As Boolean, wasAddin As Boolean",
        "    On Error Resume Next ' the add-in must be hidden again, whatever happens",
        "    wasSaved = ThisWorkbook.Saved",
        "    wasAddin = ThisWorkbook.IsAddin",
        "    If wasAddin Then ThisWorkbook.IsAddin = False ' MacroOptions refuses a hidden workbook",
        *(f"    Describe_{name}" for name in FUNCTIONS),
        "    If wasAddin Then ThisWorkbook.IsAddin = True",
        "    ThisWorkbook.Saved = wasSaved",
        "End Sub",
        "",
        "Private Function Qualified(procedure As String) As String",
        """    Qualified = "'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & procedure""",
        "End Function",
    ]
    for name, function in FUNCTIONS.items():
        lines += [
            "",
            f"Private Sub Describe_{name}()",
            f"    Dim texts(0 To {len(function.arguments) - 1}) As String",
            *(f"    texts({place}) = {_ascii(each.help)}" for place, each in enumerate(function.arguments)),
            f'    Application.MacroOptions Macro:=Qualified("{name}"), _',
            f'        Description:={_ascii(function.help)}, Category:="xlsemi", ArgumentDescriptions:=texts',
            "End Sub",
        ]
    return as_module(lines)
