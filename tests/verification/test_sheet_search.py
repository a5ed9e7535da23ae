"""The search for a figure in its spreadsheet, on simulated sheets of a year's days."""

import math
import random
from datetime import date, timedelta
from decimal import Decimal

import pytest

from tgo_portal.imports.reader.files import open_sheets
from tgo_portal.verification.sheets.comparison import sought
from tgo_portal.verification.sheets.search import OutOfTime, SheetSearch

DAYS = [date(2024, 1, 1) + timedelta(n) for n in range(366)]
MONTHS = range(1, 13)


def daily(kwh):
    return ["date,kWh", *(f"{day},{kwh[day]}" for day in DAYS)]


def in_mwh_with_thai_dates(kwh):
    return [
        "วันที่;MWh",
        *(f"{d.day}/{d.month}/2567;{kwh[d] / 1000:.3f}".replace(".", ",") for d in DAYS),
    ]


def monthly_in_gj(kwh):
    return ["month,GJ", *(f"2024-{m:02},{total(kwh, m) * 0.0036:.4f}" for m in MONTHS)]


def dial_with_a_multiplier(kwh):
    lines, shown = ["Meter G1 (CT x 40)", "date,dial", "2023-12-31,1000"], 1000
    for day in DAYS:
        shown += kwh[day] / 40
        lines.append(f"{day},{shown:.3f}")
    return lines


def start_and_end(kwh):
    ends = [sum(total(kwh, n) for n in range(1, m + 1)) + 77_123 for m in range(13)]
    return ["month,start,end", *(f"2024-{m:02},{ends[m - 1]},{ends[m]}" for m in MONTHS)]


def peak_and_off_peak(kwh):
    return ["date,peak,off", *(f"{d},{kwh[d] // 3},{kwh[d] - kwh[d] // 3}" for d in DAYS)]


def two_meters_shuffled(kwh):
    rows = [f"{d},{name},{value}" for d in DAYS for name, value in (("G1", kwh[d]), ("aux", 311))]
    return ["date,meter,kWh", *random.Random(1).sample(rows, len(rows))]


def calendar(kwh):
    def row(n):
        return [str(kwh[day]) if day else "" for day in (day_or_none(m, n) for m in MONTHS)]

    return ["day,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"] + [
        ",".join([str(n), *row(n)]) for n in range(1, 32)
    ]


def days_across(kwh):
    return [",".join([f"M{m}", *(str(kwh[d]) for d in DAYS if d.month == m)]) for m in MONTHS]


def with_weekly_subtotals(kwh):
    lines = ["date,kWh"]
    for n, day in enumerate(DAYS):
        lines.append(f"{day},{kwh[day]} kWh")
        if n % 7 == 6:
            lines.append(f"Week,{sum(kwh[d] for d in DAYS[n - 6 : n + 1])}")
    return lines


SHAPES = [
    *(daily, in_mwh_with_thai_dates, monthly_in_gj, dial_with_a_multiplier, start_and_end),
    *(peak_and_off_peak, two_meters_shuffled, calendar, days_across, with_weekly_subtotals),
]


def day_or_none(month, number):
    return next((day for day in DAYS if (day.month, day.day) == (month, number)), None)


def total(kwh, month):
    return sum(value for day, value in kwh.items() if day.month == month)


def search_in(*sheets, deadline=math.inf):
    return SheetSearch([open_sheets("\n".join(lines).encode())[0] for lines in sheets], deadline)


@pytest.fixture(scope="module")
def kwh():
    chance = random.Random(14)
    return {day: chance.randint(12_000, 19_000) for day in DAYS}


@pytest.mark.parametrize("shape", SHAPES)
def test_honest_months_are_found_and_raised_ones_are_not(kwh, shape):
    search = search_in(shape(kwh))

    def found(rise):
        return sum(search.finds(sought(m, Decimal(total(kwh, m) + rise), "kWh")) for m in MONTHS)

    assert found(0) == 12
    assert found(18_000) <= 2  # a run of days can add up to it by chance


def test_a_billing_month_and_two_files_added(kwh):
    bill = sum(kwh[day] for day in DAYS if date(2024, 2, 26) <= day <= date(2024, 3, 25))
    assert search_in(daily(kwh)).finds(sought(3, Decimal(bill), "kWh"))
    other = dict.fromkeys(DAYS, 501)
    both = Decimal(total(kwh, 3) + 31 * 501)
    assert search_in(daily(kwh), daily(other)).finds(sought(3, both, "kWh"))


def test_a_loggers_hours_do_not_add_up_to_just_anything():
    chance = random.Random(14)
    hours = {(day, hour): chance.randint(500, 800) for day in DAYS[:121] for hour in range(24)}
    search = search_in(["time,kWh", *(f"{day} {h:02}:00,{n}" for (day, h), n in hours.items())])
    march = sum(value for (day, _hour), value in hours.items() if day.month == 3)
    assert search.finds(sought(3, Decimal(march), "kWh"))
    assert not search.finds(sought(3, Decimal(march + 18_000), "kWh"))


def test_a_mean_lies_among_its_months_samples():
    search = search_in(["date,COD", "2024-03-04,8200", "2024-03-18,9100", "2024-04-02,12000"])
    found = [search.finds(sought(3, Decimal(n), "mg/L", is_mean=True)) for n in (8710, 11_000)]
    assert found == [True, False]


@pytest.mark.parametrize(("typed", "found"), [("2.5", True), ("3.3", True), ("3", False)])
def test_a_figure_is_its_own_months_rounded_or_any_months_exactly(typed, found):
    search = search_in(["month,kg", "ก.พ.68,3300", "มี.ค.68,2460", "เม.ย.68,2700"])
    assert search.finds(sought(3, Decimal(typed), "t")) is found


def test_the_search_stops_at_its_deadline(kwh):
    with pytest.raises(OutOfTime):
        search_in(daily(kwh), deadline=0).finds(sought(3, Decimal(999_983), "kWh"))
