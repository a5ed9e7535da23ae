from datetime import date, timedelta
from random import Random

import pytest

from methodologies import catalogue
from methodologies.engine.period import Period
from tests import factories
from tests.checks import years
from tests.logs.building import add, make_log
from tgo_portal.checks import unusual_months
from tgo_portal.checks.service import run_checks
from tgo_portal.checks.unusual_months import ComparableReading

YEAR = Period(date(2024, 1, 1), date(2024, 12, 31))
SPANS = [
    (date(2021, 3, 29), date(2022, 3, 10)),  # three days of the first month, ten of the last
    (date(2022, 3, 11), date(2023, 4, 1)),
    (date(2023, 4, 2), date(2023, 12, 31)),
    (YEAR.start, YEAR.end),
]
LATER_SPANS = [(date(2024, 3, 29), date(2025, 3, 10)), (date(2025, 3, 11), date(2026, 4, 1))]
SHAPES = {
    "steady": years.flow(8000, season=0.1, noise=0.03),
    "seasonal": years.flow(430_000),
    "very seasonal": years.flow(47, season=0.35, noise=0.12),
    "laboratory": lambda random, slot, days: years.level(9300)(random, slot, days) * days,
    "standby": years.standby,
    "harvest": years.harvest,
}


def test_every_methodology_has_a_plant():
    assert {p.code for p in years.PLANTS.values()} == {m.code for m in catalogue.editions()}


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("plant", years.PLANTS.values(), ids=years.PLANTS)
def test_ordinary_years_raise_nothing(developer, plant, seed):
    in_force = catalogue.find(plant.code).in_force
    spans = LATER_SPANS if in_force and in_force > YEAR.end else SPANS
    project = factories.make_project(developer, expected=40_000, started_on=spans[0][0])
    activity, random = years.set_up(project, plant), Random(seed)
    for span in spans:
        period = factories.make_period(project, *span)
        years.run(period, activity, plant, random)
        found = run_checks(period)
        assert [problem.message.en for problem in (*found.errors, *found.warnings)] == []
        assert found.ready


def daily(shape, seed):
    random, days = Random(seed), YEAR.days_of_month
    return [
        ComparableReading(month, shape(random, month, days(month)) / days(month))
        for month in YEAR.months
    ]


def planted(shape, seed, factor):
    levels = daily(shape, seed)
    n = Random(seed).choice([n for n, level in enumerate(levels) if level.size])
    levels[n] = levels[n]._replace(size=levels[n].size * factor)
    return levels, levels[n].slot


@pytest.mark.parametrize("shape", SHAPES.values(), ids=SHAPES)
def test_a_thousand_first_years_raise_hardly_an_alarm(shape):
    """A first year is the hardest, with only itself to go by."""
    histories = [daily(shape, seed) for seed in range(1000)]
    assert not any(map(unusual_months.slips, histories))
    assert sum(bool(unusual_months.outliers(levels)) for levels in histories) <= 2


@pytest.mark.parametrize("shape", ["steady", "seasonal", "very seasonal", "laboratory"])
@pytest.mark.parametrize(
    ("rule", "factor"),
    [
        (unusual_months.slips, 1000),
        (unusual_months.slips, 0.001),
        (unusual_months.outliers, 10),
        (unusual_months.outliers, 0.1),
    ],
)
def test_a_planted_fault_is_caught(shape, rule, factor):
    trials = [planted(SHAPES[shape], seed, factor) for seed in range(1000)]
    assert sum(rule(levels) == [slot] for levels, slot in trials) >= 990


def batches(random):
    """Fattening pigs, all in and all out, with two to three weeks of empty pens between."""
    arrival = date(2023, 10, 1) + timedelta(days=random.randrange(60))
    while arrival <= YEAR.end:
        sale, head = arrival + timedelta(days=random.randint(135, 150)), random.randint(7000, 7400)
        sold = round(head * random.uniform(0.95, 0.98))
        yield {"from": str(arrival), "to": str(sale), "head_in": str(head), "head_out": str(sold)}
        arrival = sale + timedelta(days=random.randint(14, 21))


@pytest.mark.parametrize("seed", range(4))
def test_a_farm_that_keeps_logs_explains_at_most_its_empty_pens(project, period, seed):
    kept = {("N_p", "fattening"), ("N_da", "fattening"), ("EC_PJ", "")}
    swine, random = years.PLANTS["swine"], Random(seed)
    typed = {key: shape for key, shape in swine.series.items() if not key[1]}
    farm = years.set_up(project, swine._replace(series=typed | dict.fromkeys(kept)))
    pens = make_log(farm, "N_p", "batches", item="fattening", until=YEAR.end)
    rows = list(batches(random))
    add(pens, *rows)
    meter = make_log(farm, "EC_PJ", "entries", until=YEAR.end)
    for_the_day = {
        day: 140 if any(row["from"] <= day < row["to"] for row in rows) else 30
        for day in (str(YEAR.start + timedelta(days=n)) for n in range(366))
    }
    add(
        meter,
        *({"date": d, "amount": f"{random.gauss(kwh, 8):.1f}"} for d, kwh in for_the_day.items()),
    )
    for name in ("nd", "MS_BL", "MS_P"):
        days = period.span.days_of_month
        figures = [typed[name, ""](random, month, days(month)) for month in YEAR.months]
        factories.fill(period, farm, name, figures)
    years.support(period, farm)
    years.support(None, farm)
    found = run_checks(period)
    assert found.errors == ()
    assert [warning.code for warning in found.warnings] in ([], ["outlier"])
