"""The report's last section: the method that each check really used, with its source."""

from collections.abc import Sequence

from xlsemi.core.checks import Finding
from xlsemi.core.result import Result
from xlsemi.models.rig.checks import CHECKS
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.state import Loading, Rig
from xlsemi.models.sites import has_many_seas, listed_seas
from xlsemi.physics.panel.method import PanelMethod
from xlsemi.report.contents import Section, Table


def section(result: Result, rig: Rig, findings: Sequence[Finding]) -> Section:
    made = {finding.part.check for finding in findings if finding.value is not None}
    rows = [(check.title, check.method_used(rig.m.values)) for check in CHECKS if check.name in made and check.method]
    in_waves = {x.part.condition for x in findings if x.limit.from_waves and x.value is not None} - {""}
    if in_waves:
        rows.append(("Waves", _of_the_waves(rig.in_condition(STORM if STORM in in_waves else min(in_waves)))))
    if (storm := rig.in_condition(STORM)).waves.seas_tried:
        rows.append(("Seas", _of_the_seas(storm)))
    paragraphs = [f"{title}: {method}" for title, method in rows]
    return Section("Methods", paragraphs=paragraphs, blocks=[Table(("Check", "Method and source"), rows)])


def _of_the_waves(loading: Loading) -> str:
    panels = loading.waves.body.disturbance
    if not isinstance(panels, PanelMethod):
        return "Linear, by a strip method after Hooft, which is fitted to the panel method. No panel run was made."
    braces = " Braces are slender members, which make no waves." if loading.afloat.hull.tubes else ""
    return (
        "Linear potential flow by the panel method, on the Green function of Capytaine (Ancellin and Dias). "
        f"In {loading.name} it had {panels.job.mesh.count:,} panels, and {len(panels.omega)} frequencies up to "
        f"{panels.omega[-1]:.2f} rad/s.{braces}"
    )


def _of_the_seas(storm: Loading) -> str:
    values = storm.waves.m.values
    if listed_seas(values):
        source = "The storm's seas are those of the table storm_seas."
    elif has_many_seas(values):
        source = (
            f"The storm's seas lie on the {values['return_period']:g}-year contour of the site ({values['contour']})."
        )
    else:
        source = "The peak period is scanned from one storm. A shorter sea is lowered to the limit of steepness."
    return f"Long-crested JONSWAP, with γ = {storm.waves.seas.given.gamma:.3g}, from all headings. {source}"
