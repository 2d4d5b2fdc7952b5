"""The second process gives what the first would, and a fault in it loses nothing."""

import os
import time

import pytest

from xlsemi.core import second_core
from xlsemi.core.second_core import SecondCore


def square_and_process(number):
    """The first task's outcome must be the same in both processes, or the second is not used."""
    return number**2, os.getpid() if number else 0


def ends_its_process(task):
    number, first_process = task
    if os.getpid() != first_process:
        os._exit(1)
    return number


@pytest.fixture
def core(monkeypatch):
    monkeypatch.setattr(second_core, "_PAYS_FROM_SECONDS", -1)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    with SecondCore() as core:
        yield core


def processes_once_started(core, numbers):
    for _ in range(600):
        assert [square for square, _ in core.map(square_and_process, numbers)] == [number**2 for number in numbers]
        if core._expected is None:
            break
        time.sleep(0.1)
    return {process for _, process in core.map(square_and_process, numbers)} - {0}


def test_it_shares_the_tasks_and_outlives_the_loss_of_its_process(core):
    assert len(processes_once_started(core, range(7))) == 2
    assert core.map(ends_its_process, [(number, os.getpid()) for number in range(5)]) == list(range(5))
    assert processes_once_started(core, range(7)) == {os.getpid()}


def test_a_process_that_computes_otherwise_is_not_used(core):
    assert processes_once_started(core, range(1, 7)) == {os.getpid()}
