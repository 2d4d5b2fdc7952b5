"""The one rig that every check reads, and the rig as it floats in each condition."""

import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from xlsemi.core.checks import Finding, Part
from xlsemi.core.declaring.limit import Limit
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Scope
from xlsemi.models.hull.afloat import Afloat, MassCentre, Pull, free_surface_loss
from xlsemi.models.hull.shape import Shape
from xlsemi.models.mooring.lines import Mooring, is_moored, mooring_of, typed_lines, with_mooring
from xlsemi.models.mooring.station import Station
from xlsemi.models.mooring.weather import Weather
from xlsemi.models.rig.conditions import LEAST_DRAFT, Condition
from xlsemi.models.rig.framing import Framing
from xlsemi.models.rig.quantities import STORM
from xlsemi.models.rig.steel import Steel, steel_of
from xlsemi.models.rig.waves import Waves
from xlsemi.models.riser.rigging import risers_pull
from xlsemi.models.sites import ONE_SEA
from xlsemi.models.stability.exposure import Topsides
from xlsemi.physics.geometry.symmetry import in_both
from xlsemi.physics.spans import Span, heel_axes
from xlsemi.physics.statics.hydrostatics import draft_for, hydrostatics

Kept = TypeVar("Kept")
AllowedKg = Callable[["Loading", Afloat, float], float | None]
"""Gives the highest G, with the pull, that a check allows for a loading as it floats, up to a ceiling."""


class Keeper:
    """Keeps what the checks have computed, so that another check, a sheet or the report gets that same result."""

    @cached_property
    def _kept(self) -> dict[Hashable, Any]:
        return {}

    def once(self, key: Hashable, make: Callable[[], Kept]) -> Kept:
        """Return what `make` gives. It is only called the first time that the key is asked for."""
        if key not in self._kept:
            self._kept[key] = make()
        kept: Kept = self._kept[key]
        return kept


def lenient_in_a_search(m: Scope) -> Scope:
    """Return the same inputs, which refuse nothing if a search is trying them."""
    return Scope(m.values, replace(m.context, is_lenient=bool(m.context.focus)))


class Rig(Keeper):
    """What all loadings of one hull share. Each part is made when first asked for, as a typed loading needs few."""

    def __init__(self, m: Scope, shape: Shape, framing: Framing | None = None) -> None:
        """`framing` is the structure to weigh. Without one, the steel is by density."""
        self.m, self.shape, self.framing, self.focus = m, shape, framing, m.context.focus
        self.loadings: list[Loading] = []

    def in_condition(self, name: str) -> "Loading":
        """Return the loading of a condition that the rig has."""
        return next(loading for loading in self.loadings if loading.name == name)

    @cached_property
    def steel(self) -> Steel:
        return steel_of(self.m, self.shape, self.framing)

    @cached_property
    def risers_pull(self) -> float:
        """In t."""
        return risers_pull(self.m)

    def mooring(self, condition: Condition) -> Mooring | None:
        """Lines with a pretension are tensioned anew at each draft."""
        if not (condition.is_on_station and is_moored(self.m)):
            return None
        hull, draft = self.shape.hull, condition.draft
        return self.once(("mooring", draft), lambda: mooring_of(lenient_in_a_search(self.m), hull, draft))

    def pull(self, condition: Condition) -> Pull:
        """Return the pull of the lines and of both kinds of riser."""
        if not condition.is_on_station:
            return Pull()
        return self.pull_but_for_catenary_risers(condition).plus(self.m.riser_pull, self.m.riser_pull_height)

    def pull_but_for_catenary_risers(self, condition: Condition) -> Pull:
        """Return the pull of the lines and the tensioned risers on station, or `vertical_pull` if that is more."""
        m = self.m
        if mooring := self.mooring(condition):
            return mooring.pull(m, condition.draft, self.risers_pull)
        return Pull(max(m.vertical_pull, self.risers_pull), m.vertical_pull_height)

    @cached_property
    def topsides(self) -> Topsides:
        return Topsides.of(self.m, self.shape)

    @cached_property
    def mirrors(self) -> tuple[bool, bool]:
        return self.topsides.mirrors()

    def afloat(self, condition: Condition, pull: Pull) -> tuple[Afloat, float]:
        """With the ballast that closes the balance. It may be negative."""
        m, upright = self.steel.m, hydrostatics(self.shape.hull, condition.draft)
        displacement = m.water_density * upright.volume
        mass = max(displacement - pull.tonnes, 1.0)
        ballast = mass - m.lightship - condition.deck_load
        kg = self.steel.moment(condition.on_deck, ballast) / mass
        loss = free_surface_loss(m.slack_tanks, condition.free_surface, displacement)
        return Afloat(self.shape, upright, displacement, kg, loss, (0.0, 0.0), pull=pull), ballast

    def let_go(self, condition: Condition, held: Afloat) -> Afloat:
        """Return the rig as it floats free: with the same ballast, but with no pull, and so at a lighter draft."""
        draft = draft_for(self.shape.hull, held.mass / self.m.water_density)
        return self.afloat(replace(condition, draft=max(draft, LEAST_DRAFT)), Pull())[0]


