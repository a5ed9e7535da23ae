"""The report of many sites. For 1,000 pigs of 60 kg, by hand:

VS = 60 / 50 × 0.3 × 300 = 108 kg
BE = 25 × 0.000668 × 0.94 × 0.8 × 0.45 × 1,000 × 108 = 610.33824 t
PE_leak = 0.1 × 25 × 0.00067 × 0.45 × 1,000 × 108 = 81.405 t
"""

import html
import re
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cache

import pytest
from django.utils.html import strip_tags

from methodologies.engine.cells import Cell
from methodologies.engine.text import same
from tests.reports import dossiers, logged
from tests.reports.dossiers import VALID, case_of, expected, pdf_text
from tests.reports.farms import farm, project, with_site
from tgo_portal.calculation.dossier.records import (
    CalibrationRecord,
    EvidenceRecord,
    ExplainedWarning,
    MeterRecord,
)
from tgo_portal.reports import annex
from tgo_portal.reports.by_site import equations, messages, tables
from tgo_portal.reports.by_site.groups import SiteGroup, among, numbered
from tgo_portal.reports.report import render_html, render_pdf

HEAVIER = {"parameter": "W_i", "item": "fattening", "value": "75", "reason": "Weighed at sale"}


@cache
def four():
    """Farm B's pigs are heavier, and Farm D uses no electricity and divides by 365."""
    last = farm(365, herd_average="as_printed")
    return project(farm(1000, 1000), farm(2000, 500, HEAVIER), farm(3000, 2000), last)


def plain(markup):
    return " ".join(html.unescape(strip_tags(markup)).split())


def rows(dossier):
    """Each row of the report's tables, with its cells between bars."""
    found = re.findall(r"<tr.*?</tr>", render_html(dossier, "en"), re.DOTALL)
    return [" | ".join(map(plain, re.split(r"</t[dh]>", row)[:-1])) for row in found]


def words(dossier):
    return plain(render_html(dossier, "en"))


def figures(dossier):
    """The results by site: each figure by its name, site and year."""
    group = SiteGroup(numbered(dossier))
    found = {}
    for table in tables.of_equations(group, [e.quantity.name for e in equations.equations(group)]):
        found |= {(column.name, None, None): figure for column, figure in table.same}
        for row in table.rows:
            for column, cell in zip(table.columns, row.cells, strict=True):
                found[column.name, int(row.site.partition(".")[0]), row.year] = cell
    return found


def test_each_sites_figures_are_those_worked_by_hand():
    by_hand = {
        "N": ["1,000", "2,000", "3,000", "366"],
        "VS": ["108", "135", "108", "108"],
        "BE": ["610.34", "1,525.85", "1,831.01", "223.38"],
        "PE_leak": ["81.405", "203.513", "244.215", "29.794"],
        "PE_EL": ["6", "3", "12", "–"],
        "ER": ["522.93", "1,319.33", "1,574.80", "193.59"],
    }
    shown = figures(four())
    assert {name: [shown[name, n, "2024"] for n in (1, 2, 3, 4)] for name in by_hand} == by_hand
    assert "2. Farm B | 1,525.85 | 206.51 | 0.00 | 1,319.33" in rows(four())
    assert "Total | 4,190.58 | 579.93 | 0.00 | 3,610.66" in rows(four())


def test_inputs_are_tabled_and_one_that_never_differs_is_said_once():
    assert {"1. Farm A | 12,000 | 1,000†", "4. Farm D | – | 366†"} <= set(rows(four()))
    assert words(four()).count("ndy = 300 day · the same for every site and year") == 1


def test_a_small_mean_keeps_its_digits_and_many_items_get_rows():
    cases = [farm("0.004") for _ in range(4)]
    for case, kind in zip(cases[1:], ["boar", "sow", "nursery"], strict=True):
        case["values"] = [v | {"item": kind} if v.get("item") else v for v in case["values"]]
    assert "3. Farm C | Sow | 0.004† | 366†" in rows(project(*cases))


