"""Timing and reporting for the benchmarks."""

import io
import os
import platform
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import contextmanager
from unittest import mock

import xlsemi
from tests.support.office import ROOT
from xlsemi.physics.cache import cache_folder

RELEASE = "8aa22f6"


def seconds(action, repeats=7):
    """The median time of an action."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def command_seconds(*arguments, repeats=5):
    command = [sys.executable, "-m", "xlsemi", *map(str, arguments)]
    return seconds(lambda: subprocess.run(command, check=True, capture_output=True), repeats)


def in_fresh_process(setup, statement, folder=ROOT):
    """Seconds for the statement, and the peak memory of the whole process in MB. Linux only.

    In the `folder` of another release, the package is that release's.
    """
    code = (
        f"import re, time\n{setup}\nstart = time.perf_counter()\n{statement}\n"
        "print(time.perf_counter() - start)\n"
        "print(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])"
    )
    run = subprocess.run([sys.executable, "-c", code], check=True, stdout=subprocess.PIPE, cwd=folder)
    elapsed, kilobytes = run.stdout.split()[-2:]
    return float(elapsed), int(kilobytes) / 1024


@contextmanager
def empty_panel_cache():
    """For fresh processes. The loops that this one has compiled stay known to them."""
    compiled = str(cache_folder() / f"compiled-{xlsemi.__version__}")
    with tempfile.TemporaryDirectory() as folder:
        changes = {"XLSEMI_CACHE": folder, "NUMBA_CACHE_DIR": os.environ.get("NUMBA_CACHE_DIR") or compiled}
        with mock.patch.dict(os.environ, changes):
            yield


@contextmanager
def last_release():
    """A folder that has the package as it was released. It needs the git history."""
    archive = subprocess.run(["git", "archive", RELEASE, "xlsemi"], cwd=ROOT, check=True, capture_output=True).stdout
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
        yield folder


def heading(title):
    print(f"\n{title} ({os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()})")


def report(what, value, unit, under=None, at_least=None):
    verdict = ""
    if under is not None:
        verdict = f"target under {under}: {'met' if value < under else 'MISSED'}"
    if at_least is not None:
        verdict = f"target at least {at_least}: {'met' if value >= at_least else 'MISSED'}"
    print(f"  {what:62}{value:10.4g} {unit:3} {verdict}", flush=True)
