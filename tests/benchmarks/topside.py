"""python -m tests.benchmarks.topside"""

import xlsemi
from tests.benchmarks.measure import heading, report, seconds
from tests.models.test_topside import items_of, sums_of

if __name__ == "__main__":
    heading("A topside that is listed item by item")
    items = items_of(5000)
    xlsemi.check(method="strip")  # so that the loops are compiled
    # By strips, since a panel run would hide the difference.
    listed, typed = (
        seconds(lambda given=given: xlsemi.design(given, method="strip"), 3)
        for given in ({"topside_weights": items}, sums_of(items))
    )
    report("Design with 5,000 items", listed, "s")
    report("with their sum and centre typed", typed, "s")
    report("more time", 100 * (listed / typed - 1), "%", under=20)
