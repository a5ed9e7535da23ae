"""The report says only what is so of the project. Expected figures are worked by hand."""

import json
import re
from dataclasses import replace
from decimal import Decimal
from html import unescape
from pathlib import Path

import pytest
from django.utils import translation

from methodologies import calculate
from tgo_portal.calculation.dossier.records import PracticeRecord
from tgo_portal.reports import summary
from tgo_portal.reports.report import render_html
from tgo_portal.verification.changes import changed_texts

from .dossiers import case_of, dossier_of, entered
from .farms import farm, project, with_site


def words(html):
    return " ".join(unescape(re.sub(r"</?(?:sub|var)>", "", html)).replace(">", "> ").split())


def text(dossier, language="en"):
    return " ".join(re.sub(r"<[^>]+>", " ", words(render_html(dossier, language))).split())


def section(report, title, following):
    return report.rpartition(title)[2].partition(following)[0]


def batches():
    """4,000 pigs all through January to June, and then 1,000 for ten days of each month."""
    case = farm(4000)
    for value in case["values"]:
        if value.get("month", "") > "2024-06" and value["parameter"] in ("N_p", "N_da"):
            value["value"] = "1000" if value["parameter"] == "N_p" else "10"
    return case


def test_the_documents_generic_source_is_only_ever_what_it_asks():
    report = text(project(farm(1000)))
    generic = ("records of pig sales", "the design or photographs", "The farm's records")
    assert all(source in report for source in generic)
    unasked = re.sub(r"Methodology asks.*?\(§8\.2\)", "", report)
    assert not any(source in unasked for source in generic)


def test_the_projects_own_words_are_printed_once_for_the_sites_that_share_them():
    dossier = project(*(farm(1000) for _site in range(4)))
    for number, source in enumerate(["Operator's book"] * 3 + ["<b>Hour meter</b>"], 1):
        dossier = with_site(dossier, number, practices=(PracticeRecord("nd", source),))
    assert "Data source Operator's book (Sites: 1–3)" in text(dossier)
    assert "&lt;b&gt;Hour meter" in render_html(dossier, "en")


@pytest.mark.parametrize(
    ("name", "monitored", "not_monitored"),
    [
        ("09-09-fuel", ["Share left uneaten", "Global warming"], "Distance from source"),
        ("11-02-power-and-flare", ["factor of the electricity", "Global warming"], "Oxidation"),
    ],
)
def test_yearly_values_are_listed_where_the_document_lists_them(name, monitored, not_monitored):
    report = text(dossier_of(case_of(name)))
    fixed = section(report, "Parameters not monitored", "Monitored parameters")
    yearly = section(report, "Yearly values", "Calculation")
    assert all(label in yearly and label not in fixed for label in monitored)
    assert not_monitored in fixed


def test_a_herds_mean_by_site_is_the_calculated_one():
    """(4,000 × 182 + 1,000 × 60) / 366 = 2,153.0055, where the plain mean is 2,500."""
    report = text(project(batches(), farm(900), farm(800), farm(700)))
    assert "2,153.01†" in report
    assert "2,500" not in report
    assert not re.search(r"\d,\d{3}\.\d{4}", report)


def test_a_years_months_are_in_one_table_across_new_year_and_four_kinds_of_pig():
    case = farm(1000) | {"period": {"start": "2023-07-01", "end": "2024-06-30"}}
    case["values"] += [
        v | {"item": kind}
        for v in case["values"]
        if v.get("item")
        for kind in ("sow", "boar", "nursery")
    ]
    for value in case["values"]:
        if value.get("month", "") > "2024-06":
            value["month"] = value["month"].replace("2024", "2023")
    html = render_html(dossier_of(case), "en")
    [table] = re.findall(r'<table class="grid monthly.*?</table>', html, re.S)
    assert all(words in table for words in ("Jul 2023", "Jun 2024", "Total 2023", "Boar"))


def keys(case):
    return {ruling.key for ruling in calculate(case).rulings}


def test_a_ruling_is_listed_only_where_it_changed_something():
    leap = farm(1000, 500)
    assert keys(leap) == {"herd_average", "whole_tonnes"}
    ordinary = farm(1000, 500) | {"period": {"start": "2025-01-01", "end": "2025-12-31"}}
    for value in (value for value in ordinary["values"] if "month" in value):
        value["month"] = value["month"].replace("2024", "2025")
        value["value"] = value["value"].replace("29", "28")
    assert keys(ordinary) == {"grid_years", "whole_tonnes"}  # 2025 takes 2024's factor
    assert keys(entered("100")) == set()


@pytest.mark.parametrize(
    ("tonnes", "owed", "deficits", "credits"),
    [
        (("9", "40"), 0, ["+31"], "0"),
        (("77",), 31, ["−31"], "46"),
        (("10",), 31, ["−31", "+21"], "0"),
    ],
)
def test_the_bold_total_is_the_periods_credits_and_the_column_adds_up(
    tonnes, owed, deficits, credits
):
    table = summary.by_year(replace(dossier_of(entered(*tonnes)), deficit=Decimal(owed)))
    assert [figure for _label, figure in table.deficits] == deficits
    assert table.total[-1] == credits


def test_figures_that_do_not_add_up_once_rounded_say_so():
    remark = "rounded on its own"
    assert remark in text(dossier_of(entered("10.004", "0.005")))  # 10.00 − 0.01 is not 10.00
    assert remark not in text(dossier_of(entered("10.004", "0.004")))


def test_a_new_label_is_no_change_between_versions():
    old = [("Source: Average weight (Sow)", "Scales"), ("Meter", "Average head count, A1")]
    new = [
        ("Source: Mean live weight in the pens (Sow)", "Scales"),
        ("Meter", "Head count on days in the pens, A2"),
    ]
    with translation.override("en"):
        assert [change.label for change in changed_texts(old, new)] == ["Meter"]


def test_a_reconstructed_methodology_is_said_to_be_and_asks_nothing():
    report = text(dossier_of(case_of("01-01-sold-and-used")))
    assert "reconstructed" in section(
        report, "Methodology and eligibility", "Parameters not monitored"
    )
    assert "Methodology asks" not in report


def test_a_source_is_claimed_only_for_the_readings_that_have_it():
    sows = [
        {"parameter": name, "item": "sow", "month": f"2024-{month:02}", "value": "20"}
        for name in ("N_p", "N_da")
        for month in range(1, 13)
    ]
    for reading in sows[12:15]:
        reading["source"] = "Pen cards"
    report = text(project(farm(1000, None, *sows)))
    assert "Recorded from Sow, Jan 2024 – Mar 2024: Pen cards" in report


@pytest.mark.parametrize("sites", [1, 4])
def test_nothing_is_attributed_to_a_document_that_was_never_seen(sites):
    case = json.loads(Path("examples/renewable-electricity.json").read_text(encoding="utf-8"))
    report = text(project(*[case] * sites))
    assert "is reconstructed" in report
    assert not re.findall("methodology (?:lists|leaves|asks)|§", report, re.IGNORECASE)
