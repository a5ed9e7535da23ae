"""A pig farm whose pens stand empty between batches explains that once."""

import hashlib
import json
from datetime import date
from random import Random

import pytest
from django.urls import reverse

from tests import factories
from tests.checks import years
from tests.checks.test_explanations import explain_all
from tgo_portal.checks.models import Explanation
from tgo_portal.checks.service import run_checks

EMPTY_PENS = "The pens stood empty between batches"


def stopping(shape, months, share):
    return lambda random, slot, days: round(
        shape(random, slot, days) * (share if slot[5:] in months else 1)
    )


def farm(*empty):
    series = {
        ("N_p", "fattening"): stopping(years.level(9000, season=0.05, noise=0.03), empty, 0.2),
        ("N_da", "fattening"): stopping(years.every_day, empty, 0.2),
        ("nd", ""): years.every_day,
        ("MS_BL", ""): years.constant(1),
        ("MS_P", ""): years.constant(1),
        ("EC_PJ", ""): stopping(years.flow(4300, season=0.05, noise=0.03), empty, 0.25),
    }
    return years.PLANTS["swine"]._replace(series=series)


@pytest.fixture
def pigs(project):
    return years.set_up(project, farm())


@pytest.fixture
def first_year(project, pigs):
    period = factories.make_period(project, date(2023, 1, 1), date(2023, 12, 31))
    years.run(period, pigs, farm("05", "11"), Random(1))
    return period


def test_one_explanation_covers_the_months_and_series_of_a_routine(first_year):
    [routine] = run_checks(first_year).warnings
    assert {(cell.parameter, cell.slot) for cell in routine.places} == {
        (name, month) for name in ("N_p", "EC_PJ") for month in ("2023-05", "2023-11")
    }
    assert routine.tonnes == sum(part.tonnes for part in routine.parts)
    explain_all(first_year, EMPTY_PENS)
    found = run_checks(first_year)
    assert found.ready
    assert [warning.explanation for warning in found.dossier.warnings] == [EMPTY_PENS]
    explain_all(first_year, "")
    assert not Explanation.objects.exists()


def test_a_slip_in_another_month_is_not_taken_for_the_routine(first_year, pigs):
    factories.fill(first_year, pigs, "EC_PJ", [4_300_000])
    years.support(first_year, pigs)
    assert sorted(w.code for w in run_checks(first_year).warnings) == ["outlier", "unit_slip"]


def test_only_the_part_whose_figure_changed_is_asked_about_again(first_year, pigs):
    explain_all(first_year, EMPTY_PENS)
    factories.fill(first_year, pigs, "EC_PJ", [4310, 4020, 4420, 4280, 900])
    years.support(first_year, pigs)
    [again] = run_checks(first_year).unexplained
    assert ({cell.parameter for cell in again.places}, again.lapsed) == ({"EC_PJ"}, EMPTY_PENS)


def test_the_next_period_is_offered_the_words_but_must_take_them(signed_in, first_year, pigs):
    explain_all(first_year, EMPTY_PENS)
    period = factories.make_period(first_year.project)
    years.run(period, pigs, farm("04", "10"), Random(2))
    [routine] = run_checks(period).unexplained
    assert routine.suggested == EMPTY_PENS
    page = signed_in.get(reverse("checks:period", args=[period.pk])).text
    assert f'data-reuse="{EMPTY_PENS}"' in page


def test_explanations_that_release_1_0_0_stored_for_each_series_hold(first_year, pigs, developer):
    """The keys and figures are made here as that release made them."""
    for parameter, item in (("N_p", "fattening"), ("EC_PJ", "")):
        named = json.dumps(["outlier", pigs.pk, [[parameter, item]], ""])
        readings = first_year.readings.filter(parameter=parameter, slot__in=["2023-05", "2023-11"])
        Explanation.objects.create(
            period=first_year,
            key=hashlib.sha256(named.encode()).hexdigest()[:16],
            figures={reading.slot: f"{reading.value:f}" for reading in readings},
            text=f"About {parameter}",
            written_by=developer,
        )
    found = run_checks(first_year)
    assert found.ready
    assert {warning.explanation for warning in found.warnings} == {"About N_p", "About EC_PJ"}
