import json
import os
import shutil
from types import SimpleNamespace

import pytest
from hypothesis import settings

import xlsemi
from tests.support.office import Office, why_unavailable
from xlsemi.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


# The tests already use every core, and idle OpenMP threads spin.
os.environ.setdefault("OMP_NUM_THREADS", "1")


def pytest_addoption(parser):
    parser.addoption("--may-break-python", action="store_true", help="let tests move this Python's DLLs for a moment")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test in LibreOffice is a whole job, unless it is marked as slower still."""
    for item in items:
        if "office" in item.fixturenames and not item.get_closest_marker("slow"):
            item.add_marker(pytest.mark.job)


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Shared by the workers of one run, and by no other run."""
    base = tmp_path_factory.getbasetemp()
    os.environ["XLSEMI_CACHE"] = str((base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache")


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    if reason := why_unavailable():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with Office(tmp_path_factory.mktemp("office")) as session:
        yield session


@pytest.fixture(scope="session")
def templates(tmp_path_factory):
    """Builds each edition once, and gives each caller its own copy."""
    folder = tmp_path_factory.mktemp("templates")

    def copy_to(path):
        original = folder / f"template{path.suffix}"
        if not original.exists():
            xlsemi.new(original)
        shutil.copy(original, path)
        return path

    return copy_to


@pytest.fixture
def rig(templates, tmp_path):
    return templates(tmp_path / "rig.xlsm")


@pytest.fixture
def plain_rig(templates, tmp_path):
    return templates(tmp_path / "rig.xlsx")


@pytest.fixture
def cli(capsys):
    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        parsed = json.loads(out, parse_constant=pytest.fail) if "--json" in arguments and out else None
        return SimpleNamespace(status=status, out=out, err=err, json=parsed)

    return run
