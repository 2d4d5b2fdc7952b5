"""Every collision and every flooding, at each condition's draft."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from xlsemi.core.checks import Finding, not_made
from xlsemi.core.declaring.quantity import Quantity as Q
from xlsemi.core.errors import InputError, located
from xlsemi.models.damage.quantities import SHARED
from xlsemi.models.rig.check import FLOATING_FREE, Check

if TYPE_CHECKING:
    from xlsemi.models.damage.judging import Figure, Judge
    from xlsemi.models.damage.spaces import Case, Spaces
    from xlsemi.models.hull.afloat import Afloat
    from xlsemi.models.rig.state import Loading

UNCOVERED = "part of the exposed shell near the waterline has no compartment behind it"
_OUTPUT = Q(
    "damaged_inclination",
    "Inclination after damage",
    "deg",
    help="The greatest of all cases of damage: in wind after a collision, or at rest after a flooding.",
)


class Flooding(NamedTuple):
    """The case of a finding."""

    case: Case
    turn: float | None
    """The direction of heel, in degrees from that of the list. None for a figure at rest."""
    is_free: bool


class Cases(NamedTuple):
    """The cases of damage at one draft."""

    listed: list[Case]
    are_all: bool
    """Whether all the exposed shell has a compartment behind it."""


def spaces_of(loading: Loading) -> Spaces:
    """Return the rig's compartments."""
    from xlsemi.models.damage.spaces import Spaces

    return loading.rig.once("spaces", lambda: Spaces(loading.m, loading.rig.shape.hull))


def cases_of(loading: Loading) -> Cases:
    """Return the cases at the condition's draft. The damage is done there, also if the rig then floats free."""
    from xlsemi.models.damage.spaces import COLLISION, Case

    spaces, draft = spaces_of(loading), loading.condition.draft
    if loading.flood:
        subject = located("flood", loading.m.context.origins.get("flood", ""))
        flooded = spaces.named(loading.flood, lambda fault: InputError(f"{subject} {fault}."))
        return Cases([Case(COLLISION, flooded)], are_all=True)

    def generated() -> Cases:
        spaces.is_covered = True  # a gap at another draft says nothing of this one
        listed = spaces.cases(draft, loading.mirrors_in_heel) if spaces.by_name else []
        return Cases(listed, spaces.is_covered)

    return loading.rig.once(("cases", draft), generated)


def judge_of(loading: Loading, state: Afloat) -> Judge:
    """Return the judge of the rig as it floats, in the wind after a collision. It keeps the curves that it traces."""
    from xlsemi.models.damage.judging import Judge
    from xlsemi.models.stability.criteria import condition_of

    def judge() -> Judge:
        m, speed = loading.m, loading.m.damage_wind_speed
        exposure = loading.rig.topsides.exposure(m, state, speed, loading.given_wind_moment(speed))
        return Judge(m, spaces_of(loading), condition_of(m, state, exposure), is_hasty=bool(loading.rig.focus))

    return loading.once(("judge", state is loading.afloat), judge)


def allowed_kg(loading: Loading, state: Afloat, ceiling: float) -> float | None:
    """Return the highest G, with the pull and up to a ceiling, that meets the limits after damage.

    The case that sets it becomes the loading's output governing_case.
    """
    from xlsemi.models.damage.allowed_kg import greatest_damaged_kg

    cases = cases_of(loading).listed
    if not cases:
        return None
    kg, case = greatest_damaged_kg(judge_of(loading, state), cases, ceiling)
    if kg != ceiling:
        loading.outputs["governing_case"] = case
    return kg


def _findings(loading: Loading) -> Iterator[Finding]:
    watched = loading.watched(CHECK.name, _OUTPUT.name, "kg_max")
    return _of_every_case(loading) if watched is None else _of_the_watched(loading, list(filter(None, watched)))


def _of_every_case(loading: Loading) -> Iterator[Finding]:
    from xlsemi.models.damage.spaces import NO_COMPARTMENTS

    cases, are_all = cases_of(loading)
    if not (cases and are_all):
        doubt = UNCOVERED if spaces_of(loading).by_name else NO_COMPARTMENTS
        yield not_made(loading.name, CHECK.name, CHECK.title, doubt)
    if not cases:
        return
    for is_free in loading.freedoms:
        judge = judge_of(loading, loading.floating(is_free))
        # A search looks at the cases that incline the most. The full check that ends it looks at all.
        judged = judge.suspects(cases) if loading.rig.focus else cases
        for case, figures in judge.worst_of(judged, judge.limits).items():
            yield from _of_case(loading, judge, case, figures, is_free)
    if loading.wants("kg_max"):
        loading.allow_kg(allowed_kg)


def _of_the_watched(loading: Loading, watched: list[Flooding]) -> Iterator[Finding]:
    if watched and loading.rig.focus and loading.rig.focus.only_own_cases:
        watched = [each for each in watched if _can_happen(loading, each.case)]
    for case, turn, is_free in watched:
        judge = judge_of(loading, loading.floating(is_free))
        if all(name in judge.spaces.by_name for name in case.flooded):  # a re-sized column may have lost a storey
            yield from _of_case(loading, judge, case, judge.toward(case, turn), is_free)


def _can_happen(loading: Loading, case: Case) -> bool:
    """Say whether one of this hull's own cases floods all the compartments of a case."""
    return any(set(case.flooded) <= set(own.flooded) for own in cases_of(loading).listed)


def _of_case(
    loading: Loading, judge: Judge, case: Case, figures: dict[str, Figure], is_free: bool
) -> Iterator[Finding]:
    outcome = judge.damaged(case).outcome
    where = f"with {case.name} flooded" + (FLOATING_FREE if is_free else "")
    if outcome != "floats":
        where += f", where the hull {outcome}"
    for limit in judge.limits_on(figures):
        figure = figures[limit.value]
        yield loading.finding(CHECK.name, limit, figure.value, Flooding(case, figure.turn, is_free), where)
        if limit.sense == "<=":
            loading.outputs[_OUTPUT.name] = max(loading.outputs.get(_OUTPUT.name, 0.0), figure.value)


CHECK: Check = Check(
    "damage",
    "Damage",
    "Damage",
    _findings,
    inputs=SHARED,
    outputs=(_OUTPUT,),
    method="Lost buoyancy. The extents and the default limits are as quoted from the IMO MODU Code, 3.4 and 3.5.",
)
