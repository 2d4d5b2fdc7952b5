"""Exact integrals over the part of a surface that lies under an inclined waterplane.

A frame's rows are two horizontal directions, a and b, and up. The water is where `up · point ≤ level`.
"""

from typing import NamedTuple

from xlsemi.physics.arrays import Array
from xlsemi.physics.compiled import compiled

Vector = tuple[float, float, float]
Frame = tuple[Vector, Vector, Vector]


class Wet(NamedTuple):
    """The displaced volume and the waterplane, each with its moments about the frame's origin."""

    volume: float
    volume_a: float
    volume_b: float
    volume_h: float
    """h is the height above the water."""
    area: float
    area_a: float
    area_b: float
    area_aa: float
    area_bb: float
    area_ab: float


@compiled
def dot(one: Vector, other: Vector) -> float:
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2]


@compiled
def corner_of(triangles: Array, triangle: int, corner: int) -> Vector:
    return triangles[triangle, corner, 0], triangles[triangle, corner, 1], triangles[triangle, corner, 2]


@compiled
def mixed(one: Vector, share: float, other: Vector, other_share: float) -> Vector:
    """Return the sum of two vectors, each times its share."""
    return (
        share * one[0] + other_share * other[0],
        share * one[1] + other_share * other[1],
        share * one[2] + other_share * other[2],
    )


@compiled
def _plus(one: Vector, other: Vector) -> Vector:
    return one[0] + other[0], one[1] + other[1], one[2] + other[2]


@compiled
def _cross(p: Vector, q: Vector) -> Vector:
    return p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]


@compiled
def wet_part(triangles: Array, weights: Array, frame: Frame, level: float) -> Wet:
    """Return the integrals over what lies under the water.

    The volume is a sum of tetrahedra, from a point of the waterplane to each wet piece of a triangle. The waterplane
    is a sum of triangles, from that point to each piece of the waterline. The sums leave out their constant factors.
    """
    along, side, up = frame
    from_the_point = (-level * up[0], -level * up[1], -level * up[2])
    volume = area = area_a = area_b = area_aa = area_bb = area_ab = 0.0
    moment = (0.0, 0.0, 0.0)
    for i in range(len(weights)):
        p, q, r = corner_of(triangles, i, 0), corner_of(triangles, i, 1), corner_of(triangles, i, 2)
        h_p, h_q, h_r = dot(up, p) - level, dot(up, q) - level, dot(up, r) - level
        wet = int(h_p <= 0) + int(h_q <= 0) + int(h_r <= 0)
        if wet == 0:
            continue
        p, q, r = _plus(p, from_the_point), _plus(q, from_the_point), _plus(r, from_the_point)
        whole = weights[i] * dot(p, _cross(q, r))
        if wet > 1:
            volume += whole
            moment = mixed(moment, 1.0, _plus(_plus(p, q), r), whole)
        if wet == 3:
            continue

        while (h_p <= 0) != (wet == 1):  # the corner that is alone on its side comes first
            p, q, r, h_p, h_q, h_r = q, r, p, h_q, h_r, h_p
        to_q, to_r = h_p / (h_p - h_q), h_p / (h_p - h_r)
        q, r = mixed(p, 1 - to_q, q, to_q), mixed(p, 1 - to_r, r, to_r)
        sign = 1.0 if wet == 1 else -1.0  # a wet tip is added, and a dry one taken off the whole
        tip = sign * whole * to_q * to_r
        volume += tip
        moment = mixed(moment, 1.0, _plus(_plus(p, q), r), tip)

        a_q, b_q, a_r, b_r = dot(along, q), dot(side, q), dot(along, r), dot(side, r)
        piece, a, b = sign * weights[i] * (a_r * b_q - a_q * b_r), a_q + a_r, b_q + b_r
        area += piece
        area_a += piece * a
        area_b += piece * b
        area_aa += piece * (a * a - a_q * a_r)
        area_bb += piece * (b * b - b_q * b_r)
        area_ab += piece * (a * b + a_q * b_q + a_r * b_r)
    of_volume = volume / 6, dot(along, moment) / 24, dot(side, moment) / 24, dot(up, moment) / 24
    return Wet(*of_volume, area / 2, area_a / 6, area_b / 6, area_aa / 12, area_bb / 12, area_ab / 24)
