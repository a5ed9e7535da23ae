"""Only a plain file is read in silence. Each doubted file here has a plain twin."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.imports.sheets import DONATION, LANDFILL, SWINE, YEAR, suspicion, understand, workbook
from tests.imports.test_unexplained import (
    GROSS,
    LOADS,
    SOLD,
    TARE,
    TICKET,
    doubts,
    loads,
    monthly,
    once,
    text,
)

DIAL = [50_000 + sum(SOLD[:n]) for n in range(10)]
ENDS = ("Current reading", lambda n: DIAL[n + 1])
ENGINES = ("Engine 1", lambda n: SOLD[n] // 3), ("Engine 2", lambda n: SOLD[n] - SOLD[n] // 3)


def fifth_as(figure, cells=SOLD):
    return [*cells[:4], figure, *cells[5:]]


def hourly(*skipped):
    times = (datetime(2024, 1, 1, tzinfo=UTC) + timedelta(hours=6 * n) for n in range(60))
    rows = ([f"{time:%Y-%m-%d %H:%M}", LOADS[n]] for n, time in enumerate(times))
    return [["Time", "EG_PJ (kWh)"], *(row for n, row in enumerate(rows) if n not in skipped)]


TWINS = {
    "a cost at an unlikely price": (
        monthly(("Baht", lambda n: SOLD[n] * 4)),
        monthly(("Baht", lambda n: SOLD[n] * 40)),
        "B2",
    ),
    "a target copied into the readings": (
        monthly(("Target", lambda n: 470_500 + n * n)),
        monthly(("Target", once(SOLD[4], 470_500))),
        "B6",
    ),
    "a dial that begins before the last one ended": (
        monthly(("Previous reading", DIAL.__getitem__), ENDS),
        monthly(
            ("Previous reading", fifth_as(DIAL[4] - 9000, DIAL).__getitem__),
            ENDS,
            cells=fifth_as(SOLD[4] + 9000),
        ),
        "B6",
    ),
    "an engine left out of the sum": (
        monthly(*ENGINES),
        monthly(*ENGINES, cells=fifth_as(SOLD[4] - SOLD[4] // 3)),
        "B6",
    ),
    "a share of gross less tare": (
        loads(GROSS, TARE),
        loads(GROSS, TARE, cells=[round(load * 0.9) for load in LOADS]),
        "C1",
    ),
    "a cold flare": (
        monthly(("Temperature", lambda n: 950 + n * n % 7)),
        monthly(("Temperature", once(32, 950))),
        "B6",
    ),
    "a ticket that is skipped": (loads(TICKET), loads(("Ticket", lambda n: n + (n > 4))), "C7"),
    "credit notes among tickets": (
        loads(TICKET),
        loads(("Ticket", lambda n: f"{'INV' if n % 3 else 'CN'}-{n}")),
        "C2",
    ),
    "a day that lacks a row": (hourly(), hourly(9), "has 4 rows on most days"),
    "a mishap to the meter": (
        monthly(("Remark", once("Filter replaced"))),
        monthly(("Remark", once("Meter replaced"))),
        "C6",
    ),
    "no in every row": (
        loads(("Received", lambda _: "Y")),
        loads(("Received", lambda _: "N")),
        "C2",
    ),
    "a mean that is not the rows'": (
        [*monthly(), ["Average", round(sum(SOLD) / 9)]],
        [*monthly(), ["Average", 470_000]],
        "B11",
    ),
    "a quarter that is not its months'": (
        [*monthly(), ["Q2", sum(SOLD[3:6])]],
        [*monthly(), ["Q2", sum(SOLD[3:6]) - 36_000]],
        "B11",
    ),
    "months pasted again": (monthly(), monthly(cells=[*SOLD, *SOLD[:3]]), "B11"),
    "round months": (monthly(), monthly(cells=[*SOLD, 480_000, 470_000, 490_000]), "B11"),
}


@pytest.mark.parametrize(("plain", "other", "named"), TWINS.values(), ids=TWINS)
def test_one_departure_from_plain_is_doubted(plain, other, named):
    assert not doubts(plain)
    assert named in doubts(other)


def formulas(_, sheet):
    for row, figure in enumerate(SOLD, 2):
        sheet.write_formula(f"B{row}", f"=C{row}+D{row}", None, figure)


def test_formulas_must_be_borne_out_by_their_rows_or_confirmed_once():
    assert not doubts(workbook(monthly(*ENGINES), edit=formulas))
    content = workbook(monthly(), edit=formulas)
    assert "B1: “EG_PJ (kWh)” holds formulas" in suspicion(content, LANDFILL, YEAR)
    confirmed = understand(content, period=YEAR, answer="keep").layout
    assert not understand(content, period=YEAR, saved=confirmed).doubts


def test_a_hidden_sheet_of_figures_is_doubted():
    other = ("Old", [[n, figure - 30_000] for n, figure in enumerate(SOLD)])
    assert "Old!A1" in doubts(workbook(monthly(), other, edit=lambda _, sheet: sheet.hide()))


@pytest.mark.parametrize(("name", "is_doubted"), [("Riverside school", False), ("canteen", True)])
def test_a_donation_must_go_to_people(name, is_doubted):
    rows = loads(("Recipient", once(name, "Wat Suan")), header="FSC (kg)")
    assert ("C6" in suspicion(text(rows), DONATION, YEAR)) == is_doubted


@pytest.mark.parametrize(("days", "is_doubted"), [(22, False), (31, True)])
def test_a_stoppage_must_show_in_the_days_run(days, is_doubted):
    rows = monthly(("Remark", once("shutdown")), header="nd", cells=[31, 29, 31, 30, days, 30])
    assert bool(suspicion(text(rows), SWINE, YEAR)) == is_doubted
