"""python -m tests.benchmarks.bank [NAME ...]

Designs each brief of the bank in a fresh process, from an empty panel cache. It then designs that hull again with 2 %
more topside, and checks it from an empty cache. bank.csv holds our own figures, to show drift. It is no check of truth.
"""

import csv
import json
import statistics
import sys
import tempfile
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

import xlsemi
from tests.benchmarks.briefs import BANK
from tests.benchmarks.measure import empty_panel_cache, heading, in_fresh_process, report

RECORD = Path(__file__).with_name("bank.csv")
COMPILING = {"mesh": "coarse", "line_count": 12, "risers": 1, "seeds": 2, "duration": 600, "line_dynamics": "yes"}


@contextmanager
def memory_of_children():
    """Gives a list of the MB that this process's descendants hold together, five times a second."""
    samples, is_done = [0.0], threading.Event()

    def sample():
        while not is_done.wait(0.2):
            with suppress(psutil.Error):  # one may end meanwhile
                children = psutil.Process().children(recursive=True)
                samples.append(sum(child.memory_info().rss for child in children) / 2**20)

    threading.Thread(target=sample, daemon=True).start()
    try:
        yield samples
    finally:
        is_done.set()


def run(function, source, inputs):
    """The seconds that a function of xlsemi takes in a fresh process, and its result as JSON."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "result.json"
        statement = f"xlsemi.{function}({source!r}, output={str(output)!r}, **{inputs!r})"
        return in_fresh_process("import xlsemi", statement)[0], json.loads(output.read_text())


def measured(name):
    """A row of bank.csv."""
    source, inputs = BANK[name]
    with empty_panel_cache():
        with memory_of_children() as memory:
            elapsed, result = run("design", source, inputs)
        values = result["values"]
        row = {"brief": name, "verdict": values.get("verdict", "no design"), "weight": "", "seconds": round(elapsed, 1)}
        row |= {"megabytes": round(max(memory)), "again": "", "check": ""}
        if result["status"] != "optimal":
            return row
        own = result["inputs"]
        again, second = run("design", None, own | {"topside_weight": 1.02 * own["topside_weight"]})
        if second["status"] != "optimal":
            print(f"{name} has no design with 2 % more topside.")
    with empty_panel_cache():
        check, _ = run("check", None, own)
    return row | {"weight": round(values["hull_weight"]), "again": round(again, 1), "check": round(check, 1)}


def recorded():
    with RECORD.open(newline="") as file:
        return {row["brief"]: row for row in csv.DictReader(file)}


if __name__ == "__main__":
    heading("The bank of briefs")
    xlsemi.check(COMPILING)
    known, rows = recorded(), []
    print("brief,verdict,weight,seconds,megabytes,again,check")
    for name in sys.argv[1:] or BANK:
        rows.append(measured(name))
        print(*rows[-1].values(), sep=",", end=f"   (recorded: {known.get(name, {}).get('weight')})\n", flush=True)
    designed = [row for row in rows if row["check"]]
    report("The slowest Design", max(row["seconds"] for row in rows), "s", under=60)
    report("The median", statistics.median(row["seconds"] for row in rows), "s", under=25)
    report("The most memory, of all its processes together", max(row["megabytes"] for row in rows), "MB", under=1024)
    report("Design over Check, at most", max((x["seconds"] / x["check"] for x in designed), default=0), "x", under=6)
    report(
        "2 % more topside over the first, at most",
        max((x["again"] / x["seconds"] for x in designed), default=0),
        "x",
        under=0.5,
    )
