"""The report on a rig. Every figure in it is from one run of the check, or from the loadings of that run."""

from collections.abc import Mapping, Sequence

from xlsemi.core.brief import Brief
from xlsemi.core.scope import Context, Progress, Scope, no_progress
from xlsemi.report.contents import Report, Section
from xlsemi.report.figures import drawing_of
from xlsemi.studies.evaluate import result_of


def make_report(
    brief: Brief,
    heading: str,
    studies: Sequence[Section] = (),
    progress: Progress = no_progress,
    savings: Mapping[str, float] | None = None,
) -> Report:
    """Check a rig, and return its report.

    `studies` are sections from the workbook, such as its sensitivities. `savings` are what Design found that a metre
    more would save, by the label of each bound.
    """
    from xlsemi.report.rig import basis, details, summary
    from xlsemi.studies.design.bounds import bounds_that_bind

    brief.check()
    context = Context(brief.origins, progress)
    result = result_of(brief, values := brief.run(context=context), context)
    rig, m = context.state["rig"], Scope(values)
    bounds = [row | {"saving": (savings or {}).get(row["label"])} for row in bounds_that_bind(brief, brief.values)]
    sections = [
        summary.first_page(result, rig, bounds),
        *basis.sections(result, m),
        *details.sections(result, rig, context.findings),
        *studies,
        *summary.last_pages(result, m),
    ]
    return Report(
        "Concept design of a semi-submersible hull",
        heading,
        sections,
        drawing_of(brief),
        list(result.warnings),
    )
