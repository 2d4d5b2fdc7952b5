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
    """The inputs that have such a default."""
    view: RigCondition | None = None
    """The condition whose check a detail model shows, exactly as the verdict has it. None for a typed loading."""

    @classmethod
    def default(cls, model: Model) -> "Brief":
        return cls(model, model.defaults)

    @classmethod
    def layered(
        cls,
        model: Model,
        entries: Iterable[Entry],
        overrides: Iterable[Entry],
        notes: Iterable[str] = (),
        is_form: bool = False,
    ) -> "Brief":
        """The defaults, then `entries`, then `overrides`. An entry that is overridden need not be valid."""
        words, overrides = vocabulary(model), list(overrides)
        replaced = {words.input(entry.name, entry.where).name for entry in overrides}
        kept = (entry for entry in entries if words.input(entry.name, entry.where).name not in replaced)
        return cls.default(model).with_entries(kept, notes, is_form).with_entries(overrides)

    def with_entries(self, entries: Iterable[Entry], notes: Iterable[str] = (), is_form: bool = False) -> "Brief":
        """Return this brief with one more layer of inputs over it. Within a layer, a name may stand once.

        A form comes with the defaults filled in, as a sheet does, so a value that is still the default counts as not
        set. A layer that names every input, as the inputs of a result do, is a form too.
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
        is_form = is_form or self.model.defaults.keys() <= values.keys()
        chosen = {name for name, value in values.items() if not (is_form and self._is_as_filled_in(name, value))}
        return replace(brief, chosen=self.chosen | chosen)._with_implied_defaults()

    def _is_as_filled_in(self, name: str, value: Any) -> bool:
        quantity = self.quantity(name)
        return bool(value == quantity.default and not quantity.is_blank_on_new_sheet)

    def _with_implied_defaults(self) -> "Brief":
        """Put in the defaults that follow from the inputs, and take out those that followed from earlier ones."""
        assert self.model.implied is not None
        earlier = {name: self.model.defaults[name] for name in self.implied - self.chosen}
        implied = {name: x for name, x in self.model.implied(self.values).items() if name not in self.chosen}
        return replace(self.with_values(earlier | implied), implied=frozenset(implied))

    def with_inputs(self, inputs: Mapping[str, Any], where: str = "") -> "Brief":
        return self.with_entries(Entry(str(name), raw, where) for name, raw in inputs.items())

    def with_values(self, values: Mapping[str, Any]) -> "Brief":
        """Return this brief with values that need no reading, such as a solver's. Any change drops the view."""
        return replace(self, values={**self.values, **values}, view=self._view_after(values))

    def with_loads_summed(self) -> "Brief":
        """Return the same design with any list of loads typed as a weight and its centre."""
        return self.with_values(self.model.checking.as_sums(self.values)) if self.model.checking else self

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
        if free:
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
