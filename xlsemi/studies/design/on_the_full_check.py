"""The last level of the search: the verdict itself. The first hull in which nothing is broken ends the search."""

from collections.abc import Callable
from dataclasses import replace

from xlsemi.core.brief import Brief
from xlsemi.core.checks import Finding
from xlsemi.core.errors import InputError
from xlsemi.studies.design.inspection import Inspection, inspect
from xlsemi.studies.design.loop import Design, Trial
from xlsemi.studies.design.on_panels import OnPanels, Visit, Waves
from xlsemi.studies.design.task import Task


class OnTheFullCheck(OnPanels):
    must_pass = True

    def __init__(
        self, task: Task, waves: Waves, reach: float, rounded: Callable[[Trial], Trial], as_given: Brief
    ) -> None:
        """`as_given` is the user's own brief, whose lists of weights the other levels take as sums."""
        super().__init__(task, waves, reach, rounded)
        self.as_given = as_given

    def minimise(self, here: Trial) -> Trial:
        return here if here.passes else super().minimise(here)

    def check(self, hoped: Trial) -> Visit:
        visit = super().check(hoped)
        return replace(visit, passes=not visit.inspection.broken)

    def inspect(self, design: Design, conditions: set[str]) -> Inspection:
        try:
            return inspect(self.as_given.with_values(design), None, lambda *_: self.watch.report())
        except InputError as error:
            raise InputError(f"The best hull that was found cannot be checked: {error}") from None

    def trusted(self, design: Design, found: Inspection) -> list[Finding]:
        """Return the verdict's findings. Where the search follows a limit heading by heading, return it so."""
        followed = [finding for finding in self.watch.watched.values() if finding.needs_slopes]
        if not followed:
            return found.findings
        limits = {finding.full_name for finding in followed}
        others = [finding for finding in found.findings if finding.full_name not in limits]
        if not found.broken:  # the search ends here, and needs no new corrections
            return others
        again = super().inspect(design, set(self.waves.conditions))  # its panel runs are those of the verdict
        return others + [finding for finding in again.findings if finding.full_name in limits]
