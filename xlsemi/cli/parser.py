"""The commands and their flags."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

from xlsemi.cli import commands
from xlsemi.core.version import __version__
from xlsemi.excel.buttons import BUTTONS
from xlsemi.models import DEFAULT_MODEL, MODEL_NAMES, RIG_MODEL, all_models
from xlsemi.models.meshes import MESH
from xlsemi.report.rig.export import FORMATS
from xlsemi.studies.fronts.tradeoff import SETTINGS
from xlsemi.studies.solver.options import SEED, SOLVER, STARTS


class _HelpWithInputs(argparse.Action):
    """Lists the model's inputs too, which are loaded only if help is asked for."""

    def __call__(self, parser: argparse.ArgumentParser, namespace: Any, values: Any, option_string: Any = None) -> None:
        parser.print_help()
        print(commands.input_help(namespace.model))
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="xlsemi",
        description="Concept design of semi-submersible hulls.",
        epilog="Exit status: 0 done, 2 bad input, 3 no feasible design.",
    )
    parser.add_argument("--version", action="version", version=f"xlsemi {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, help: str, run: Callable[..., Any], **options: Any) -> argparse.ArgumentParser:
        # Abbreviated flags would stop working when a later flag begins the same way.
        sub = subparsers.add_parser(name, help=help, description=help, allow_abbrev=False, **options)
        sub.set_defaults(run=run, command=name)
        return sub

    def study(
        name: str, help: str, run: Callable[..., Any], model: str = "", spreads: bool = True
    ) -> argparse.ArgumentParser:
        sub = command(name, help, run, add_help=False)
        _add_study_flags(sub)
        if spreads:
            sub.add_argument("--scheduler", metavar="ADDRESS", help="use this Dask cluster for cases and panel runs")
        if model:
            sub.set_defaults(model=model)
        else:
            help = f"one of {', '.join(MODEL_NAMES)} (default: {DEFAULT_MODEL})"
            sub.add_argument("--model", default=DEFAULT_MODEL, help=help)
        return sub

    new = command("new", "Make a working copy of the template.", commands.new)
    new.add_argument("file", type=Path, metavar="FILE", help=".xlsm with buttons, or .xlsx without macros")
    kinds = "drilling, production or wind (default: thesis, the template of Gallala's sheet)"
    new.add_argument("--unit-type", default="thesis", metavar="KIND", help=kinds)
    new.add_argument("--force", action="store_true", help="replace FILE if it exists")
    new.add_argument("--json", action="store_true", help="print one JSON object")

    upgrade = command("upgrade", "Carry an older workbook over to the current format.", commands.upgrade)
    upgrade.add_argument("workbook", type=Path, metavar="WORKBOOK")
    upgrade.add_argument("--output", type=Path, metavar="FILE", help="write it here (default: in place, with a backup)")
    upgrade.add_argument("--json", action="store_true", help="print one JSON object")

    study("evaluate", "Compute one design and check it against its limits.", commands.evaluate)

    optimize = study("optimize", "Find the best design that meets every limit.", commands.optimize, spreads=False)
    optimize.add_argument("--starts", metavar="N", help=STARTS.help)
    optimize.add_argument("--seed", metavar="N", help=SEED.help)
    optimize.add_argument("--solver", metavar="|".join(SOLVER.choices), help=SOLVER.help)

    design = study("design", "Find the best hull that passes every check.", commands.optimize, RIG_MODEL)
    design.add_argument("--starts", metavar="N", help="How many starts to run. If not given: 3.")
    design.add_argument("--seed", metavar="N", help=SEED.help)

    sweep = study("sweep", "Make a sensitivity table.", commands.sweep)
    _add_pairs(sweep, "--vary", "START:STOP:STEP", "or NAME=A,B,C; give it twice for a grid", required=True)
    _add_pairs(sweep, "--with", "VALUES", "an input that moves in step with the first", dest="together")
    sweep.add_argument("--hold", action="store_true", help="keep the hull fixed, and show which limits break")

    pareto = study("pareto", "Find the designs that trade two to four objectives.", commands.pareto)
    for flag in ("minimize", "maximize"):
        help = f"outputs to {flag}, between commas (default: the model's objectives)"
        pareto.add_argument(f"--{flag}", action="append", default=[], metavar="NAMES", help=help)
    _add_pairs(pareto, "--vary", "LOW:HIGH", "free an input, besides the model's variables")
    for setting in SETTINGS:
        shown = "|".join(setting.choices) or ("A,B,C" if setting.kind == "list" else "N")
        pareto.add_argument(f"--{setting.name}", metavar=shown, help=setting.help)

    margins = study("margins", "Find how far each load may grow on a given hull.", commands.margins, spreads=False)
    _add_pairs(margins, "--spread", "VALUE", "a standard deviation, in the input's unit or in %%")
    _add_pairs(margins, "--worst", "VALUE", "the worst case (default: a load plus two spreads)")

    for model, own in ((model, model.command) for model in all_models() if model.command):
        shortcut = study(own.name, own.help, commands.evaluate, model.name, spreads=own.uses_panels)
        if own.mesh:
            shortcut.add_argument("--export-mesh", type=Path, metavar="FILE", help="write the mesh, as .gdf or .stl")

    verify = study("verify", "Check a sized rig by the panel method.", commands.verify, DEFAULT_MODEL)
    verify.add_argument("--resize", action="store_true", help="correct the brief and optimise until the two agree")
    verify.add_argument("--mesh", choices=MESH.choices, default=MESH.default, help=MESH.help)

    report = command("report", "Make the report on a design.", commands.report)
    report.add_argument("workbook", nargs="?", type=Path, metavar="WORKBOOK", help="a workbook, or a rig's list")
    _add_pairs(report, "--set", "VALUE", "set an input, or the project, author, revision or date")
    report.add_argument("--output", type=Path, metavar="FILE", help="a .pdf or .html file, or a copy of the workbook")
    report.add_argument("--json", action="store_true", help="print one JSON object")

    compare = command("compare", "Show two designs side by side.", commands.compare)
    compare.add_argument("first", type=Path, metavar="FIRST", help="a workbook, or a list in .xlsx or .csv")
    compare.add_argument("second", nargs="?", type=Path, metavar="SECOND", help="another (default: the first again)")
    _add_pairs(compare, "--set", "VALUE", "set an input of the second")
    compare.add_argument("--model", default=RIG_MODEL, help=f"(default: {RIG_MODEL})")
    compare.add_argument("--output", type=Path, metavar="FILE", help="a .pdf or .html file")
    compare.add_argument("--json", action="store_true", help="print one JSON object")

    export = command("export", "Write a hull's coefficients or its lines for another program.", commands.export)
    export.add_argument("workbook", nargs="?", type=Path, metavar="SOURCE", help="a workbook, or a list of inputs")
    export.add_argument("--format", required=True, choices=FORMATS, help="wamit is for OpenFAST and RAFT")
    export.add_argument("--output", required=True, type=Path, metavar="FILE", help="such as hull.1, hull.dat, hull.yml")
    export.add_argument("--condition", metavar="NAME", help="of the rig (default: operational; for orcaflex, all)")
    export.add_argument("--model", default=RIG_MODEL, help=f"for a typed loading, as of motions (default: {RIG_MODEL})")
    _add_pairs(export, "--set", "VALUE", "set an input; may be repeated")
    export.add_argument("--sheet", metavar="NAME", help="the sheet that lists the inputs, or a copy of ours")
    export.add_argument("--case", metavar="TITLE", help="the one case to take from a list with a column a case")
    export.add_argument("--json", action="store_true", help="print one JSON object")

    press = command("press", "Run a button on a closed workbook.", commands.press)
    press.add_argument("button", choices=BUTTONS, metavar="BUTTON", help=", ".join(BUTTONS))
    press.add_argument("workbook", type=Path, metavar="WORKBOOK")
    _add_pairs(press, "--set", "VALUE", "set an input or a setting of the button's sheet first")
    press.add_argument("--sheet", metavar="NAME", help="a copy of the button's sheet, to press it there")
    press.add_argument("--output", type=Path, metavar="FILE", help="a copy of the workbook, or the workbook itself")
    press.add_argument("--json", action="store_true", help="print one JSON object")

    install = command("install", "Set up the Excel add-in for this user.", commands.install)
    install.add_argument("--remove", action="store_true", help="remove it instead")
    install.add_argument("--folder", type=Path, help="use this folder in place of Excel's start-up folder")
    install.add_argument("--json", action="store_true", help="print one JSON object")

    doctor = command("doctor", "Check this machine's set-up, and a workbook's.", commands.doctor)
    doctor.add_argument("workbook", nargs="?", type=Path, metavar="WORKBOOK")
    doctor.add_argument("--mend", action="store_true", help="point it at this Python, and renew its macros")
    doctor.add_argument("--output", type=Path, metavar="FILE", help="write the mended workbook here instead")
    doctor.add_argument("--json", action="store_true", help="print one JSON object")
    return parser


def _add_pairs(parser: argparse.ArgumentParser, flag: str, value: str, help: str, **options: Any) -> None:
    parser.add_argument(flag, action="append", default=[], metavar=f"NAME={value}", help=help, **options)


def _add_study_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("workbook", nargs="?", type=Path, metavar="WORKBOOK", help="a workbook, or a list in .xlsx or .csv")
    add("-h", "--help", action=_HelpWithInputs, nargs=0, help="show this, and the inputs of the model")
    _add_pairs(parser, "--set", "VALUE", "set an input; may be repeated")
    add("--sheet", metavar="NAME", help="the sheet that lists the inputs, or a copy of ours")
    add("--case", metavar="TITLE", help="the one case to take from a list with a column a case")
    add("--all", action="store_true", help="print every value and table, and not only those that matter most")
    add("--json", action="store_true", help="print one JSON object and nothing else")
    add("--output", type=Path, metavar="FILE", help="write the result to a .xlsm, .xlsx, .csv or .json file")
