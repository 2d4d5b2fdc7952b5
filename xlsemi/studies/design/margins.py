"""How much a held hull can take, where the limits are checks. Figures in waves are the strip method's, corrected."""

from collections.abc import Mapping

import numpy as np
from scipy.optimize import brentq

from xlsemi.core.brief import Brief
from xlsemi.core.checks import governing
from xlsemi.core.errors import InputError
from xlsemi.core.result import Row
from xlsemi.physics.arrays import Array
from xlsemi.studies.design.inspection import Inspection, inspect, room
from xlsemi.studies.design.watch import Watch

_CURVE_POINTS = 7


class Held:
    """It watches the worst case of every limit, and any other that the full check then shows to matter."""

    def __init__(self, brief: Brief, found: Inspection | None = None) -> None:
        """`found` is the brief's full check, if that has been made."""
        self.brief, self.watch = brief, Watch(brief)
        found = found or inspect(brief, None)
        self.already_broken = [finding.full_name for finding in governing(found.broken)]
        self.watch.notice(found.findings, near=np.inf)
        self.watch.load_factors = found.context.load_factors
        self.watch.corrections = self.watch.measured(found.findings, {})

    def rooms(self, changes: Mapping[str, float]) -> dict[str, float]:
        """Return the margin of each limit, as a share of it. A limit that has lost its figure is not met."""
        rooms: dict[str, float] = {}
        for finding in self.watch.corrected(changes):
            rooms[finding.full_name] = min(rooms.get(finding.full_name, np.inf), room(finding))
        missing = {finding.full_name for finding in self.watch.watched.values()} - rooms.keys()
        if min(rooms.values(), default=0.0) >= 0:  # else it is missing for the limit that is broken
            rooms |= dict.fromkeys(missing, -1.0)
        return rooms

    def greatest(self, name: str, held: Mapping[str, float]) -> tuple[float | None, str]:
        """From its own value up, or down if that does not pass. None if nothing ever breaks, or nothing passes."""
        quantity, value = self.brief.quantity(name), self.brief.values[name]

        def least(x: float) -> float:
            return min(self.rooms({**held, name: x}).values())

        for _ in range(3):
            rises = least(value) >= 0
            end = quantity.high if rises else quantity.low
            before = value
            for trial in (value + (end - value) * np.geomspace(0.002, 1, 10)).tolist():
                if (least(trial) >= 0) != rises:
                    break
                before = trial
            else:
                return None, ""
            step = 1e-5 * max(abs(value), abs(trial), 1.0)
            edge = float(brentq(least, before, trial, xtol=step / 2))
            if not self._has_missed({**held, name: edge - step}):
                break
        beyond = self.rooms({**held, name: edge + step})
        return max(edge - step, value) if rises else edge - step, min(beyond, key=beyond.__getitem__)

    def _has_missed(self, changes: Mapping[str, float]) -> bool:
        try:
            return self.watch.notice(inspect(self.brief.with_values(changes), self.watch.focus()).findings, near=0.0)
        except InputError:
            return False

    def growth(self, name: str) -> tuple[float | None, str]:
        if self.already_broken:
            return self.brief.values[name], f"already broken: {', '.join(self.already_broken)}"
        return self.greatest(name, {})

    def not_to_exceed(self) -> list[Row]:
        weight, height = self.brief.model.loads[:2]
        rows = []
        for load in (self.brief.values[weight] * np.linspace(0.85, 1.15, _CURVE_POINTS)).tolist():
            top, limit = self.greatest(height, {weight: load})
            if top is not None:
                rows.append({weight: load, f"{height}_max": top, f"{height}_min": None, "first_limit": limit})
        return rows

    def met(self, columns: Mapping[str, Array]) -> dict[str, Array]:
        """Whether each limit is met in each sample. Its margin is taken as a sum of curves, one for each input."""
        base = self.rooms({})
        totals = {name: np.array(x) for name, x in base.items()}
        for name, samples in columns.items():
            nodes = np.linspace(samples.min(), samples.max(), 13).tolist()
            curves = [self.rooms({name: node}) for node in nodes]
            for limit, own in base.items():
                totals[limit] = totals[limit] + np.interp(samples, nodes, [x.get(limit, -1.0) for x in curves]) - own
        return {name: total >= 0 for name, total in totals.items()}
