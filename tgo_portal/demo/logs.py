"""The demo's logs: weighbridge tickets, a meter's dial, and batches of pigs."""

import random
from collections.abc import Iterator
from datetime import date, timedelta

from methodologies.logs import read_row
from tgo_portal.accounts.models import User
from tgo_portal.evidence.actions.attachments import add_evidence
from tgo_portal.logs.actions.evidence import attach_to_log
from tgo_portal.logs.actions.logs import change_settings, declare_complete
from tgo_portal.logs.actions.rows import RowToSave, save_rows
from tgo_portal.logs.models import Log

from .plans import FICTION, TypicalReading

Cells = dict[str, object]

_DAYS_A_MONTH = 30.4
_MULTIPLIER = 10
_DAYS_A_BATCH, _DAYS_BETWEEN_BATCHES, _HOUSES = 140, 14, 2


def fill_log(log: Log, typical: TypicalReading, first: date, last: date, user: User) -> None:
    """Give the log made-up rows from the first day to the last, and a logbook as evidence."""
    make_rows, units, settings = {
        "entries": (_tickets, {"gross": "kg", "tare": "kg", "amount": "kg"}, {}),
        "register": (_dial_readings, {}, {"multiplier": str(_MULTIPLIER)}),
        "batches": (_batches, {}, {}),
    }[log.method]
    change_settings(log=log, units=units, settings=settings, user=user)
    rows = list(make_rows(typical, first, last, random.Random(f"{log.activity} {typical}")))
    save_rows(log=log, rows=[RowToSave(read_row(log.setup, row)) for row in rows], user=user)
    declare_complete(log=log, until=last, user=user)
    lines = [FICTION, ",".join(rows[0]), *(",".join(map(str, row.values())) for row in rows), ""]
    logbook = add_evidence(
        project=log.activity.project,
        content="\n".join(lines).encode("utf-8-sig"),
        name=f"logbook-{log.parameter}.csv",
        description=FICTION,
        user=user,
    )
    attach_to_log(log=log, row=None, evidence=logbook, user=user)


def _tickets(
    typical: TypicalReading, first: date, last: date, chance: random.Random
) -> Iterator[Cells]:
    """Yield a truck's load for every second day."""
    for number, day in enumerate(_every(2, first, last), 1):
        tare = chance.randrange(4_180, 4_260, 10)
        load = round(typical.usual * 2000 / _DAYS_A_MONTH * chance.uniform(0.8, 1.2), -1)
        yield {"date": day, "ref": f"DEMO-{number:04}", "gross": tare + int(load), "tare": tare}


def _dial_readings(
    typical: TypicalReading, first: date, last: date, chance: random.Random
) -> Iterator[Cells]:
    """Yield a weekly reading, from before the first day to the last."""
    reading = 20_000.0
    days = sorted({*_every(7, first - timedelta(days=3), last), last})
    for before, day in zip([days[0], *days], days, strict=False):
        daily = typical.usual / _DAYS_A_MONTH / _MULTIPLIER * chance.uniform(0.85, 1.15)
        reading += daily * (day - before).days
        yield {"date": day, "reading": f"{reading:.1f}"}


def _batches(
    typical: TypicalReading, first: date, last: date, chance: random.Random
) -> Iterator[Cells]:
    """Yield each house's batches. The houses take turns, and the last batches are not yet sold."""
    turn = _DAYS_A_BATCH + _DAYS_BETWEEN_BATCHES
    arrivals = _every(turn // _HOUSES, first - timedelta(days=turn // _HOUSES), last)
    for number, arrival in enumerate(arrivals, 1):
        pigs = round(typical.usual / _HOUSES * chance.uniform(1.08, 1.14))
        yield {
            "from": arrival,
            "to": min(arrival + timedelta(days=_DAYS_A_BATCH), last + timedelta(days=1)),
            "ref": f"DEMO-B{number:02}",
            "head_in": pigs,
            "head_out": round(pigs * chance.uniform(0.95, 0.98)),
        }


def _every(step: int, first: date, last: date) -> Iterator[date]:
    return (first + timedelta(days=n) for n in range(0, (last - first).days + 1, step))
