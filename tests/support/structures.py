"""The hull of the method's worked example, and the members of any hull under given loads."""

from dataclasses import replace

from xlsemi.core.brief import Brief
from xlsemi.core.scope import Scope
from xlsemi.models.rig import MODEL
from xlsemi.models.rig.framing import Framing
from xlsemi.physics.structure.framework import LoadCase, WaveLoads

TWIN = {"pontoon_length": 100, "pontoon_breadth": 16, "pontoon_height": 8, "pontoon_spacing": 60}
TWIN |= {"column_length": 14, "column_breadth": 14, "column_height": 32, "column_spacing": 60}
MAXIMA = WaveLoads(split_force=67.7, connecting_moment=523, longitudinal_shear=19.5)
WORKED_CASE = LoadCase(draft=22, carried=18_000 * 0.00981, waves=MAXIMA)
STRUCTURE = {"steel_from": "structure"}
QUICKLY = STRUCTURE | {"checks": "strength", "method": "strip"}


def framing_of(inputs):
    return Framing.of(Scope(dict(Brief.default(MODEL).with_inputs(STRUCTURE | inputs).values)))


def portal_of(inputs):
    """The weight that it is given to carry holds the deck's own."""
    return replace(framing_of(inputs).framework, deck_factor=0.0)


def members_of(inputs, case=WORKED_CASE):
    return {member.name: member for member in portal_of(inputs).sized([case])}
