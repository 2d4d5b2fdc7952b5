"""A result as text for a person. Columns are never cut or wrapped: a clipped number misleads."""

from argparse import Namespace
from collections.abc import Sequence
from typing import Any

from xlsemi.core.brief import TYPED
from xlsemi.core.declaring.model import Model
from xlsemi.core.declaring.quantity import as_text
from xlsemi.core.result import Result, Row
from xlsemi.models import load_model
from xlsemi.report.sweep_table import limits_in_words, status_in_words
from xlsemi.studies.cases import verdict_of_case

_ALWAYS_SHOWN = ("verdicts", "members", "tensions", "options")
_OF_DESIGNS = ("sweep", "front", "weighted", "optima", "not_to_exceed")  # their columns are inputs and results
_HIDDEN_COLUMNS = {
    "constraints": ("label", "binding"),
    "prices": ("label",),
    "margins": ("label",),
    "verify": ("label",),
    "checks": ("name", "check"),
    "drivers": ("check", "hull_weight", "binding", "labels"),
    "bounds": ("label",),
    "wave_loads": ("label",),
}


def print_result(result: Result, options: Namespace) -> None:
    """The outcome, the figures that matter, and what the command was run for. With --all, the rest too."""
    model = load_model(result.model)
    print(result.message)
    if result.values and result.status != "infeasible" and not {"margins", "verify"} & set(result.rows):
        _print_values(model, result, list(result.values) if options.all else _key_figures(model, result))
    for name, rows in sorted(result.rows.items(), key=lambda table: table[0] not in ("drivers", "verdicts")):
        if name in ("front", "weighted"):
            free = [key for key in (rows or [{}])[0] if key in result.inputs]
            kept = ("weight", "design", *(row["name"] for row in result.rows["objectives"]), *free, "mark")
            rows = [{key: row[key] for key in kept if key in row} for row in rows]
        if shown := _worth_showing(model, name, rows if options.all else _in_short(model, name, rows)):
            print(f"\n{name.replace('_', ' ').capitalize()}")
            header = [key for key in shown[0] if key not in _HIDDEN_COLUMNS.get(name, ())]
            units = _units_of_columns(model, result, name, shown)
            heading = [header]
            if any(key in units for key in header):
                heading.append([units.get(key, "") for key in header])
            _print_table([*heading, *([row.get(key) for key in header] for row in shown)])
    print()
    for warning in result.warnings:
        if warning != result.message:
            print(f"Warning: {warning}")
    print(f"Method: {result.method}." + ("" if options.all else " Add --all for every value and table."))
    for written in filter(None, (options.output, getattr(options, "export_mesh", None))):
        print(f"Wrote {written}.")


def _units_of_columns(model: Model, result: Result, table: str, rows: list[Row]) -> dict[str, str]:
    """Return the unit of each column that has one. A table with a unit in each row has none."""
    if table in _OF_DESIGNS or _is_list_of_cases(table, rows):
        units = {name: quantity.unit for name, quantity in model.quantities.items()} | {"change_percent": "%"}
        is_one_goal = table != "cases" and "goal" in result.inputs and "goal" not in rows[0]
        units["objective"] = model.goals[result.inputs["goal"]].unit if is_one_goal else "-"
    elif table == "drivers":
        units = {"steel_weight": "t", "cost": "t"}
    else:
        units = {quantity.name: quantity.unit for quantity in model.tables.get(table, ())}
    return {} if "unit" in rows[0] else {name: unit for name, unit in units.items() if unit != "-"}


def _key_figures(model: Model, result: Result) -> list[str]:
    idle = model.followers(result.inputs)
    further = model.checking.further_variables(result.inputs) if model.checking else ()
    wanted = (model.outputs[0].name, *(x for x in model.variables if x not in idle), *further, *model.key_outputs)
    names = [name for name in dict.fromkeys(wanted) if result.values.get(name) is not None]
    return names if model.key_outputs else list(result.values)


def _in_short(model: Model, table: str, rows: list[Row]) -> list[Row]:
    if table in ("constraints", "checks"):
        return [row for row in rows if row["status"] != "met"]
    if _is_list_of_cases(table, rows):
        return rows
    is_detail = table in (*model.tables, "prices", "not_to_exceed", "origins") and table not in _ALWAYS_SHOWN
    return [] if is_detail else rows


