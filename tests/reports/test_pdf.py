import re
import subprocess
from dataclasses import replace
from decimal import Decimal
from functools import cache

import pytest
from django.utils.html import strip_tags

from methodologies.engine.cells import Cell
from methodologies.engine.text import Text, same
from tests.markup import unindented
from tests.reports import dossiers
from tests.reports.dossiers import LANDFILL, VALID, case_of, dossier_of, expected, pdf_text
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.reports.pdf import OwnAssets, to_pdf
from tgo_portal.reports.report import render_html, render_pdf


@cache
def submitted():
    return render_pdf(dossiers.bundled(), "th")


def words(dossier, language="en"):
    return " ".join(
        strip_tags(unindented(render_html(dossier, language))).replace("&#x27;", "'").split()
    )


def copied(body):
    """The words of a page, less its number."""
    content = to_pdf(f'<html lang="th"><link rel="stylesheet" href="asset:print.css">{body}')
    return [word for word in pdf_text(content).split() if not word.isdigit()]


def test_every_thai_syllable_is_copied_as_it_was_typed():
    letters = [chr(code) for code in range(ord("ก"), ord("ฮ") + 1) if chr(code) not in "ฤฦ"]
    tones = ("", "่", "้", "๊")
    endings = [vowel + tone for vowel in ("", "ั", "ิ", "ื", "ู") for tone in tones]
    endings += [f"{tone}ำ" for tone in tones]
    typed = [f"ก{letter}{ending}ใน" for letter in letters for ending in endings]
    lines = (" ".join(typed[n : n + 12]) for n in range(0, len(typed), 12))
    assert copied("<br>".join(lines)) == typed


def test_sara_am_pasted_as_two_characters_does_not_spoil_the_rest():
    assert " ".join(copied("น\u0e4d้า น้\u0e4dา ซ้ำ ท\u0e4dา ดำ")) == "น้ำ น้ำ ซ้ำ ทำ ดำ"


def test_thai_lines_break_between_words():
    lines = copied(f'<p class="w16">{"ระบบบำบัดน้ำเสียทำงานสม่ำเสมอ" * 12}')
    assert len(lines) > 10
    assert all(re.fullmatch("(ระบบ|บำบัด|น้ำ|เสีย|ทำงาน|สม่ำเสมอ)+", line) for line in lines)


def test_a_submitted_report_carries_its_number_and_hash_on_every_page():
    *pages, _ = pdf_text(submitted()).split("\f")
    fingerprint = dossiers.bundled().fingerprint
    assert fingerprint in pages[0]
    for number, text in enumerate(pages, 1):
        assert f"หน้า {number} จาก {len(pages)}" in text
        assert "ฉบับที่ส่งครั้งที่ 2" in text
        assert fingerprint[:16] in text
    assert "watermark" not in render_html(dossiers.bundled(), "th")


def test_the_contents_give_the_right_pages():
    pages = pdf_text(submitted()).split("\f")
    [listed] = re.findall(r"บัญชีหลักฐาน[ .]+(\d+)", pages[1])
    assert "6. บัญชีหลักฐาน" in pages[int(listed) - 1]


def test_it_is_an_a4_pdf_a_in_sarabun():
    def ask(*command):
        return subprocess.run(
            [*command, "-"], input=submitted(), capture_output=True, check=True
        ).stdout.decode()

    assert 'pdfaid:part="3"' in ask("pdfinfo", "-meta")
    assert "(A4)" in ask("pdfinfo")
    assert all("Sarabun" in line for line in ask("pdffonts").splitlines()[2:])


def test_a_draft_is_watermarked():
    assert 'class="watermark"' in render_html(dossier_of(case_of(LANDFILL)), "en")


@pytest.mark.parametrize("name", VALID)
def test_each_years_figures_and_every_equation_are_in_it(name):
    dossier = dossier_of(case_of(name))
    text = words(dossier)
    for figures in expected(name)["years"].values():
        for headline in {"PE", "ER"} & figures.keys() if dossier.has_baseline else ():
            assert f"{Decimal(figures[headline]):,.2f}".replace("-", "−") in text
    result = dossier.activities[0].result
    worked = {
        s.name for s in result.steps.values() if s.used and s.origin == "equation" and s.value
    }
    for quantity in map(result.quantities.get, worked - {"credits", "ER"}):
        assert quantity.label.en in text
    assert "?" not in text


def test_it_states_what_the_developer_declared():
    text = words(dossiers.bundled())
    for stated in (
        "Both engines ran all year.",
        "A second flare was added in June.",
        "Methane is collected from a landfill.Confirmed",
        "It is used or flared.Not confirmed",
        "Declared absent: Heat generated from the methane",
        "T-VER-S-METH-01-01 (figures entered)",
        "In force from 2021",
        "An unconfirmed value has not yet been checked",
        "Used for 2024, as the newest on file",
        "The credits are after a deficit of 120 tCO₂e",
        "0.10.12Measured on the cover",
        "Export meter, serial number EX-0001; calibrated 1 Dec 2023, valid until 30 Nov 2025",
        "EG_PJ Oct 2024: Engine 2 was down for nine days.",
        "The second engine came back from repair.",
        "Electricity used, EC_PJ Jan 2024 – Mar 2024, Jul 2024",
        "Deficit brought forward from the previous period−120",
        "Difference (+23.4%)5,849.07",
        "the project needs re-validation",
        "This is not TGO's form",
    ):
        assert stated in text


