"""The report on a rig. Every figure in it is from one run of the check, or from the loadings of that run."""

from collections.abc import Mapping, Sequence

from xlsemi.core.brief import Brief
from xlsemi.core.declaring.model import ENDS
from xlsemi.core.result import Row
from xlsemi.core.scope import Context, Progress, Scope, no_progress
from xlsemi.report.contents import Report, Section
from xlsemi.report.figures import drawing_of
from xlsemi.report.rig import (
    arrangement,
    basis,
    damage,
    limits,
    methods,
    mooring,
    stability,
    strength,
    summary,
    waves,
    weights,
)
from xlsemi.studies.design.allowances import topside_allowances
from xlsemi.studies.design.bounds import bounds_that_bind
from xlsemi.studies.design.inspection import Inspection
from xlsemi.studies.evaluate import result_of


def make_report(
    brief: Brief,
    heading: str,
    studies: Sequence[Section] = (),
    progress: Progress = no_progress,
    savings: Mapping[str, float] | None = None,
) -> Report:
    """Check a rig, and return its report.

    `studies` are sections from the workbook, such as its sensitivities. `savings` are what Design found that each
    bound saves as it gives way, by its label.
    """
    brief.check()
    context = Context(brief.origins, progress)
    values = brief.run(context=context)
    result, rig, findings = result_of(brief, values, context), context.state["rig"], context.findings
    bounds = _bounds(brief, savings or {})
    allowances = topside_allowances(brief, Inspection(brief.values, values, context))
    sections = [
        summary.first_page(result, rig, findings, allowances, bounds),
        *basis.sections(result, Scope(values)),
        arrangement.section(rig),
        *weights.sections(result, rig),
        *strength.sections(result),
        *stability.sections(rig, findings),
        *damage.sections(rig, findings),
        *waves.sections(result, rig, findings),
        *mooring.sections(rig, findings),
        *studies,
        limits.section(result),
        *([Section("Notes", paragraphs=list(result.warnings), blocks=[])] if result.warnings else []),
        methods.section(result, rig, findings),
    ]
    title = "Concept design of a semi-submersible hull"
    return Report(title, heading, sections, drawing_of(brief), list(result.warnings))


def _bounds(brief: Brief, savings: Mapping[str, float]) -> list[Row]:
    """Return the bounds that the hull lies on or that Design has named, each with its saving if that is known."""
    names = (f"{variable}_{end}" for variable in brief.bounds() for end in ENDS)
    named = [name for name in names if brief.quantity(name).label in savings]
    return [row | {"saving": savings.get(row["label"])} for row in bounds_that_bind(brief, brief.values, (), named)]
