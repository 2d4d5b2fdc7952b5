"""python -m tests.benchmarks.check

A cached Check beside that of release 8aa22f6, which only sampled the worst cases. It needs the git history.
"""

import os
import subprocess
import sys

from tests.benchmarks.measure import RELEASE, heading, last_release, report
from tests.support.office import ROOT
from tests.support.rigs import FLOATER
from xlsemi.physics.cache import cache_folder

ROUNDS = 9
HULL = {"pontoon_length": 87.2361, "pontoon_breadth": 12.255, "pontoon_height": 8.17, "pontoon_spacing": 85}
HULL |= {"column_length": 9.3414, "column_breadth": 11.0295, "column_height": 27.832}
RIGS = {"a twin": HULL, "the same on twelve lines": HULL | {"line_count": 12}, "the wind floater": str(ROOT / FLOATER)}
SERVER = """
import sys, time, xlsemi
for line in sys.stdin:
    start = time.perf_counter()
    xlsemi.check(eval(line))
    print(time.perf_counter() - start, flush=True)
"""


def started(folder, cache):
    """A Python that has the package of that folder, and checks each rig that it is sent."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen(
        [sys.executable, "-c", SERVER], cwd=folder, env=os.environ | {"XLSEMI_CACHE": cache}, **pipes
    )


def checked_in(server, rig):
    print(repr(rig), file=server.stdin, flush=True)
    return float(server.stdout.readline())


if __name__ == "__main__":
    heading("A cached Check")
    caches = str(cache_folder()), str(cache_folder() / RELEASE)
    with last_release() as folder, started(ROOT, caches[0]) as ours, started(folder, caches[1]) as theirs:
        for title, rig in RIGS.items():
            # In turns, so that a slow spell of the machine meets both. The first round fills the caches.
            rounds = [(checked_in(ours, rig), checked_in(theirs, rig)) for _ in range(ROUNDS + 1)][1:]
            now, before = (sorted(times)[ROUNDS // 2] for times in zip(*rounds, strict=True))
            report(f"Check of {title}", now, "s")
            report(f"by release {RELEASE}", before, "s")
            report("ratio", now / before, "x", under=2)