def test_each_form_of_an_equation_is_printed_once_with_its_sites():
    text = words(four())
    assert text.count("VSi,y = Wi / Wdefault × VSdefault × ndy") == 1
    assert re.search(r"Np,i,y\) / d [^=]*Sites: 1–3 Ni,y = [^=]*/ 365 [^=]*Sites: 4 ", text)
    assert "PEEL,y = 0: does not apply. Sites: 4" in text


def test_a_value_that_differs_names_its_sites():
    table = "\n".join(rows(four()))
    assert re.search(
        r"Mean live weight in the pens: Fattening pig \| 60 kg \|.* \| 1, 3, 4\n", table
    )
    assert re.search(r"\| 75 kg \|.*Weighed at sale.* \| 2\n", table)
    assert re.search(r"\| 0.94 \|.* \| All\n", table)


def test_an_overridden_default_is_listed_with_its_reason_and_sites():
    cooler = farm(1000, None, {"parameter": "MCF", "value": "0.7", "reason": "In the hills"})
    table = rows(project(farm(1000), cooler, farm(1000), cooler))
    assert any(row.endswith("| 0.8 | 0.7 | In the hills | 2, 4") for row in table)


def test_a_condition_that_one_site_has_not_confirmed_stands_out():
    dossier = four()
    for number in range(1, 5):
        dossier = with_site(dossier, number, conditions=((same("It is flared."), number != 4),))
    assert {"1. It is flared. | Confirmed | 1–3", " | Not confirmed | 4"} <= set(rows(dossier))


def test_three_sites_keep_a_part_each_and_so_does_a_site_of_another_methodology():
    assert words(project(*[farm(1000)] * 3)).count("VSi,y = Wi") == 3
    mixed = project(farm(1), case_of(dossiers.LANDFILL), farm(2), farm(3), farm(4))
    assert "Sites | 1, 3–5" in rows(mixed)
    text = words(mixed)
    assert text.count("VSi,y = Wi") == text.count("Monthly readings") == 1
    assert "Activity: 2. Farm B" in text


@pytest.mark.parametrize("name", VALID[::3])
def test_any_methodology_is_tabled_with_its_expected_figures(name):
    dossier = project(*[case_of(name)] * 4)
    shown = figures(dossier)
    for year, wanted in expected(name)["years"].items():
        for key in {"PE", "LE"} & wanted.keys():
            cell = shown.get((key, None, None)) or shown[key, 4, year]
            assert abs(Decimal(cell.replace(",", "")) - Decimal(wanted[key])) <= Decimal("0.005")
    text = words(dossier)
    assert all(text.count(ruling.text.en) == 1 for ruling in dossier.activities[0].result.rulings)


def test_logs_estimates_and_meter_errors_are_disclosed():
    text = words(project(*[case_of("meters-lapsed-and-estimated")] * 4))
    assert text.count("The mean of the week before") >= 1
    assert re.search(r"Meter errors applied.*Dec 2023 – Jan 2024 [^|]*?Gas meter", text)
    dossier = project(*[logged.landfill()] * 4)
    text = words(dossier)
    assert all(text.count(log.description.en) == 1 for log in dossier.activities[0].result.logs)


def test_what_is_missing_names_its_sites():
    short = farm(1000)
    short["values"].remove(dossiers.find(short, "nd", "2024-03"))
    table = rows(project(farm(1000), short, farm(1000), short))
    assert any("nd Mar 2024" in row and row.endswith("| 2, 4") for row in table)


def test_warnings_of_a_kind_are_worded_once_and_keep_each_sites_figures_and_explanation():
    warnings = tuple(
        ExplainedWarning(
            code="jump",
            message=same(f"March, at {kwh} kWh, is far above 2024's mean."),
            explanation=explanation,
            activity_id=site,
            tonnes=Decimal(tonnes),
        )
        for site, kwh, tonnes, explanation in [
            (103, "9,100.5", 40, "<b>A new pump</b>"),
            (101, "7,000", 30, ""),
            (104, "800", 20, "<b>A new pump</b>"),
        ]
    )
    assert (
        "March, at [a] kWh, is far above 2024's mean. "
        "3. Farm C: a = 9,100.5 · 40 tCO₂e at stake 4. Farm D: a = 800 · 20 tCO₂e at stake "
        "The developer's explanation: <b>A new pump</b> "
        "1. Farm A: a = 7,000 · 30 tCO₂e at stake Not yet explained"
    ) in words(replace(four(), warnings=warnings))


