"""The tonnes at stake in a warning, wherever warnings are shown."""

import json
from decimal import Decimal

import pytest
from django.urls import reverse

from tests import factories
from tests.api.calling import Caller, token_of
from tests.checks.conftest import GENERATED, USED
from tests.checks.test_explanations import explain_all, submit
from tests.checks.years import support
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.checks.service import checked_dossier, run_checks
from tgo_portal.reports.report import render_html


def reduction(period):
    return live_dossier(period).totals.total["ER"]


def near(tonnes):
    return pytest.approx(tonnes, abs=Decimal("0.01"))


@pytest.fixture
def slipped(clean, activity):
    """A small slip in the first series that is checked, and a large one in the second."""
    factories.fill(clean, activity, "EG_PJ", [*GENERATED[:2], 200_000])
    factories.fill(clean, activity, "EC_PJ", [8_012_000])
    support(clean, activity)
    return clean


def test_readings_without_evidence_put_all_that_they_give_at_stake(period, activity):
    factories.fill(period, activity, "EG_PJ", GENERATED)
    factories.fill(period, activity, "EC_PJ", USED)
    total = live_dossier(period).totals.total
    stakes = {w.places[0].parameter: w.tonnes for w in run_checks(period).warnings if w.places}
    assert (stakes["EG_PJ"], stakes["EC_PJ"]) == (near(total["BE"]), near(total["PE"]))


def test_an_emission_typed_as_0_puts_its_usual_month_at_stake(clean, activity):
    factories.fill(clean, activity, "EC_PJ", [0])
    support(clean, activity)
    [warning], claimed = run_checks(clean).warnings, reduction(clean)
    factories.fill(clean, activity, "EC_PJ", [sorted(USED[1:])[5]])
    assert warning.tonnes == near(claimed - reduction(clean))
    assert warning.tonnes > 3


def test_the_most_tonnes_come_first(slipped):
    first, second = run_checks(slipped).dossier.warnings
    assert (first.code, second.code) == ("unit_slip", "outlier")
    assert first.tonnes > second.tonnes > 0


def test_the_page_the_report_and_the_api_give_the_tonnes(signed_in, slipped, developer):
    expected = [warning.tonnes for warning in run_checks(slipped).warnings]
    url, caller = reverse("checks:period", args=[slipped.pk]), Caller(token_of(developer))
    explain_all(slipped, "As billed")
    for version in (None, 1):
        for text in (signed_in.get(url).text, render_html(checked_dossier(slipped), "en")):
            at = [text.index(f"{tonnes:,.0f} tCO₂e at stake") for tonnes in expected]
            assert at == sorted(at)
        answer = caller.get(f"periods/{slipped.pk}/checks").json()
        assert (answer["submission"], answer["errors"]) == (version, [])
        assert [Decimal(warning["tonnes"]) for warning in answer["warnings"]] == expected
        assert answer["warnings"][0]["explanation"] == "As billed"
        assert answer["warnings"][0]["cells"] == [
            {"parameter": "EC_PJ", "item": None, "month": "2024-01", "year": None}
        ]
        if version is None:
            submit(slipped)


def test_the_api_gives_an_open_periods_errors(period, activity, developer):
    answer = Caller(token_of(developer)).get(f"periods/{period.pk}/checks").json()
    assert {error["code"] for error in answer["errors"]} == {"missing_reading"}


def test_a_warning_that_was_frozen_without_tonnes_is_written_without_them(slipped):
    stored = json.loads(run_checks(slipped).dossier.content)
    for warning in stored["warnings"]:
        del warning["tonnes"]
    dossier = Dossier.load(json.dumps(stored).encode())
    del vars(dossier)["content"]
    assert json.loads(dossier.content)["warnings"] == stored["warnings"]
    assert "at stake" not in render_html(dossier, "en")


def test_er_above_the_estimate_puts_the_excess_at_stake(clean):
    clean.crediting_period.expected_er = Decimal(20_000)
    [warning] = run_checks(clean).warnings
    assert (warning.code, warning.tonnes) == ("above_estimate", near(reduction(clean) - 20_000))