def _worth_showing(model: Model, table: str, rows: list[Row]) -> list[Row]:
    """--json and --output have everything."""
    if table in ("search", "rao_strip", "map", "objectives", "series", "spectra", "tensioner", "damper", "spaces") or (
        table == "optima" and len(rows) < 2
    ):
        return []
    if model.checking and table in ("constraints", "loadings"):
        return []  # the checks and the values say the same
    if table == "origins":
        return [row for row in rows if row["governs"] and row["origin"] != TYPED]
    if table == "verdicts":
        return [{key: x for key, x in row.items() if any(each[key] for each in rows)} for row in rows]
    if table == "prices":
        return [row for row in rows if (row["per_unit_up"], row["per_unit_down"]) != (0, 0)]
    if table == "chances":
        return [row for row in rows if row is rows[0] or row["chance"] < 1]
    if table == "runs":
        return [{key: row[key] for key in ("seed", *model.key_outputs) if key in row} for row in rows]
    if table == "sweep":
        return _sweep_summary(model, rows)
    if _is_list_of_cases(table, rows):
        return [_case_summary(model, row) for row in rows]
    return rows


def _is_list_of_cases(table: str, rows: list[Row]) -> bool:
    """A model may have a table of that name too."""
    return table == "cases" and bool(rows) and "case" in rows[0]


def _case_summary(model: Model, row: Row) -> Row:
    """Return a case's name, the inputs in which the cases differ, its verdict, its main figures and what it breaks."""
    names = list(row)
    inputs = {
        name: as_text(row[name]) if isinstance(row[name], tuple) else row[name]
        for name in names[: names.index("status")]
    }
    if row["status"] == "ok" and model.key_outputs:
        figures = [name for name in (model.outputs[0].name, *model.key_outputs) if name != "verdict"]
    else:
        figures = [*model.variables, *(quantity.name for quantity in model.outputs[:2])]
    verdict = {"verdict": verdict_of_case(row)} if model.limits or model.checking else {}
    broken = {"broken": row["broken"]} if verdict else {}
    return inputs | verdict | {name: row[name] for name in figures} | broken


def _sweep_summary(model: Model, rows: list[Row]) -> list[Row]:
    names = list(rows[0])
    is_held = any(row["status"] == "ok" for row in rows)
    figures = [name for name in model.key_outputs if name != model.headline] if is_held else model.variables
    shown = (*names[: names.index("status") + 1], model.headline, "change_percent", *figures)
    return [
        {name: row[name] for name in shown}
        | {"status": status_in_words(row)}
        | {"limits": ("* " if row["binding_changed"] else "") + limits_in_words(row)}
        for row in rows
    ]


def _print_values(model: Model, result: Result, shown: Sequence[str]) -> None:
    plain: list[list[Any]] = []
    by_condition: dict[str, list[Any]] = {}
    named = {(quantity.stem, quantity.condition): name for name, quantity in model.quantities.items()}
    for name in shown:
        quantity, value = model.quantities[name], result.values[name]
        if quantity.condition:
            names = (named.get((quantity.stem, condition), "") for condition in model.conditions)
            known = (result.values.get(n, result.inputs.get(n)) for n in names)
            by_condition[quantity.stem] = [
                quantity.stem,
                *(_fixed(x, quantity.decimals) for x in known),
                quantity.unit,
            ]
        else:
            unit = (
                model.goals[result["goal"]].unit if name == "objective" and "goal" in result.inputs else quantity.unit
            )
            plain.append([name, _fixed(value, quantity.decimals), unit])
    for rows in (plain, by_condition and [["", *model.conditions, ""], *by_condition.values()]):
        if rows:
            print()
            _print_table(list(rows))


class _Figure(str):
    """Text that lines up on the right."""


def _fixed(value: Any, decimals: int) -> Any:
    return _Figure(f"{round(value, decimals) + 0.0:.{decimals}f}") if isinstance(value, float) else value


def _print_table(rows: Sequence[Sequence[Any]]) -> None:
    cells = [[_Figure("–") if x is None else _fixed(x, 3) for x in row] for row in rows]
    columns = list(zip(*cells, strict=True))
    widths = [max(len(str(x)) for x in column) for column in columns]
    on_right = [any(isinstance(x, _Figure | int) for x in column) for column in columns]
    for row in cells:
        texts = (str(x).rjust(w) if r else str(x).ljust(w) for x, w, r in zip(row, widths, on_right, strict=True))
        print(f"  {'  '.join(texts)}".rstrip())
