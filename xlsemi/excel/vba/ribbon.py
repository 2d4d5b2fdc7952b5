"""The add-in's ribbon tab, and the macros behind it."""

from collections.abc import Mapping, Sequence
from xml.sax.saxutils import quoteattr

from xlsemi.books.cells import text_literal
from xlsemi.briefs.cells import marker
from xlsemi.excel.buttons import BUTTONS, PLACED
from xlsemi.excel.functions import FUNCTIONS
from xlsemi.excel.sheets.page import Group
from xlsemi.excel.vba.source import PRESS, as_module, run_python

MODULE = "xlsemi_ribbon"
_GROUPS = {
    "Size": ("Estimate", "Sizing"),
    "Design": ("Design",),
    "Check in detail": ("Hull and checks",),
    "Study and report": ("Trade-off", ""),
}


def _button(macro: str, label: str, tip: str = "") -> str:
    screen_tip = f" supertip={quoteattr(tip)}" if tip else ""
    return f'<button id="{macro}" label={quoteattr(label)} onAction="{MODULE}.{macro}"{screen_tip}/>'


def _menu(key: str, label: str, buttons: Sequence[str]) -> str:
    return f'<menu id="SemiMenu{key}" label={quoteattr(label)}>{"".join(buttons)}</menu>'


def _entries(tabs: Sequence[str]) -> list[str]:
    """A tab with one button gives that button, and one with several a menu."""
    entries = []
    for tab in tabs:
        own = [each.button for each in PLACED.values() if each.tab == tab]
        buttons = [_button(button.macro, button.caption) for button in own]
        entries.append(_menu(own[0].key, tab, buttons) if own[1:] else _button(own[0].macro, tab, own[0].caption))
    return entries


def ribbon_xml(groups: Mapping[str, Group]) -> bytes:
    """Excel stacks a group's entries three high, so it fits a laptop's screen."""
    stages = {each.tab: each.stage for each in PLACED.values()}
    inserts = [_button(f"SemiInsert_{key}", group.title, ", ".join(group.sheets)) for key, group in groups.items()]
    boxes = {"Begin": [_menu("Insert", "Insert sheets", inserts), _button("SemiHelp", "Help")]}
    for label, own in _GROUPS.items():
        boxes[label] = _entries([tab for stage in own for tab in stages if stages[tab] == stage])
    body = "".join(
        f'<group id="xlsemi{place}" label="{label}">{"".join(buttons)}</group>'
        for place, (label, buttons) in enumerate(boxes.items())
    )
    return (
        '<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">'
        f'<ribbon><tabs><tab id="xlsemiTab" label="xlsemi">{body}</tab></tabs></ribbon></customUI>'
    ).encode()


_SHARED = """Private Function HasWorkbook() As Boolean
    HasWorkbook = Not ActiveWorkbook Is Nothing
    If Not HasWorkbook Then MsgBox "Open a workbook first.", vbExclamation, "xlsemi"
End Function

Private Function HasName(book As Workbook, wanted As String) As Boolean
    Dim defined As Name
    For Each defined In book.Names
        If defined.Name = wanted Then HasName = InStr(defined.RefersTo, "#REF!") = 0
    Next defined
End Function

' Those that deleted sheets of ours have left behind would shadow the new ones.
Private Sub ClearDeadNames(book As Workbook)
    Dim place As Long
    For place = book.Names.Count To 1 Step -1
        If InStr(book.Names(place).RefersTo, "#REF!") > 0 Then
            If HasName(ThisWorkbook, book.Names(place).Name) Then book.Names(place).Delete
        End If
    Next place
End Sub

' The sheets are copied together, so that their formulas and names refer to each other and not to the add-in.
Private Sub InsertSheets(marker As String, sheetNames As Variant, hiddenNames As Variant)
    Dim target As Workbook, before As Long, fault As String, old As String, sheet As Object, hidden As Variant
    Dim first As Object
    If Not HasWorkbook() Then Exit Sub
    Set target = ActiveWorkbook
    If HasName(target, marker) Then
        MsgBox "This workbook has these sheets already.", vbInformation, "xlsemi"
        Exit Sub
    End If
    ClearDeadNames target
    before = target.Sheets.Count
    For Each sheet In target.Sheets
        old = old & "/" & sheet.Name & "/"
    Next sheet
    On Error Resume Next
    ThisWorkbook.IsAddin = False
    Err.Clear
    ThisWorkbook.Worksheets(sheetNames).Copy After:=target.Sheets(before)
    fault = Err.Description
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    On Error GoTo 0
    If target.Sheets.Count = before Then
        MsgBox "The sheets could not be inserted: " & fault, vbExclamation, "xlsemi"
        Exit Sub
    End If
    target.Activate
    ' By name, since Excel puts copies after the last visible sheet. One whose name was taken ends in (2).
    For Each sheet In target.Sheets
        If InStr(old, "/" & sheet.Name & "/") = 0 And first Is Nothing Then Set first = sheet
    Next sheet
    first.Select
    For Each sheet In target.Sheets
        For Each hidden In hiddenNames
            If InStr(old, "/" & sheet.Name & "/") = 0 And (sheet.Name = hidden Or sheet.Name Like hidden & " (*)") Then
                sheet.Visible = xlSheetHidden
            End If
        Next hidden
    Next sheet
End Sub
"""


def _command(macro: str, lines: Sequence[str]) -> list[str]:
    return [f"Sub {macro}(control As Object)", *lines, "End Sub", ""]


def ribbon_module(groups: Mapping[str, Group], has_functions: bool) -> str:
    lines = ["Option Explicit", "", *_SHARED.splitlines(), "", *PRESS.splitlines(), ""]
    for key, group in groups.items():
        sheets = ", ".join(map(text_literal, (*group.sheets, group.state_sheet, group.data_sheet)))
        hidden = ", ".join(map(text_literal, (*group.hidden, group.state_sheet, group.data_sheet)))
        call = f'    InsertSheets "{marker(key)}", Array({sheets}), Array({hidden})'
        lines += _command(f"SemiInsert_{key}", [call])
    for key, button in BUTTONS.items():
        lines += _command(button.macro, ["    If Not HasWorkbook() Then Exit Sub", run_python(key)])
    paragraphs = (
        "Insert sheets adds a model to this workbook. Type in its yellow cells, then use this tab.",
        "On Windows any cell can use these functions. Insert Function explains them, under xlsemi.",
        ", ".join(FUNCTIONS),
        "If nothing runs, type xlsemi doctor in a terminal.",
    )
    text = [f"    text = text & {text_literal(each)} & vbNewLine & vbNewLine" for each in paragraphs]
    lines += _command(
        "SemiHelp",
        [
            "    Dim text As String",
            *["    SemiDescribeFunctions"] * has_functions,
            *text,
            '    MsgBox text, vbInformation, "xlsemi"',
        ],
    )
    return as_module(lines)
