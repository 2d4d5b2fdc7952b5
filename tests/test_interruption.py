"""Ctrl+C may land anywhere in a calculation."""

import signal
import subprocess
import sys

import pytest

from tests.support.office import ROOT

INTERRUPTED_OFTEN = """
import signal
from xlsemi.core.brief import Brief
from xlsemi.core.scope import Context
from xlsemi.models.rig import MODEL
from xlsemi.physics.statics.hydrostatics import hydrostatics

brief = Brief.default(MODEL).with_inputs({"method": "strip", "checks": "floating"})
brief.run(context=(context := Context(brief.origins)))
signal.signal(signal.SIGALRM, signal.default_int_handler)
for count in range(1, 301):
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.002 + count * 1e-5)
        for _ in range(10_000):
            hydrostatics(context.state["rig"].shape.hull, 17.0)
    except KeyboardInterrupt:
        pass
print(count)
"""


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="Windows has no timer signal")
def test_an_interruption_of_compiled_code_does_not_crash_python():
    run = subprocess.run([sys.executable, "-c", INTERRUPTED_OFTEN], capture_output=True, text=True, cwd=ROOT)
    assert (run.returncode, run.stdout.strip()) == (0, "300"), run.stderr
