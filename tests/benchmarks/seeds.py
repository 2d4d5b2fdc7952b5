"""python -m tests.benchmarks.seeds [NAME ...]

How far the Designs of three seeds differ. A seed only sets the random starts, and some briefs have none among three.
"""

import sys

import xlsemi
from tests.benchmarks.briefs import BANK
from tests.benchmarks.measure import heading, report

if __name__ == "__main__":
    heading("Three seeds")
    for name in sys.argv[1:] or BANK:
        source, inputs = BANK[name]
        found = [xlsemi.design(source, seed=seed, **inputs).values.get("objective") for seed in range(3)]
        if any(found):
            spread = 100 * (max(found) / min(found) - 1) if all(found) else float("inf")
            report(f"{name}: {', '.join(f'{x or 0:,.0f}' for x in found)}", spread, "%", under=0.5)
