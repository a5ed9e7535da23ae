"""What must hold of any log, tried on seeded random ones."""

import random
from datetime import date, timedelta

import pytest

from methodologies import logs
from methodologies.engine.period import Period
from methodologies.logs.tracing import trace_log
from tests.methodologies.building import close
from tests.methodologies.logs.building import setup

START = date(2023, 10, 1)
SETTINGS = {"register": {"multiplier": "40", "rolls_over_at": "1000"}}
SETTINGS |= {
    key: {"complete": True} for key in ("entries", "gas", "rated_power", "fuel_rate", "heat")
}
SEEDS = range(12)


def random_log(method, rng):
    """A valid log that covers 2024, with several rows on some days."""
    log, day, dial, rows = setup(method, **SETTINGS.get(method, {})), START, 900, []
    while day < date(2025, 2, 1):
        step = rng.choice([0, 0, 1, 2, 9, 20, 31])
        cells = {key: f"{rng.uniform(1, 90):.3f}" for key in rng.choice(log.method.column_sets)}
        if method in ("spans", "batches"):
            step += 1
            length = step - 1 if method == "spans" else rng.randrange(60)
            cells |= {"from": day, "to": day + timedelta(length)}
        else:
            cells["date"] = f"{day}T{len(rows) // 60:02}:{len(rows) % 60:02}"
        if method == "register":
            cells["reading"], dial = dial, (dial + 7 * step + rng.randrange(3)) % 1000
        elif method == "samples":
            cells["weight"] = rng.randrange(1, 9000)
        elif method == "head_counts":
            cells["head"] = rng.choice([0, rng.randrange(500)])
        elif "gross" in cells or "h_out" in cells:
            cells["gross" if "gross" in cells else "h_out"] = rng.randrange(100, 3000)
        rows.append(logs.read_row(log, cells))
        day += timedelta(step)
    return log, rows


def random_days(rng, count):
    return sorted(date(2024, 1, 1) + timedelta(n) for n in rng.sample(range(366), count))


def outcome(log, rows, period):
    found = logs.derive(log, rows, period, whole=False)
    assert found.faults == ()
    return found.months, found.notices, trace_log(log, found.rows, log.unit)


@pytest.mark.parametrize("method", logs.METHODS)
def test_row_order_changes_nothing(method):
    for rng in map(random.Random, SEEDS):
        log, rows = random_log(method, rng)
        if method != "head_counts":  # whose counts of one day need their times
            rows = [row._replace(time="") for row in rows]
        period = Period(*random_days(rng, 2))
        assert outcome(log, rng.sample(rows, len(rows)), period) == outcome(log, rows, period)


@pytest.mark.parametrize("method", logs.METHODS)
def test_the_rows_that_bear_on_a_period_give_what_the_whole_log_gives(method):
    for rng in map(random.Random, SEEDS):
        log, rows = random_log(method, rng)
        period = Period(*random_days(rng, 2))
        bearing = logs.bearing_rows(log.method, rows, period)
        assert len(bearing) < len(rows)
        assert outcome(log, bearing, period) == outcome(log, rows, period)


@pytest.mark.parametrize("method", [key for key in logs.METHODS if key != "samples"])
def test_sums_and_pig_days_of_two_periods_add_up_to_those_of_both(method):
    def total(period):
        months = logs.derive(log, rows, period, whole=False).months.values()
        return sum(m.values[log.parameter.name] * m.values.get("N_da", 1) for m in months)

    for rng in map(random.Random, SEEDS):
        log, rows = random_log(method, rng)
        first, middle, last = random_days(rng, 3)
        parts = total(Period(first, middle)) + total(Period(middle + timedelta(1), last))
        assert parts == close(total(Period(first, last)))


def test_pig_days_are_those_counted_one_day_at_a_time():
    for rng in map(random.Random, SEEDS):
        log, rows = random_log("batches", rng)
        year = Period(date(2024, 1, 1), date(2024, 12, 31))
        for slot, month in logs.derive(log, rows, year).months.items():
            heads = [
                sum(sum(row.numbers.values()) / 2 for row in rows if row.day <= day < row.end)
                for day in (slot.first_day + timedelta(n) for n in range(slot.last_day.day))
            ]
            assert month.values["N_da"] == sum(map(bool, heads))
            assert month.values["N_p"] * month.values["N_da"] == close(sum(heads))
