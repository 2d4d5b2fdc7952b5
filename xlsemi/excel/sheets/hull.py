"""The sheets Estimate, Hull and Stability."""

from xlsemi.excel.actions import transfer
from xlsemi.excel.actions.drawing import CAPTION
from xlsemi.excel.actions.views import HULL_DRAWING
from xlsemi.excel.sheets import charts, style
from xlsemi.excel.sheets.charts import Series
from xlsemi.excel.sheets.model_page import INPUTS, RESULTS, SIDE, ModelPage
from xlsemi.excel.sheets.page import Draft
from xlsemi.models import amundsen, load_model


def add_estimate(draft: Draft) -> None:
    page = ModelPage(draft, amundsen.MODEL, "Estimate", "estimate", "send_estimate")
    page.add_inputs("Send to Hull", [transfer.VARIANT])
    page.note(INPUTS, "The estimated volume is 7 % under to 25 % over that of the built platforms.")
    page.take(RESULTS)
    page.put_row(
        page.take(RESULTS), ["Built platform", None, None, "Topside (t)", "Volume (m³)"], style.HEADER, right_from=3
    )
    built = page.take(RESULTS, 5, len(amundsen.BUILT_PLATFORMS))
    for down, (name, figures) in enumerate(amundsen.BUILT_PLATFORMS.items()):
        page.put(built.at(down), name)
        page.put_row(built.at(down, 3), figures, style.number(0))
    weight = page.placed["topside_weight"]
    series = [
        Series(built.at(0, 3, built.height), built.at(0, 4, built.height), "Built", False, "circle", style.GREY),
        Series(weight, page.placed["volume_normal"], "Normal draft", False, "diamond", style.BLUE),
        Series(weight, page.placed["volume_deep"], "Deep draft", False, "square", style.ORANGE),
    ]
    page.chart("Among the built platforms", series, ("Topside weight (t)", "Displaced volume (m³)"), rows=22)


def add_hull(draft: Draft) -> None:
    page = ModelPage(draft, load_model("hull"), "Hull", "hull", "undo_send")
    page.sheet.set_row(2, 38)
    page.run_line(
        page.at(3, 1, 1, 12),
        transfer.ORIGIN,
        transfer.ORIGIN_STAMP,
        "Type a hull, or send one from Estimate or Sizing.",
    )
    draft.define(transfer.UNDO_STORE, draft.reserve(40, 2))
    page.take(RESULTS)
    page.band(page.take(RESULTS, 7), CAPTION)
    charts.drawing(page, page.take(RESULTS, 7, 22), 740, HULL_DRAWING)

    curve = page.output_tables({"hydrostatics": 60})["hydrostatics"]
    draft_axis = curve["draft"]
    page.chart("Displacement", [Series(curve["displacement"], draft_axis)], ("Displacement (t)", "Draft (m)"), rows=12)
    names = {"kb": "KB", "km_t": "KM transverse", "km_l": "KM longitudinal"}
    series = [Series(curve[name], draft_axis, label, dashed=name == "km_l") for name, label in names.items()]
    page.chart("KB and KM", series, ("Height above the keel (m)", "Draft (m)"), x_axis={"log_base": 10})
    page.input_tables()


def add_stability(draft: Draft) -> None:
    page = ModelPage(draft, load_model("stability"), "Stability", "stability")
    tables = page.output_tables({"gz": 181, "axes": 48, "allowed_kg": 30})
    gz, axes, allowed = tables.values()
    levers = [Series(gz["heel"], gz["gz"], "GZ"), Series(gz["heel"], gz["wind_lever"], "Wind lever")]
    page.chart("About the heel axis", levers, ("Heel (deg)", "Lever (m)"))
    page.chart(
        "Area ratio by axis",
        [Series(axes["axis"], axes["area_ratio"], marker="circle")],
        ("Axis (deg)", "Area ratio"),
        10,
    )
    limits = [
        Series(allowed["draft"], allowed["kg_max"], "All limits", marker="circle"),
        Series(allowed["draft"], allowed["kg_for_gm"], "GM alone", dashed=True, colour=style.GREY),
        Series(page.placed["floating_draft"], page.placed["kg_used"], "This hull", False, "diamond", style.ORANGE),
    ]
    page.chart("Greatest allowed KG", limits, ("Draft (m)", "KG (m)"))
    page.note(SIDE, "The limits and coefficients are yours to set. Their defaults claim compliance with no rule.")
    page.input_tables()
