"""A contour's table, in the ways that metocean reports print it."""

import pytest

from xlsemi.briefs.source import open_source
from xlsemi.core.errors import InputError
from xlsemi.core.reading.values import Entry
from xlsemi.models.motions import MODEL
from xlsemi.models.sites import listed_seas

SEAS = [(12.4, 12.6), (12.4, 18.3), (14.5, 16.0)]


def read(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "seas.csv").write_text(text, encoding=encoding)
    return open_source(MODEL, None, [Entry("storm_seas", f"@{path}")]).brief


@pytest.mark.parametrize(
    "text",
    [
        "hs,tp\n12.4,12.6\n14.5,16\n12.4,18.3",
        "12.4,12.6\n14.5,16\n12.4,18.3",
        "Table 3: Hs and Tp\n\nNo.;Tp;Hm0\n;[s];[m]\n1;12,6;12,4\n2;16,0;14,5\n3;18,3;12,4\nSource: a report",
        "Significant wave height (m)\tSpectral peak period (s)\n0\t0\n1\t2.2\n12.4\t12.6\n14.5\t16\n12.4\t18.3",
        "Hs (m),Tp low (s),Tp high (s)\n12.4,12.6,18.3\n14.5,16,-",
        "Hs [m],12.4,14.5,12.4\nTp [s],12.6,16,18.3",
        "Hs,Tp,Tz\n12.4,12.6,9.7\n14.5,16,12.3\n12.4,18.3,14",
        "1 year,,100 years,\nHs,Tp,Hs,Tp\n9,11,12.4,12.6\n10.8,14.5,14.5,16\n,,12.4,18.3",
        "Annual probability of exceedance\n0.63,,10-2,,1E-4\nTp,Hs,Tp,Hs,Tp,Hs\n"
        "11,9,12.6,12.4,14,15\n14.5,10.8,16,14.5,17.2,17.7\n,,18.3,12.4,,",
        "Tp (s),Hs 1-yr (m),Hs 100-yr (m)\n12.6,10,12.4\n16,9.9,14.5\n18.3,,12.4",
        "Hs,Tp 1 yr,Tp 100 yr\n12.4,,12.6\n14.5,,16\n12.4,,18.3\n9,11,",
        "Hs,Tp\n100-year\n12.4,12.6\n14.5,16\n12.4,18.3\n10 000-year\nHs,Tp\n17.7,17.2",
        "Return period,Hs,Tp\n1,10.8,14.5\n100,12.4,12.6\n,14.5,16\n,12.4,18.3",
        "Hs (cm),Tp\n1240,12.6\n1450,16\n1240,18.3",
    ],
)
def test_each_layout_gives_the_same_seas(tmp_path, text):
    for changed, encoding in ((text, "utf-8"), (text.upper(), "utf-16")):
        seas = sorted(listed_seas(read(tmp_path, changed, encoding).values))
        assert [(round(hs, 9), tp) for hs, tp in seas] == SEAS


def test_tz_is_turned_into_tp(tmp_path):
    values = read(tmp_path, "Hs,Tz\n10,10").values
    assert listed_seas(values | {"gamma": 1})[0] == pytest.approx((10, 14.08), abs=0.01)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Hs,Tp\n12.6,12.4\n16,14.5\n18.3,12.4", r"\(seas.csv A4\) has Hs 18.3 m at a period of 12.4 s.*swapped"),
        ("Hs,Tp\n39,16", r"seas.csv A2.*in feet"),
        ("Hs,Tp\n14,16\n12,", r'"12" \(seas.csv A3\) is an Hs with no period'),
        ("No,Hs,Tp\n1,14,16\n2,,12", r"\(seas.csv C3\) is a period with no Hs"),
        ("Hs,Tp\n14,long", r'tp \(seas.csv B2\) is "long"'),
        ("Hs,Tp,Gamma\n14,16,2.4", r'"Gamma" \(seas.csv C1\) is a column that is not known'),
        ("Hs,Period\n14,16", r'"Period" \(seas.csv B1\) is no title that is known'),
        ("Hs,Tp\n14,5,16,0", r"seas.csv C2\) stands in a column that has no title"),
        ("1,,100\nHs,Tp,Hs,Tp\n9,11,14,16", r"seas.csv A1\) stands above the header"),
        ("Hs,Tp\n" + "14,16\n" * 501, "501 seas; the limit is 500"),
    ],
)
def test_a_bad_table_is_refused_by_its_cell(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)
