"""Several activities together, and one period after another."""

from decimal import Decimal

import pytest

from methodologies import calculate
from methodologies.engine.totals import breaches, combine
from tests.methodologies.building import FEED, GWP, case, flare, reading, value


def entered(baseline, project=0):
    figures = {"BE_entered": baseline, "PE_entered": project, "LE_entered": 0}
    return calculate(case("ENTERED", *(value(n, v, year=2024) for n, v in figures.items())))


def farm(wastewater="by_threshold", depth=3):
    """Its wastewater gives 1,254.4 t, under January's share of the limit, 1,693.99."""
    fixed = {"distance": 1, "COD_inf": 1500, "COD_eff": 500, "pond_depth": depth}
    values = (GWP, reading("W", 1), reading("Q_ww", 200_000), *map(value, fixed, fixed.values()))
    options = {"landfill": "semi_aerobic", "landfill_model": "decay", "wastewater": wastewater}
    return calculate(case(FEED, *values, options=options))


def test_activities_are_added_before_rounding():
    totals = combine([entered("10.6"), entered("20.6")], [2024])
    assert (totals.total["ER"], totals.total["credits"]) == (Decimal("31.2"), 31)


@pytest.mark.parametrize(
    ("baseline", "owed", "credits", "left"),
    [("6.8", 0, 0, 4), (20, 4, 6, 0), (13, 4, 0, 1), (5, 4, 0, 9)],
)
def test_a_deficit_is_carried_until_it_is_paid(baseline, owed, credits, left):
    totals = combine([entered(baseline, 10)], [2024], Decimal(owed))
    assert (totals.total["credits"], totals.deficit_in, totals.deficit_out) == (credits, owed, left)


def test_three_thirds_make_a_whole_tonne():
    totals = combine([entered(Decimal(1) / 3)] * 3, [2024])
    assert (totals.total["ER"], totals.total["credits"]) == (1, 1)


def test_an_unknown_figure_leaves_the_total_unknown_and_the_deficit_standing():
    unknown = calculate(flare(reading("EC_PJ", 1)), provisional=True)
    totals = combine([entered(10), unknown], [2024], Decimal(3))
    assert (totals.total["BE"], totals.total["credits"], totals.deficit_out) == (136, None, 3)


@pytest.mark.parametrize(
    ("others", "blocked"),
    [
        (list, [0]),
        (lambda: [farm()], [1, 1]),
        (lambda: [farm("always")], [1, 0]),
        (lambda: [farm(depth=1)], [1, 0]),
        (lambda: [farm("methane_captured")], [0, 0]),
        (lambda: [entered(0, 439)], [0, 0]),
        (lambda: [entered(0, 440)], [1, 0]),
    ],
)
def test_the_wastewater_threshold_is_shared_by_the_project(others, blocked):
    assert [len(found) for found in breaches([farm(), *others()])] == blocked
