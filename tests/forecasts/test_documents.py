"""The workbook and the PDD draft."""

import io
import json
import subprocess
from datetime import date
from decimal import Decimal
from pathlib import Path

import docx
import openpyxl
import pytest
from django.core.management import CommandError, call_command

from methodologies import catalogue
from tests import factories
from tgo_portal.forecasts.files import pdd_details
from tgo_portal.forecasts.quantities import YearlyQuantity
from tgo_portal.forecasts.shown import ShownForecast
from tgo_portal.reports.pdd.document import render_html

from .designing import GENERATED, USED, expect, page_of, words

CASES = Path(__file__).parent.parent / "cases"


def draft(project, language="en"):
    shown = ShownForecast(project, {})
    return render_html(shown.forecast, pdd_details(shown), language)


def test_libreoffice_recalculates_the_workbooks(signed_in, planned, tmp_path):
    expect(planned, EG_PJ=YearlyQuantity(Decimal(6_000_000), growth=Decimal(7)))
    late = factories.make_activity(planned.project, first_day=date(2027, 1, 1))
    expect(late, EG_PJ=1_000_000, EC_PJ=0)
    response = signed_in.get(page_of(planned.project, "file", kind="xlsx"))
    book = openpyxl.load_workbook(io.BytesIO(response.getvalue()))
    [growth] = (row[4] for row in book["Inputs"] if row[0].value == "EG_PJ.growth")
    growth.value = 50
    book.save(tmp_path / "own.xlsx")  # openpyxl keeps the formulas and drops their values
    samples = ("forecast-swine", "forecast-animal-feed-decay")
    for name in samples:
        path = tmp_path / f"{name}.xlsx"
        call_command("calculate", CASES / f"{name}.json", xlsx=path, stdout=io.StringIO())
        openpyxl.load_workbook(path).save(path)
    command = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", tmp_path / "out", *tmp_path.glob("*.xlsx")]
    subprocess.run(command, check=True, capture_output=True, timeout=300)

    def summary(name):
        sheet = openpyxl.load_workbook(tmp_path / "out" / f"{name}.xlsx", data_only=True).active
        return {row[0]: row[4] for row in sheet.values}

    first = (6000 * 184 + (9000 + 1000) * 181) / 365 * GENERATED - 96 * USED
    assert summary("own")["1 · 1 Jul 2026 – 30 Jun 2027"] == pytest.approx(first)
    assert not any("Credits" in str(label) for label in summary("own"))
    for name in samples:
        wanted = json.loads((CASES / f"{name}.expected.json").read_text())["total"]["ER"]
        assert summary(name)["Total"] == pytest.approx(float(wanted))


def test_the_draft_follows_the_form_and_holds_the_developers_words(signed_in, planned):
    project = planned.project
    condition = f"{planned.code}:{next(iter(planned.methodology.conditions))}"
    texts = {"boundary": "- The **north** cell <script>", condition: "It is a municipal site."}
    signed_in.post(page_of(project, "pdd"), texts)
    markup = draft(project)
    text = words(markup.partition("</nav>")[2])
    order = ["1.1 The project", "1.2 Project boundary The north cell <script>", "1.3 Double"]
    order += ["1.4 Additionality To be written", "1.5 Crediting", "2.1 Methodology", "2.2 Cond"]
    order += [
        "It is a municipal site.",
        "2.3 Emission sources",
        "Municipal waste in a landfill CH₄",
    ]
    order += ["3.1 Baseline", "3.2 Project", "3.3 Leakage", "3.4 Emission", "3.5 Expected"]
    order += [f"Average a year {6000 * GENERATED:,.2f}", "4.1 Monitoring", "4.2 Param", "4.3 Mon"]
    positions = [text.index(heading) for heading in [*order, "Appendix: evidence"]]
    assert positions == sorted(positions)
    assert "<script>" not in markup
    assert "is not that form" in words(markup)
    fixed, monitored = text.partition("4.2 Param")[2].split("4.3 Mon")
    assert ("Oxidation" in fixed, "Oxidation" in monitored) == (True, False)
    assert ("6,000,000 kWh/year" in monitored, "6,000,000" in fixed) == (True, False)


def test_the_draft_opens_in_word_in_thai(signed_in, planned):
    response = signed_in.get(page_of(planned.project, "file", kind="docx", language="th"))
    document = docx.Document(io.BytesIO(response.getvalue()))
    assert "1.3 การนับซ้ำ" in [paragraph.text.strip() for paragraph in document.paragraphs]


def test_a_bundles_draft_works_one_site_and_lists_them_all(project):
    for number in range(1, 7):
        site = factories.make_activity(project, name=f"Site {number}")
        expect(site, EG_PJ=number * 111_000, EC_PJ=0)
    text = words(draft(project).partition("</nav>")[2])
    assert "Site 2" not in text.partition("3.1 Baseline")[2].partition("3.5 Expected")[0]
    assert "666,000 kWh" in text.partition("Appendix: each site")[2]
    assert f"Site 6 {666 * GENERATED:,.2f}" in text


def test_a_forecast_case_has_no_bundle(tmp_path):
    with pytest.raises(CommandError, match="claims no credits"):
        call_command("calculate", CASES / "forecast-swine.json", bundle=tmp_path / "a.zip")


def test_each_emission_source_names_results_of_its_methodology():
    listed = [one for one in catalogue.editions() if one.emission_sources]
    assert [len(one.emission_sources) for one in listed] == [4, 5, 7, 3]  # as in each §3
    for methodology in listed:
        for source in methodology.emission_sources:
            assert set(source.equations) <= set(methodology.results)
            assert all(name.startswith(source.part) for name in source.equations)