class Loading(Keeper):
    """The rig in one condition. A check is a function of this alone."""

    is_typed = False
    """Whether the user typed the loading, and what to search, on the sheet of one check."""
    broken_line: int | None = None
    """The place of a line that is gone in every case."""
    flood = ""
    """The names of compartments that are flooded together, in place of the generated cases."""

    def __init__(self, rig: Rig, condition: Condition) -> None:
        self.rig, self.m, self.condition, self.name = rig, rig.m, condition, condition.name
        self.afloat, self.ballast = rig.afloat(condition, rig.pull(condition))
        self.mooring = rig.mooring(condition)
        self.outputs: dict[str, Any] = {
            "draft": condition.draft,
            "displacement": self.afloat.displacement,
            "ballast": self.ballast,
            "ballast_to_level": rig.steel.ballast_to_level(self.off_centre_moment),
            "kg": self.afloat.kg,
            **dict(zip(("gm_t", "gm_l"), self.afloat.gm, strict=True)),
            "air_gap": rig.shape.deck.level - condition.draft,
        }

    @property
    def off_centre_moment(self) -> tuple[float, float]:
        """The masses of the topside and the deck load times their x, and times their y."""
        loads = self.rig.steel.topside, self.condition.on_deck
        return sum(load.mass * load.x for load in loads), sum(load.mass * load.y for load in loads)

    def at_draft(self, draft: float) -> "Loading | None":
        """Return the same condition ballasted to another draft, or None if the rig cannot float or moor there."""
        try:
            there = Loading(self.rig, replace(self.condition, draft=draft))
        except InputError:
            return None
        state = there.afloat
        if not state.upright.waterplane_area or state.displacement <= state.pull.tonnes:
            return None
        return there

    @cached_property
    def _centre(self) -> MassCentre:
        return MassCentre.of(self.rig.steel.masses(self.condition.on_deck, self.ballast))

    @property
    def gyradii(self) -> tuple[float, float]:
        return self.m.gyradius_roll or self._centre.gyradii[0], self.m.gyradius_pitch or self._centre.gyradii[1]

    @cached_property
    def moored(self) -> Afloat:
        """With its radii of gyration, and the stiffness of any lines."""
        state = replace(self.afloat, gyradii=self.gyradii, gyradius_yaw=self.detail["gyradius_yaw"])
        return with_mooring(state, self.mooring) if self.mooring else state

    @cached_property
    def _free(self) -> Afloat:
        return self.rig.let_go(self.condition, self.afloat)

    @property
    def freedoms(self) -> tuple[bool, ...]:
        """The ways to judge its stability: as it is held, and also floating free if lines or risers pull on it."""
        return (False, True) if self.afloat.pull.tonnes else (False,)

    def floating(self, is_free: bool) -> Afloat:
        """Return the rig with the pull of its lines and risers, or free of it."""
        return self._free if is_free else self.afloat

    @property
    def mirrors_in_heel(self) -> list[bool]:
        """Whether the hull, the windage, the openings and G all stay the same with x reversed, and with y reversed."""
        pairs = zip(self.rig.mirrors, self.afloat.g_offset, strict=True)
        return [is_mirrored and not offset for is_mirrored, offset in pairs]

    @property
    def axes(self) -> Span:
        """The axes of heel to search."""
        return heel_axes(self.mirrors_in_heel)

    @property
    def own_axes(self) -> tuple[float, ...]:
        """Axes of heel that count besides those of the search."""
        return ()

    def given_wind_moment(self, wind_speed: float) -> float | None:
        """Return the moment that replaces the windage's in a wind, or None if there is none."""
        given = self.condition.wind_moment_given
        return float(given * (wind_speed / self.condition.wind_speed) ** 2) if given else None

    @cached_property
    def mirrors(self) -> tuple[bool, bool]:
        """Whether the hull, the windage and any lines all stay the same with x reversed, and with y reversed."""
        return in_both(self.rig.mirrors, self.mooring.mirrors()) if self.mooring else self.rig.mirrors

    @property
    def mirrors_in_weather(self) -> tuple[bool, bool]:
        """The same, for what wind and current act on. If they are askew to the waves, no heading mirrors another."""
        is_askew = self.m.wind_angle % 180 or self.m.current_angle % 180
        return (False, False) if is_askew else self.mirrors

    @cached_property
    def weather(self) -> Weather:
        waves = self.waves
        omega = waves.omega if waves.is_rough else None
        return Weather(waves.m, self.moored, waves.body, self.rig.topsides, waves.seas, omega=omega)

    @cached_property
    def station(self) -> Station:
        assert self.mooring is not None
        return Station(self.weather, self.mooring)

    @cached_property
    def detail(self) -> dict[str, Any]:
        """As inputs of the models that show one check in detail."""
        m, condition = self.m, self.condition
        has_own_pull = self.mooring or (m.riser_pull and condition.is_on_station)
        return {
            "mass_from": "draft",
            "draft": condition.draft,
            "kg": self.afloat.kg,
            "mass": None,
            "weights": (),
            "g_offset_x": 0.0,
            "g_offset_y": 0.0,
            "level_with_ballast": "yes",
            **dict(zip(("gyradius_roll", "gyradius_pitch"), self.gyradii, strict=True)),
            "gyradius_yaw": m.gyradius_yaw or self._centre.gyradius_yaw,
            "free_surface": condition.free_surface,
            "thrust": condition.thrust,
            "vertical_pull": self.afloat.pull.tonnes,
            "wind_speed": condition.wind_speed,
            "wind_moment_given": condition.wind_moment_given,
            "current_speed": condition.current_speed,
            "hs": condition.hs,
            "tp": condition.tp,
            "tz": None,
            "scan": "yes",
            **{name: m.values[name] for name in ("water_density", "gravity", "deck_box_height")},
            **({"vertical_pull_height": self.afloat.pull.mean_height(self.afloat.kg)} if has_own_pull else {}),
            **(ONE_SEA if condition.name != STORM else {}),
            **self._lines_in_detail(),
            **({"risers": m.risers} if m.risers else {}),
            **(self.rig.framing.sized_braces if self.rig.framing else {}),
        }

    def _lines_in_detail(self) -> dict[str, Any]:
        """Return no lines off station. A fairlead that is given by its depth stays where it is on the hull."""
        if not self.condition.is_on_station:
            return {"lines": (), "line_count": 0}
        if any(row["fairlead_z"] is None for row in self.m.lines):
            return {"lines": tuple(typed_lines(self.m, self.condition.draft))}
        return {}

    @cached_property
    def worst_seas(self) -> dict[str, tuple[float, ...]]:
        """By the label of each figure that a check has searched for, the heading and the peak period of its worst."""
        return {}

    @property
    def method(self) -> str:
        """Of the waves. A search has the panel method only in some conditions."""
        focus = self.rig.focus
        return "panel" if self.m.uses_panels and (focus is None or self.name in focus.panels_in) else "strip"

    @cached_property
    def waves(self) -> Waves:
        focus = self.rig.focus
        is_sketch = focus is not None and focus.is_sketch
        is_rough = focus is not None and self.name not in focus.panels_in
        values = self.m.values | self.detail | {"method": self.method}
        return Waves(values, self.m.context, self.moored, is_sketch, is_rough)

    def wants(self, *outputs: str) -> bool:
        """Whether one of these outputs is to be computed."""
        focus = self.rig.focus
        return focus is None or any(x in focus.outputs or f"{x}_{self.name}" in focus.outputs for x in outputs)

    def watched(self, check: str, *outputs: str) -> list[Any] | None:
        """Return the few cases of a check that a search watches. None if all are needed, as for the `outputs`."""
        focus = self.rig.focus
        if focus is None or not focus.is_sketch or self.wants(*outputs):
            return None
        return focus.cases.get((self.name, check), [])

    def cases(self, check: str, every: Callable[[], Iterable[Hashable]], *outputs: str) -> list[Any]:
        """Return the cases to compute: those that are watched, or else what the function `every` gives."""
        watched = self.watched(check, *outputs)
        return list(every()) if watched is None else watched

    def bound_of(self, limit: Limit) -> tuple[float | None, str]:
        """Return a limit's bound, and the input that moves it. The condition's own input counts, if it has one."""
        if not isinstance(limit.bound, str):
            return limit.bound, limit.moved_by
        name = f"{limit.bound}_{self.condition.limits_from}"
        if name not in self.m.values:
            name = limit.bound
        return self.m.values[name], limit.moved_by or name

    def finding(
        self,
        check: str,
        limit: Limit,
        value: float | None,
        case: Hashable = None,
        where: str = "",
        unchecked: str = "",
        steers: bool = True,
    ) -> Finding:
        """Judge a figure of this loading against a limit, and return the finding."""
        bound, eased_by = self.bound_of(limit)
        return Finding(Part(self.name, check, case), limit, value, bound, eased_by, where, unchecked, steers=steers)

    def greatest_kg(self, by_check: AllowedKg, ceiling: float | None = math.inf) -> float | None:
        """Return the highest centre of the mass that a check allows, held and free, up to a ceiling. None if none."""
        if ceiling is None:
            return None
        kg = ceiling
        for state in map(self.floating, self.freedoms):
            with_pull = kg if kg == math.inf else state.pull.kg_with(kg, state.displacement)
            allowed = by_check(self, state, with_pull)
            if allowed is None:
                return None
            if allowed != with_pull:  # else the ceiling stays to its last digit
                kg = state.pull.kg_without(allowed, state.displacement)
        return kg

    def allow_kg(self, by_check: AllowedKg) -> None:
        """Lower the output kg_max to what one more check allows."""
        self.outputs["kg_max"] = self.greatest_kg(by_check, self.outputs.get("kg_max", math.inf))
