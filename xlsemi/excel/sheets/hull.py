"""The Hull sheet."""

from dataclasses import replace

from xlsemi.briefs.model_sheet import CONDITION, TYPED
from xlsemi.excel.actions import transfer
from xlsemi.excel.actions.hull import HULL_DRAWING
from xlsemi.excel.sheets.charts import Series
from xlsemi.excel.sheets.model_page import ModelPage
from xlsemi.excel.sheets.page import Draft
from xlsemi.models.hull import MODEL
from xlsemi.models.rig.quantities import CONDITIONS
from xlsemi.report.figures import CAPTION


def add_sheets(draft: Draft) -> None:
    page = ModelPage(draft, MODEL, [replace(CONDITION, choices=(TYPED, *CONDITIONS))])
    page.grey_out_in_a_condition(*(q.name for q in page.own if q.group == "Loading" and "gyradius" not in q.name))
    page.sheet.set_row(2, 38)
    page.run_line(
        page.at(3, 1, 1, 12),
        transfer.ORIGIN,
        transfer.ORIGIN_STAMP,
        "Type a hull, send one from Estimate or Sizing, or press Design.",
    )
    draft.define(transfer.UNDO_STORE, draft.reserve(len(MODEL.inputs) + 20, 2))
    page.drawing(CAPTION, HULL_DRAWING)

    curve = page.output_tables({"hydrostatics": 60})["hydrostatics"]
    draft_axis = curve["draft"]
    page.chart("Displacement", [Series(curve["displacement"], draft_axis)], ("Displacement (t)", "Draft (m)"), rows=12)
    names = {"kb": "KB", "km_t": "KM transverse", "km_l": "KM longitudinal"}
    series = [Series(curve[name], draft_axis, label, dashed=name == "km_l") for name, label in names.items()]
    page.chart("KB and KM", series, ("Height above the keel (m)", "Draft (m)"), x_axis={"log_base": 10})
    page.input_tables()
    page.fold_away()
