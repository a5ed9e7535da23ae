"""A layout as data: the user's decisions, its JSON, and how it fits the next file."""

import json
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from methodologies.engine.faults import Invalid
from tests.imports.sheets import FEED, SWINE, YEAR, figures, refusal, understand, workbook
from tgo_portal.imports.reader import (
    ColumnDecision,
    DateLayout,
    Decisions,
    Layout,
    RowDecision,
    SeriesLayout,
    TableDecision,
)

FIRST = "Site A|month,Out,x|2024-01,480,1|2024-02,470,2|Total,950,3"
SAID = Decisions(
    columns=(
        ColumnDecision(sheet="", at="B", series=(SeriesLayout(parameter="EG_PJ", unit="MWh"),)),
    )
)


def confirmed(content, *args, **scope):
    found = understand(content, *args, **scope)
    assert not found.doubts
    return Layout.from_json(json.dumps(found.layout.to_json()).encode())


def test_a_longer_file_with_another_title_fits_with_no_question():
    later = "Site B|Printed today||month,Out,x|2024-01,480,1|2024-02,470,2|2024-03,9,1|Total,959,4"
    found = understand(later, period=YEAR, saved=confirmed(FIRST, decisions=SAID))
    assert found.proposal.fits
    assert not found.doubts
    assert [(r.slot, r.value, r.unit, r.cell) for r in found.readings][-1] == (
        "2024-03",
        9,
        "MWh",
        "B7",
    )


def test_changed_headers_do_not_fit_but_the_known_columns_are_kept():
    found = understand("month,new,Out|2024-01,1,480", saved=confirmed(FIRST, decisions=SAID))
    assert not found.proposal.fits
    assert [(r.value, r.cell) for r in found.readings] == [(480, "C2")]
    assert not understand(
        "month,Output|2024-01,1", saved=confirmed(FIRST, decisions=SAID)
    ).proposal.fits


@pytest.mark.parametrize(("title", "unit"), [("หน่วย: ตัน", "90"), ("Site A", "90")])
def test_a_title_that_no_longer_has_the_same_unit_is_asked_about(title, unit):
    saved = confirmed("หน่วย: กก.|month,W|2024-01,90000", FEED)
    later = f"{title}|month,W|2024-01,90"
    assert "The layout was confirmed for: kg" in refusal(later, FEED, saved=saved)
    assert figures(later, FEED, saved=saved, answer="afresh") == {"W 2024-01": unit}


def test_a_row_that_was_left_out_is_known_by_its_content():
    text = "date,ticket,W|2024-01-13,A,10|2024-01-14,B,20|2024-01-15,C,40"
    saved = confirmed(text, FEED, decisions=Decisions(rows=(RowDecision(sheet="", at="3"),)))
    shifted = text.replace("W|", "W|2024-01-12,Z,5|")
    assert figures(shifted, FEED, saved=saved) == {"W 2024-01": "55"}
    assert figures(text.replace("B,20", "B,21"), FEED, saved=saved) == {"W 2024-01": "71"}


def test_next_years_title_gives_its_own_year():
    text = "ปี {}|เดือน,W|ม.ค.,90"
    saved = confirmed(text.format(2567), FEED)
    period = ("2025-01-01", "2025-12-31")
    assert figures(text.format(2568), FEED, period, saved=saved) == {"W 2025-01": "90"}


def test_answers_hold_for_another_farms_sheet_but_its_figures_are_still_doubted():
    def farm(name, *counts):
        return name, [["เดือน", "หมูขุน"], *([f"{n}/2567", c] for n, c in enumerate(counts, 1))]

    content = workbook(farm("One", 400, "-", 390), farm("Two", "-", 300, 310, 999_999))
    saved = confirmed(content, SWINE, YEAR, answer="zero", decisions=Decisions(sheets=("One",)))
    found = understand(content, SWINE, YEAR, saved=saved, decisions=Decisions(sheets=("Two",)))
    assert found.proposal.fits
    assert [(r.sheet, r.value) for r in found.readings][:2] == [("Two", 0), ("Two", 300)]
    assert [str(doubt.places[0]) for doubt in found.doubts] == ["Two!B5"]


def test_a_new_label_in_a_list_is_read_too():
    text = "month,parameter,value|2024-01,EG_PJ,480000"
    read = figures(f"{text}|2024-01,EC_PJ,7000", saved=confirmed(text))
    assert read == {"EG_PJ 2024-01": "480000", "EC_PJ 2024-01": "7000"}


def test_the_user_may_point_at_dates_that_were_not_found():
    text = "a,b|202401,480|202402,470"
    assert "No table" in refusal(text)
    decisions = SAID.but(tables=(TableDecision(sheet="", dates=DateLayout(date="A")),))
    saved = confirmed(text, decisions=decisions)
    assert list(figures(f"{text}|202403,9", period=YEAR, saved=saved).values())[-1] == "9 MWh"


def test_a_column_that_the_user_names_keeps_its_headers_unit_and_scale():
    named = ColumnDecision(sheet="", at="B", series=(SeriesLayout(parameter="HG_PJ"),))
    said = {"decisions": Decisions(columns=(named,))}
    assert figures("month,Zed (GJ)|2024-01,5", **said) == {"HG_PJ 2024-01": "5 GJ"}
    assert "says “x1000”" in refusal("month,Zed x1000|2024-01,5", **said)
    assert "cannot be converted" in refusal("month,Zed (kg)|2024-01,5", **said)


def test_a_range_that_was_narrowed_by_hand_is_kept():
    saved = confirmed(FIRST, decisions=SAID)
    narrowed = saved.but(tables=(saved.tables[0].but(last_row="3"),))
    assert figures(FIRST, saved=narrowed) == {"EG_PJ 2024-01": "480 MWh"}


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"format": 2}, "format"),
        ({"colour": "red"}, "colour"),
        ({"decimal_mark": ";"}, "decimal_mark"),
        ({"sheets_add_up": "yes"}, "sheets_add_up"),
        ({"tables": [{"first_row": 2, "dates": {}, "columns": []}]}, "tables.0.first_row"),
    ],
)
def test_a_layout_is_strictly_checked(change, named):
    with pytest.raises(Invalid, match=f"not valid at {named}:"):
        Layout.from_json({"format": 1, "tables": []} | change)


def test_a_layout_that_names_no_parameter_of_the_methodology_is_refused():
    saved = confirmed(FIRST, decisions=SAID)
    assert "EG_PJ is not one of the methodology's readings" in refusal(FIRST, FEED, saved=saved)


def test_a_refusal_is_answered_on_the_command_line(tmp_path):
    samples = Path(__file__).parents[1] / "readings" / "field"
    layout = tmp_path / "layout.json"
    case = samples / "cases" / "lfg-without-EG_PJ.json"

    def run(name, *flags):
        return call_command("calculate", case, "--json", "--readings", samples / name, *flags)

    with pytest.raises(CommandError, match="x1000"):
        run("14g-title-scale.csv", "--save-layout", layout)
    with pytest.raises(CommandError, match="x1000"):
        run("14g-title-scale.csv", "--layout", layout)
    saved = json.loads(layout.read_text())
    saved["questions"][0]["answer"] = "multiply"
    layout.write_text(json.dumps(saved))
    answered = json.loads(run("14g-title-scale.csv", "--layout", layout))
    assert answered["total"] == json.loads(run("00-control.csv"))["total"]
    with pytest.raises(CommandError, match="does not fit"):
        run("04b-tou-words.csv", "--layout", layout)