def test_an_equation_is_followed_by_its_numbers():
    text = words(dossier_of(case_of(LANDFILL)))
    assert "(1 − OX) × VCH4,biogas,y × FE × GWPCH4" in text
    assert "(1 − 0.1) × 50.26 × 0.9 × 28 = 1,139.9" in text


def test_a_threshold_is_followed_by_its_outcome():
    assert re.search(
        r"\d+ ≤ 200, so 0&nbsp;tCO₂e", words(dossier_of(case_of("09-07-lifetime-near")))
    )


def test_only_what_is_the_same_in_every_year_is_said_once():
    text = words(dossier_of(case_of("biomass-cultivation")))
    assert text.count("2,155.37 / 6.25") == text.count("2021–2023north = 2,155.37 / 6.25") == 1
    assert "2022 = 365 / 365" in text


def test_each_parameter_cites_its_evidence():
    dossier = dossiers.bundled()
    landfill = dossier.activities[0]
    bills = [replace(landfill.evidence[0], id=n) for n in range(10, 15)]
    bills[3] = replace(bills[3], supports=(Cell("GWP_CH4"),))
    text = words(replace(dossier, activities=(replace(landfill, evidence=tuple(bills)),)))
    assert "EvidenceE001–E003, E005 Methodology asks" in text
    assert "UnconfirmedEvidence: E004" in text
    assert "valid until 30 Nov 2025 EvidenceE006" in text


def test_a_bundled_project_gives_its_rulings_once_and_names_the_activity_on_each_page():
    dossier = dossiers.bundled()
    first = dossier.activities[0]
    dossier = replace(dossier, activities=(first, replace(first, id=8, name="Second cell")))
    text = words(dossier)
    assert text.count(first.result.rulings[0].text.en) == 1
    assert f"The same as for {first.name}." in text
    heads = [page.partition("\n")[0] for page in pdf_text(submitted()).split("\f")]
    assert [first.name in head for head in heads[2:6]] == [False, True, True, True]


def test_the_longest_names_fit_on_the_cover():
    dossier, long = dossiers.bundled(), "โครงการบำบัดน้ำเสียตัวอย่าง" * 20
    front = replace(dossier.front, developer=long[:200], owner=long[:300], location=long[:500])
    dossier = replace(dossier, title=Text("Example " * 37, long[:300]), front=front, activities=())
    cover = pdf_text(render_pdf(dossier, "th")).partition("\f")[0]
    assert dossier.fingerprint in cover


def test_a_net_emitter_carries_its_deficit_on():
    owed = -sum(year["credits"] for year in expected("11-02-net-emitter")["years"].values())
    text = words(dossier_of(case_of("11-02-net-emitter")))
    assert f"Deficit carried to the next period+{owed:,}" in text


def test_a_provisional_report_says_what_is_missing():
    text = words(dossiers.provisional())
    assert "These figures are provisional" in text
    assert "EG_PJ Mar 2024: The reading is missing." in text
    assert "Mar 2024Missing" in text


def test_a_statement_of_emissions_is_not_called_a_reduction():
    text = words(dossier_of(dossiers.without_baseline()))
    assert "this is a statement of emissions" in text
    assert "Emission reduction" not in text
    assert "Credits" not in text


def test_a_project_without_activities_still_has_a_report():
    assert "no activity yet" in words(replace(dossiers.bundled(), activities=()))


def test_a_stored_dossier_reads_the_same():
    dossier = dossiers.bundled()
    assert render_html(Dossier.load(dossier.content), "th") == render_html(dossier, "th")


def test_users_text_stays_text():
    typed = '"><img src="asset:x"><b>{{ 7 }}</b>'
    case = case_of(LANDFILL)
    case["values"] = [
        v | {"item": typed, "source": typed} if "item" in v else v for v in case["values"]
    ]
    front = replace(dossiers.bundled().front, operation=typed, changes=typed, developer=typed)
    html = render_html(replace(dossier_of(case), title=same(typed), front=front), "en")
    assert "<img" not in html
    assert html.count("&lt;img") > 8


def test_the_renderer_loads_only_the_projects_assets(tmp_path):
    private = tmp_path / "private.css"
    private.write_text("body::after { content: 'private words'; }")
    assert copied(f'<link rel="stylesheet" href="{private.as_uri()}">public') == ["public"]
    with pytest.raises(ValueError, match="own assets"):
        OwnAssets().fetch("asset:../settings.py")


def test_imported_readings_do_not_flood_the_page():
    case = case_of(LANDFILL)
    for row, month in enumerate(dossier_of(case).period.months, 2):
        dossiers.find(case, "EG_PJ", month)["source"] = f"log.xlsx B{row}"
    dossiers.find(case, "EG_PJ", "2024-01")["value"] = "277.7777777777777777777777778"
    text = words(dossier_of(case))
    assert "log.xlsx B2; log.xlsx B13; and 10 more" in text
    assert "Jan 2024277.778" in text


def test_estimates_and_meter_errors_are_printed_with_their_numbers():
    said = words(dossier_of(case_of("meters-lapsed-and-estimated")))
    assert "≈ 9.3" in said
    assert "3 days · Another method · The mean of the week before" in said
    assert "11.7 × (1 − max(1.5, 3.2) / 100 × 14 / 31)" in said
    assert "CDM's rule, seen at second hand; TGO's was not found" in said
