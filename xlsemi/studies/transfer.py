"""A sized or estimated hull as inputs of the shared hull, with a note of what does not carry over."""

from dataclasses import dataclass
from typing import Any

from xlsemi.core.brief import Brief
from xlsemi.core.errors import InputError
from xlsemi.core.scope import Context
from xlsemi.models import load_model
from xlsemi.studies.evaluate import evaluate

# Whatever the hull had before must not linger in the new one.
_CLEARED = ("pontoon_ends", "link_breadth", "corner_radius", "mass_from", "mass", "gyradius_roll", "gyradius_pitch")


@dataclass(frozen=True)
class Transfer:
    inputs: dict[str, Any]
    note: str


def _transfer(note: str, **inputs: Any) -> Transfer:
    defaults = load_model("hull").defaults
    return Transfer({name: defaults[name] for name in _CLEARED} | inputs, note)


def from_sizing(brief: Brief, condition: str, origin: str = "From Sizing") -> Transfer:
    """At the same draft. The braces have no shape, so their buoyancy goes, and as much ballast with it."""
    result = evaluate(brief)
    mass, kg, ballast = (result[f"{name}_{condition}"] for name in ("displacement", "kg", "ballast"))
    lost = result["water_density"] * result.values.get(f"brace_volume_{condition}", 0.0)
    same = (*brief.model.variables, "columns_per_side", "column_shape", "water_density", "gravity")
    inputs = {name: result[name] for name in same} | {
        "layout": "twin",
        "draft": result[f"draft_{condition}"],
        "kg": (mass * kg - lost * result["pontoon_height"] / 2) / (mass - lost),
        "free_surface": result[f"free_surface_{condition}"],
    }
    note = f"{origin}, {condition}."
    if lost:
        bare = evaluate(Brief.default(load_model("hull")).with_values(inputs), tables=())
        note += (
            f" The braces' buoyancy, {lost:,.0f} t, does not carry over, and as much ballast is taken out. "
            f"KG goes from {kg:.2f} to {inputs['kg']:.2f} m, and transverse GM from "
            f"{result[f'gm_t_{condition}']:.2f} to {bare['gm_t']:.2f} m."
        )
    if lost - ballast > 0.5:
        note += f" The ballast would be {ballast - lost:,.0f} t, so this hull would really float deeper."
    return _transfer(note, **inputs)


def from_estimate(brief: Brief, variant: str, origin: str = "From Estimate") -> Transfer:
    result = evaluate(brief)
    if result[f"draft_{variant}"] is None:
        raise InputError(result.warnings[-1])
    width, spacing, height, draft, air_gap, kg = (
        result[f"{name}_{variant}"]
        for name in ("column_width", "column_spacing", "pontoon_height", "draft", "air_gap", "kg")
    )
    return _transfer(
        f"{origin}, {variant} draft. KG is the greatest that gives a GM of {result['gm']:g} m, with no "
        "free-surface loss; it is not from a list of weights.",
        layout="ring",
        column_shape="rectangular",
        columns_per_side=2,
        **dict.fromkeys(("pontoon_breadth", "column_length", "column_breadth"), width),
        **dict.fromkeys(("column_spacing", "pontoon_spacing"), spacing),
        pontoon_height=height,
        column_height=draft + air_gap - height,
        draft=draft,
        kg=kg,
        free_surface=0.0,
        water_density=result["water_density"],
    )


def from_design(brief: Brief, origin: str) -> Transfer:
    """Of any model that has a hull. `origin` begins the note."""
    model = brief.model
    if model.name == "gallala":
        return from_sizing(brief, "survival", origin)
    if model.name == "amundsen":
        return from_estimate(brief, "normal", origin)
    if model.as_hull is None:
        return Transfer({name: brief.values[name] for name in load_model("hull").defaults}, f"{origin}.")
    # The hull's shape needs none of a slow part's outputs.
    context = Context(stand_in=lambda values: dict.fromkeys(model.slow.outputs if model.slow else ()))
    return _transfer(f"{origin}.", **model.as_hull(brief.run(context=context)))
