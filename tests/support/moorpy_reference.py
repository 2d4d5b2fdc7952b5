"""A spread in MoorPy, with a hull that is free in surge, sway and yaw."""

import math
import warnings

import numpy as np

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import matplotlib

    matplotlib.use("Agg")
    import moorpy


def system_of(lines, segments, depth, draft):
    """Rows of our tables, with spans. MoorPy works in N."""
    system = moorpy.System(depth=depth, g=9.81)
    body = system.addBody(0, np.zeros(6), m=0, v=0, DOFs=[0, 1, 5])
    for line in lines:
        own = [x for x in segments if x.get("makeup") == line.get("makeup")]
        shares = np.cumsum([x["length"] for x in own]) / sum(x["length"] for x in own)
        top = np.array([line["fairlead_x"], line["fairlead_y"], line["fairlead_z"] - draft])
        heading = math.radians(line["heading"])
        anchor = np.array(
            [top[0] + line["span"] * math.cos(heading), top[1] + line["span"] * math.sin(heading), -depth]
        )
        upper = system.addPoint(1, top, body=body.number)
        for segment, share in zip(own, shares, strict=True):
            load = 1000 * (segment.get("clump_weight", 0) - segment.get("buoyancy", 0))
            lower = system.addPoint(int(share == shares[-1]), top + share * (anchor - top), m=load / 9.81)
            if "material" in segment:
                kind = moorpy.helpers.getLineProps(1000 * segment["diameter"], segment["material"], source="default")
            else:
                weight = 1000 * segment["wet_weight"]
                kind = {"name": "own", "w": weight, "m": weight / 9.81, "EA": 1000 * segment["stiffness"], "d_vol": 0.0}
            system.addLine(segment["length"], kind, pointA=lower.number, pointB=upper.number)
            upper = lower
    system.initialize()
    return system


def equilibrium(system, force_x, force_y, tolerance=1e-5):
    """The hull's x and y, and the tension at the top of each segment."""
    body = system.bodyList[0]
    body.f6Ext = 1000 * np.array([force_x, force_y, 0, 0, 0, 0])
    system.solveEquilibrium(tol=tolerance, maxIter=2000)
    return body.r6[:2], np.array([line.TB for line in system.lineList]) / 1000
