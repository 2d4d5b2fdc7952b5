"""A complete, checked set of inputs for one model."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

from xlsemi.core.declaring.limit import Limit
from xlsemi.core.declaring.model import Goal, Model, Requirement
from xlsemi.core.declaring.quantity import Quantity
from xlsemi.core.errors import InputError, located
from xlsemi.core.reading.tables import read_input
from xlsemi.core.reading.values import Entry
from xlsemi.core.reading.vocabulary import vocabulary
from xlsemi.core.scope import Context, View

UNIT_TYPE = "unit_type"
TYPED, OF_THE_UNIT, DEFAULT = "typed", "unit", "default"
"""Where an input came from. The last two are assumed."""
_IN_THE_UNIT = "as the unit type sets it"


class Form(NamedTuple):
    """Inputs that came filled in, as those of a sheet do. One that is still as it came counts as not typed."""

    unit_type: str | None = None
    """The kind of unit that it was filled in for. None for the kind that it names itself."""
    typed: frozenset[str] = frozenset()
    """The inputs that are known to be the user's, whatever they hold."""


class RigCondition(NamedTuple):
    """One loading condition of a rig, by its name."""

    rig: "Brief"
    condition: str


@dataclass(frozen=True)
class Brief:
    model: Model
    values: Mapping[str, Any]
    origins: Mapping[str, str] = field(default_factory=dict)
    """Where each input that is not a default came from, for messages."""
    notes: tuple[str, ...] = ()
    """Warnings from the reading of the inputs."""
    objectives: tuple[str, ...] = ()
    """The outputs that a study needs, besides those that are limited."""
    chosen: frozenset[str] = frozenset()
    """The inputs that the user has set. No default that follows from other inputs replaces them."""
    implied: frozenset[str] = frozenset()
    """The inputs that have such a default, or the value of the unit type."""
    view: RigCondition | None = None
    """The condition whose check a detail model shows, exactly as the verdict has it. None for a typed loading."""

    @classmethod
    def default(cls, model: Model) -> "Brief":
        return cls(model, model.defaults)

    @classmethod
    def of_unit(cls, model: Model, unit_type: str) -> "Brief":
        """Return the defaults, with the inputs of a kind of unit over them."""
        return cls.default(model).with_entries([Entry(UNIT_TYPE, unit_type, "")])

    @classmethod
    def layered(
        cls,
        model: Model,
        entries: Iterable[Entry],
        overrides: Iterable[Entry],
        notes: Iterable[str] = (),
        form: Form | None = None,
    ) -> "Brief":
        """The defaults, then `entries`, then `overrides`. An entry that is overridden need not be valid."""
        words, overrides = vocabulary(model), list(overrides)
        replaced = {words.input(entry.name, entry.where).name for entry in overrides}
        kept = (entry for entry in entries if words.input(entry.name, entry.where).name not in replaced)
        return cls.default(model).with_entries(kept, notes, form).with_entries(overrides)

    def with_entries(self, entries: Iterable[Entry], notes: Iterable[str] = (), form: Form | None = None) -> "Brief":
        """Return this brief with one more layer of inputs over it. Within a layer, a name may stand once.

        A layer that names every input, as the inputs of a result do, is taken as a `form` too.
        """
        words = vocabulary(self.model)
        values: dict[str, Any] = {}
        origins: dict[str, str] = {}
        told = list(notes)
        for entry in entries:
            quantity = words.input(entry.name, entry.where)
            if quantity.name in values:
                places = dict.fromkeys(filter(None, (origins[quantity.name], entry.where)))
                raise InputError(f"{located(quantity.name, ' and '.join(places))} is given twice; keep one.")
            values[quantity.name] = read_input(quantity, entry, told)
            origins[quantity.name] = entry.where
        brief = replace(self.with_values(values), origins={**self.origins, **origins}, notes=(*self.notes, *told))
        if self.model.implied is None:
            return brief
        if form is None and self.model.defaults.keys() <= values.keys():
            form = Form()
        untouched = self._untouched(values, form) if form else set()
        chosen = self.chosen | (values.keys() - untouched)
        return replace(brief, chosen=chosen, implied=self.implied | untouched)._with_implied_defaults()

    def _untouched(self, values: Mapping[str, Any], form: Form) -> set[str]:
        """Return the inputs of a form that are still as they were filled in."""
        new = Brief.default(self.model)
        if UNIT_TYPE in self.model.defaults:
            new = Brief.of_unit(self.model, form.unit_type or values.get(UNIT_TYPE, self.values[UNIT_TYPE]))
        filled_in = new.filled_in()
        return {name for name in (values.keys() & filled_in.keys()) - form.typed if values[name] == filled_in[name]}

    def filled_in(self) -> dict[str, Any]:
        """Return the values that a new sheet shows for this brief, of the inputs that the user has not typed."""
        left_blank = {q.name for q in self.model.inputs if q.is_blank_on_new_sheet} - self._of_the_unit.keys()
        left_out = left_blank | self.chosen
        return {name: self.values[name] for name in self.model.defaults if name not in left_out}

    @property
    def _of_the_unit(self) -> dict[str, Any]:
        """The inputs that the unit type sets, and that the user has not."""
        inputs = self.model.unit_inputs(self.values[UNIT_TYPE]) if UNIT_TYPE in self.model.defaults else {}
        return {name: value for name, value in inputs.items() if name not in self.chosen}

    def _with_implied_defaults(self) -> "Brief":
        """Put in the unit's inputs and the defaults that follow from others, in place of those that did before."""
        assert self.model.implied is not None
        of_the_unit = self._of_the_unit
        values = {name: self.model.defaults[name] for name in self.implied - self.chosen} | of_the_unit
        follow = self.model.implied({**self.values, **values})
        implied = {name: value for name, value in follow.items() if name not in self.chosen} | of_the_unit
        origins = dict.fromkeys(of_the_unit, _IN_THE_UNIT)
        origins |= {name: where for name, where in self.origins.items() if where != _IN_THE_UNIT}
        return replace(self.with_values(values | implied), implied=frozenset(implied), origins=origins)

    def sources(self) -> dict[str, str]:
        """Return for each input whether it is typed, the unit's, or the default."""
        sources = dict.fromkeys(self.values, DEFAULT) | dict.fromkeys(self._of_the_unit, OF_THE_UNIT)
        return sources | dict.fromkeys(self.chosen, TYPED)

    def with_inputs(self, inputs: Mapping[str, Any], where: str = "") -> "Brief":
        return self.with_entries(Entry(str(name), raw, where) for name, raw in inputs.items())

    def with_values(self, values: Mapping[str, Any]) -> "Brief":
        """Return this brief with values that need no reading, such as a solver's. Any change drops the view."""
        return replace(self, values={**self.values, **values}, view=self._view_after(values))

    def with_loads_summed(self) -> "Brief":
        """Return the same design with any list of loads typed as a weight and its centre."""
        return self.with_values(self.model.checking.as_sums(self.values)) if self.model.checking else self

    def with_further_variables(self) -> "Brief":
        """Return the brief for a search, in which the inputs that the user has freed are variables with bounds."""
        freed = self.further_variables
        if not freed:
            return self
        model = self.model
        bounds = [each for name, ends in freed.items() for each in model.quantities[name].bounds(*ends)]
        model = replace(model, inputs=(*model.inputs, *bounds), variables=(*model.variables, *freed))
        return replace(self, model=model, values={**model.defaults, **self.values})

    @property
    def further_variables(self) -> Mapping[str, tuple[float, float]]:
        """The inputs that Design sets besides the model's own variables, each with its bounds."""
        return self.model.checking.further_variables(self.values) if self.model.checking else {}

    def _view_after(self, changes: Mapping[str, Any]) -> RigCondition | None:
        """Return the view, unless some values differ from the brief's own. An array always differs."""
        if self.view is None:
            return None
        for name, value in changes.items():
            is_array = getattr(value, "ndim", 0) > 0
            if is_array or name not in self.values or value != self.values[name]:
                return None
        return self.view

    def context_for(self, context: Context | None = None, changes: Mapping[str, Any] | None = None) -> Context:
        """Return a context with what this brief adds to a run: its view, and whether outputs are requested."""
        view = None
        if shown := self._view_after(changes or {}):
            view = View(shown.rig.values, shown.rig.origins, shown.condition)
        return replace(context or Context(), requested=bool(self.requested), view=view)

    def quantity(self, name: str) -> Quantity:
        return self.model.quantities.get(name) or vocabulary(self.model).quantities[name]

    def unit(self, name: str) -> str:
        return self.goal.unit if name == "objective" else self.quantity(name).unit

    @property
    def extra_limits(self) -> tuple[Limit, ...]:
        names = list(self.values)[len(self.model.defaults) :]
        return tuple(vocabulary(self.model).extra_limits[name] for name in names)

    @property
    def limits(self) -> tuple[Limit, ...]:
        return (*self.model.limits, *self.model.bound_limits, *self.extra_limits)

    @property
    def requested(self) -> tuple[str, ...]:
        """Those of the outputs on request that this brief needs."""
        needed = {*self.objectives, *(limit.value for limit in self.extra_limits)}
        return tuple(quantity.name for quantity in self.model.on_request if quantity.name in needed)

    @property
    def slow_outputs(self) -> tuple[str, ...]:
        """The outputs with no formula that a run of this brief computes."""
        slow = self.model.slow
        return slow.names if slow and (self.requested or not slow.on_request) else ()

    def run(self, changes: Mapping[str, Any] | None = None, context: Context | None = None) -> dict[str, Any]:
        """The inputs and outputs, with some inputs changed, perhaps to arrays."""
        return self.model.run({**self.values, **(changes or {})}, self.context_for(context, changes)).values

    def quick_values(self) -> dict[str, Any]:
        """The inputs and outputs, with None for the slow ones."""
        return self.run(context=Context(stand_in=lambda _: dict.fromkeys(self.slow_outputs)))

    @property
    def reported(self) -> tuple[str, ...]:
        return (*self.model.reported, *self.requested)

    @property
    def goal(self) -> Goal:
        goals = self.model.goals
        if not goals:
            advice = (
                "has several objectives; use pareto"
                if self.model.objectives
                else "has nothing to optimise; evaluate it"
            )
            raise InputError(f"The model {self.model.name} {advice} instead.")
        return goals[self.values.get("goal") or next(iter(goals))]

    def bounds(self) -> dict[str, tuple[float, float]]:
        """The range of each input that an optimisation sets."""
        values, freed = self.values, self.goal.frees
        bounds = {name: (values[f"{name}_min"], values[f"{name}_max"]) for name in self.model.variables}
        for name in self.model.design:
            if name not in bounds:
                bounds[name] = freed[name](values) if name in freed else (self.model.defaults[name],) * 2
        followers = self.model.followers(values).items()
        # A variable that only follows another is held while the solver runs.
        return bounds | {name: (values[name] if name == leader else bounds[name][0],) * 2 for name, leader in followers}

    def check(self, free: Collection[str] = ()) -> None:
        """Refuse inputs that contradict each other, whatever values the variables in `free` take."""
        extras = tuple(limit.name for limit in self.extra_limits)
        for requirement in (*ordered_pairs(self.model, extras), *self.model.requirements):
            self.require(requirement, free)

    def require(self, requirement: Requirement, free: Collection[str] = ()) -> None:
        names = requirement.names
        if free and any(name in free for name in names):
            wants_high = ">" in requirement.sense
            names = tuple(
                (f"{name}_max" if wants_high == (name == requirement.subject) else f"{name}_min")
                if name in free
                else name
                for name in names
            )
            requirement = replace(requirement, subject=names[0], others=names[1:])
        if requirement.holds(self.values):
            return
        subject, *others = (located(name, self.origins.get(name, "")) for name in names)
        quantity = self.quantity(requirement.subject)
        total = sum(self.values[name] for name in requirement.others)
        raise InputError(
            f"{subject} is {quantity.with_unit(self.values[requirement.subject], 6)}; it must be "
            f"{requirement.sense_in_words} {' + '.join(others)}, {quantity.with_unit(total, 6)}" + requirement.ending
        )


@lru_cache(maxsize=64)
def ordered_pairs(model: Model, extra_limits: tuple[str, ...] = ()) -> tuple[Requirement, ...]:
    """No minimum above its maximum."""
    names = dict.fromkeys((*model.defaults, *extra_limits))
    pairs = ((name, name.replace("_min", "_max")) for name in names if "_min" in name)
    return tuple(Requirement(least, "<=", (greatest,)) for least, greatest in pairs if greatest in names)
