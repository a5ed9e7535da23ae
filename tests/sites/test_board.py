"""The board of sites by months, and the comparison with peers."""

import random
from datetime import date

import pytest
from django.http import QueryDict
from django.urls import reverse

from methodologies import catalogue
from methodologies.engine.cells import SeriesKey, Slot
from tests import factories
from tgo_portal.sites.board import page
from tgo_portal.sites.board.peers import find_outliers

from .farms import make_farm

SWINE = catalogue.find("T-VER-METH-WM-08")
MONTHS = [Slot(f"2024-{month:02}") for month in range(1, 13)]


def farm(heads, kwh, months=MONTHS):
    return {
        (SeriesKey("N_p", "fattening"), "head"): dict.fromkeys(MONTHS, heads),
        (SeriesKey("N_da", "fattening"), "day"): {month: month.last_day.day for month in MONTHS},
        (SeriesKey("EC_PJ"), "kWh"): dict.fromkeys(months, kwh),
    }


def ordinary_farms(count, seed):
    """200 to 20,000 pigs. A pig costs less on a large farm, and farms differ by about a fifth."""
    chance = random.Random(seed)
    herds = (200 * 100 ** chance.random() for _ in range(count))
    return {n: farm(h, 2 * h**0.9 * chance.lognormvariate(0, 0.2)) for n, h in enumerate(herds)}


@pytest.mark.parametrize("count", [5, 10, 30, 300])
def test_ordinary_farms_of_any_size_are_not_flagged(count):
    assert [find_outliers(SWINE, ordinary_farms(count, seed)) for seed in range(5)] == [{}] * 5


def test_tenfold_slips_are_flagged_both_ways_and_do_not_hide_each_other():
    slips = {101: farm(2000, 20_000), 102: farm(2000, 21_000), 103: farm(2000, 190)}
    found = find_outliers(SWINE, ordinary_farms(10, 0) | slips)
    assert {pk: own[0].ratio for pk, own in found.items()} == {101: 10, 102: 10.5, 103: 0.095}


def test_missing_months_are_not_zeros_and_four_sites_are_too_few():
    alike = {n: farm(1000, 900) for n in range(5)}
    assert find_outliers(SWINE, alike | {9: farm(1000, 900, MONTHS[:3])}) == {}
    assert find_outliers(SWINE, {n: farm(1000, 900 if n else 90_000) for n in range(4)}) == {}


def test_a_methodology_without_a_herd_is_compared_by_its_main_amount():
    def kitchen(tonnes, kwh):
        amounts = {(SeriesKey("W"), "t"): tonnes, (SeriesKey("EC_PJ"), "kWh"): kwh}
        return {key: dict.fromkeys(MONTHS, amount) for key, amount in amounts.items()}

    sites = {n: kitchen(10 * n, 200 * n) for n in range(1, 7)} | {7: kitchen(10, 3000)}
    ((pk, (found,)),) = find_outliers(catalogue.find("T-VER-S-METH-09-07"), sites).items()
    assert (pk, found.size, found.ratio, found.median) == (7, "W", 300, 20)


def fill_farm(period, name, kwh):
    site = make_farm(period.project, name)
    factories.fill(period, site, "N_p", 1000, item="fattening")
    factories.fill(period, site, "N_da", [m.last_day.day for m in MONTHS], item="fattening")
    for parameter, value in {"nd": 28, "MS_BL": "0.9", "MS_P": "0.9", "EC_PJ": kwh}.items():
        factories.fill(period, site, parameter, value)
    return site


def test_each_month_says_what_it_lacks_and_leads_to_the_grid(signed_in, period):
    site = fill_farm(period, "Gap", [900, 910, 880, 930, 905, 890, 9200, 915, 925, 885, 895])
    factories.register_meters(site)
    text = signed_in.get(reverse("sites:board", args=[period.pk])).text
    assert 'aria-label="Dec 2024: Missing, No source document"' in text
    assert 'aria-label="Jul 2024: Warning to explain, No source document"' in text
    assert 'aria-label="Nov 2024: No source document"' in text
    assert reverse("grid:activity", args=[period.pk, site.pk]) + "?month=2024-12" in text


def test_a_month_that_is_not_over_is_not_missing(period):
    make_farm(period.project, "Empty")
    (row,) = page.Board(period, QueryDict(), date(2024, 2, 29)).rows
    assert [cell.state for cell in row.cells[:3]] == ["missing", "waiting", "waiting"]


def test_the_board_is_filtered_and_paged_and_follows_a_correction(signed_in, period, monkeypatch):
    monkeypatch.setattr(page, "SITES_A_PAGE", 4)
    sites = [
        fill_farm(period, f"Farm {n}", kwh)
        for n, kwh in enumerate([800, 900, 900, 9000, [950] * 6])
    ]

    def rows(**query):
        url = reverse("sites:board", args=[period.pk], query=query)
        return {row.site.name: row.outliers for row in signed_in.get(url).context["board"].rows}

    assert list(rows(page=2)) == list(rows(show="missing")) == list(rows(q="RM 4")) == ["Farm 4"]
    words = "Electricity used: 9 kWh a head a month. The median of 5 sites is 0.9."
    assert rows(show="outlying") == {"Farm 3": [words]}
    factories.fill(period, sites[3], "EC_PJ", 900)
    assert rows(show="outlying") == {}


def test_a_long_period_is_shown_a_year_at_a_time(project):
    period = factories.make_period(project, date(2021, 7, 1), date(2024, 12, 31))
    make_farm(project, "A")
    board = page.Board(period, QueryDict("year=2021"), date(2025, 1, 1))
    assert list(board.columns) == [f"2021-{month:02}" for month in range(7, 13)]
