import re

import pytest

from tests.support.office import ROOT
from xlsemi.cli.reference import reference
from xlsemi.excel.sheets.unit_view import unit_view
from xlsemi.models import MODEL_NAMES, RIG_MODEL, load_model
from xlsemi.models.rig.quantities import UNIT_TYPES

LONGEST_PROMPT = 255
"""Excel shows no more of a cell's input message."""
LEAST_NEW_WORDS = 3


def test_the_reference_is_not_stale():
    """If this fails, run `python -m xlsemi.cli.reference`."""
    assert (ROOT / "docs" / "reference.md").read_text(encoding="utf-8") == reference()


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def words_of(text):
    return set(re.findall(r"[^\W_]+", text.lower()))


def inputs_and_their_columns(model):
    for quantity in load_model(model).inputs:
        yield quantity.name, quantity
        yield from ((f"{quantity.name}.{column.name}", column) for column in quantity.columns)


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_every_input_has_a_help_that_says_more_than_its_label(model):
    unexplained = [
        name
        for name, quantity in inputs_and_their_columns(model)
        if len(words_of(quantity.help) - words_of(f"{quantity.label} {name} {quantity.unit} the of a"))
        < LEAST_NEW_WORDS
    ]
    assert not unexplained


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_every_help_fits_an_input_prompt_of_excel(model):
    assert not [name for name, quantity in inputs_and_their_columns(model) if len(quantity.help) > LONGEST_PROMPT]


@pytest.mark.parametrize("unit_type", UNIT_TYPES)
def test_a_help_leaves_room_for_the_source_of_a_kind_of_unit(unit_type):
    """The workbook of a kind of unit adds the source of each of its figures to that cell's prompt."""
    cells = (unit_view(unit_type).with_source(q) for q in load_model(RIG_MODEL).inputs if q.kind != "table")
    assert not [quantity.name for quantity in cells if len(quantity.help) > LONGEST_PROMPT]
