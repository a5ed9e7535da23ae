"""What looks harmless beside the figures is checked against them. Each test has a quiet twin."""

from calendar import monthrange
from datetime import timedelta

import pytest

from tests.imports.sheets import FEED, SWINE, YEAR, suspicion, workbook
from tests.imports.test_unexplained import DAYS, LOADS, QUARTER, SOLD, doubts, loads, monthly, text


def test_a_herd_must_be_the_balance_that_is_carried_on():
    opening = [900, 930, 905, 951, 940, 978, 960]
    dead = [4, 7, 3, 9, 5, 6]

    def herd(sign):
        rows = monthly(
            ("ยกมา", opening.__getitem__),
            ("รับเข้า", lambda n: opening[n + 1] - opening[n] + dead[n] + 50),
            ("ขาย", lambda _: 50),
            ("ตาย", dead.__getitem__),
            header="N_p[fattening]",
            cells=[opening[n + 1] + dead[n] + sign * dead[n] for n in range(6)],
        )
        return suspicion(text(rows), SWINE, YEAR)

    assert "does not go with “ยกมา”" in herd(1)
    assert not herd(-1)


def test_days_must_be_filled_by_their_hours():
    days = [monthrange(2024, month)[1] for month in range(1, 10)]

    def run(lost):
        hours = ("Hours run", lambda n: 24 * days[n] - lost * (n == 3))
        return suspicion(text(monthly(hours, header="nd", cells=days)), SWINE, YEAR)

    assert "does not go with “Hours run”" in run(240)
    assert not run(20)


@pytest.mark.parametrize(("name", "share"), [("1.1", 0.2), ("2", 0.48)])
def test_a_main_meter_is_not_added_to_those_that_it_feeds(name, share):
    def meters(name, share):
        fed = (f"EC_PJ[{name}]", lambda n: round(SOLD[n] * share / 100) + 7 * n % 5)
        other = ("EC_PJ[3]", lambda n: SOLD[n] // 200 - 9 * n)
        return doubts(monthly(fed, other, header="EC_PJ[1]", cells=[one // 100 for one in SOLD]))

    assert "as a main meter does" in meters(name, share)
    assert not meters("2", 0.2)


def test_weekdays_must_be_those_of_the_dates():
    def named(late):
        return doubts(loads(("Day", lambda n: f"{DAYS[n] + timedelta(late):%a}")))

    assert "does not go with “Day”" in named(1)
    assert not named(0)


def test_a_total_that_starts_again_is_doubted():
    quarters = [sum(SOLD[n - n % 3 : n + 1]) for n in range(9)]
    days = [sum(LOADS[n - n % 2 : n + 1]) for n in range(60)]
    times = [f"{DAYS[n // 2]} {11 + n % 2 * 12}:30" for n in range(60)]
    assert "starts again" in doubts(monthly(cells=quarters))
    assert "starts again" in doubts(loads(cells=days, days=times))
    assert "starts again" not in doubts(loads(days=times))


def test_tickets_on_a_sheet_of_notes_are_doubted():
    def listing(ticket):
        tickets = loads(("Ticket", lambda n: f"T{700 + n}"))
        return suspicion(workbook(tickets, ("List", [["Ticket"], [ticket]])), FEED, QUARTER)

    assert "“T705”" in listing("T705")
    assert not listing("T1")


@pytest.mark.parametrize(
    ("part", "whole"), [("« 1 - 91 / 140 »", "« 1 - 91 / 91 »"), ("Page 1 of 2", "Page 1 of 1")]
)
def test_a_pager_must_count_the_rows_that_are_there(part, whole):
    assert part in doubts([*loads(), [part]])
    assert not doubts([*loads(), [whole]])


def test_a_month_on_the_odometer_is_not_one_trip():
    def driven(*more):
        rows = monthly(*more, header="D_PJ[van] (km)", cells=[210, 260, 190, 305, 240, 280])
        return suspicion(text(rows), "T-VER-S-METH-09-09", YEAR)

    dial = [5000, 5210, 5470, 5660, 5965, 6205, 6485]
    assert "“Start”, “End”" in driven(("Start", dial.__getitem__), ("End", lambda n: dial[n + 1]))
    assert not driven(("Trips", lambda n: 20 + n * n % 7))