@pytest.mark.parametrize(
    "texts",
    [
        [
            "CO2 is −1.5 in 2024.",
            "CO2 is 12,000 in 2025.",
            "CO2 is 3 in 2025.",
            "N2O is 3 in 2025.",
        ],
        ["มิเตอร์ (M-01) ถึง 1 ม.ค. 2568", "มิเตอร์ (7B) ถึง 31 ม.ค. 2568", "มิเตอร์ (M-3) ถึง 2 ม.ค. 2568"],
    ],
)
def test_joined_messages_lose_nothing(texts):
    joined = messages.joined(messages.SiteMessage(None, "code", text) for text in texts)
    restored = []
    for message in joined:
        for case in message.every_case:
            text = message.wording
            for letter, figure in re.findall(r"(\w) = ([^;]+)", case.figures):
                text = text.replace(f"[{letter}]", figure)
            restored.append(text)
    assert restored == texts
    assert len(joined) == len(texts) - 2


@pytest.mark.parametrize(
    ("numbers", "named"),
    [
        (range(1, 31), "All"),
        ([3, 4, 6, 7, 8], "3, 4, 6–8"),
        (range(1, 30), "1–29"),
        ({*range(1, 31)} - {4, 8, 20}, "All but 4, 8, 20"),
    ],
)
def test_sites_are_named_in_the_shorter_way(numbers, named):
    assert among(set(numbers), set(range(1, 31))) == named


@cache
def submitted():
    def file(number, name, **fields):
        return EvidenceRecord(id=number, name=name, sha256=str(number) * 64, size=9, **fields)

    january, march = Cell("EC_PJ", "", "2024-01"), Cell("EC_PJ", "", "2024-03")
    calibration = CalibrationRecord(
        calibrated_on=date(2023, 6, 1), valid_until=date(2025, 5, 31), certificate=file(3, "c.pdf")
    )
    meter = MeterRecord(
        name="Pump", serial="P-7", measures=Cell("EC_PJ"), calibrations=(calibration,)
    )
    dossier = with_site(four(), 1, evidence=(file(1, "a.pdf", supports=(january,)),))
    dossier = with_site(
        dossier,
        2,
        name="ฟาร์มน้ำใส",
        site="Example district",
        evidence=(file(2, "b.pdf", supports=(january,), outdated=(march,)),),
        meters=(meter,),
        notes=((march, "The bill came late."),),
    )
    return replace(dossier, version=1, dated=date(2025, 2, 1))


def test_evidence_meters_and_notes_are_listed_by_site():
    table = rows(submitted())
    assert f"E002 | 2 | b.pdf (9 bytes) | {'2' * 64}" in table
    assert "2 | Electricity used, EC_PJ Mar 2024 | The bill came late." in table
    assert any("P-7; calibrated 1 Jun 2023, valid until 31 May 2025 (E003)" in row for row in table)
    assert "Changed since its evidence: Electricity used, EC_PJ Mar 2024" in words(submitted())


def test_the_pdf_keeps_thai_as_it_was_typed():
    assert "2. ฟาร์มน้ำใส · Example district" in pdf_text(render_pdf(submitted(), "th"))


def test_an_annex_is_one_sites_whole_working_with_the_reports_numbers_and_fingerprint():
    dossier = submitted()
    text = plain(annex.render_html(dossier, numbered(dossier)[1], "en"))
    assert dossier.fingerprint in text
    assert "75 / 50 × 0.3 × 300 = 135" in text
    assert "Evidence E002–E003" in text.replace("EvidenceE", "Evidence E")
    assert not {"a.pdf", "E001", "Farm"} & set(text.split())
