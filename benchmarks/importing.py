"""100,000 rows through `manage.py calculate --readings`: `python -m benchmarks.importing`."""

import csv
import json
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import islice, product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import xlsxwriter

from methodologies import catalogue
from methodologies.engine.period import Period
from tgo_portal.imports import reader

ROWS = 100_000
MOST_SECONDS, MOST_MEGABYTES = 10, 300
MOST_SECONDS_A_YEAR, MOST_FOR_SEVEN_YEARS = 3, 9

_FIRST_DAY = date(2023, 1, 1)
_METERS = 40
_CASE = {
    "format": 1,
    "methodology": "T-VER-S-METH-11-02",
    "period": {"start": "2023-01-01", "end": "2029-10-31"},
    "options": {"flare": "enclosed"},
    "values": [
        {"parameter": "GWP_CH4", "value": "28"},
        {"parameter": "EF_EC_PJ", "value": "0.5"},
    ],
}
_BARE = {
    "csv": "import csv, sys; list(csv.reader(open(sys.argv[1], encoding='utf-8')))",
    "xlsx": "import sys, python_calamine as c; "
    "c.load_workbook(sys.argv[1]).get_sheet_by_index(0).to_python()",
}
# A child's peak memory starts from its parent's, so a small process stands between them.
_METER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024 ** (1 + (sys.platform == "darwin")))
"""

Row = list[str | float | date]


class Cost(NamedTuple):
    seconds: float  # of CPU time
    megabytes: float


def run() -> list[str]:
    """Rows of the table that `python -m benchmarks` prints."""
    lines = []
    with TemporaryDirectory() as folder:
        case = Path(folder, "case.json")
        case.write_text(json.dumps(_CASE))
        for shape, rows in (("one reading a row", _listed), ("a day a row", _daily)):
            for kind, write in (("csv", _write_csv), ("xlsx", _write_xlsx)):
                path = Path(folder, f"readings.{kind}")
                write(path, islice(rows(random.Random(1)), ROWS + 1))
                lines.append(_line(f"Import {ROWS:,} rows, {shape}, .{kind}", case, path))
    return [*lines, _scaling_line()]


def _scaling_line() -> str:
    """Open, propose and apply in this process, for one year of 15-minute rows and for seven."""
    methodology = catalogue.find("T-VER-S-METH-11-02")
    seconds = []
    for years in (1, 7):
        days = [_FIRST_DAY + timedelta(n) for n in range(365 * years)]
        content = "\n".join(["date,time,EG_PJ", *_quarter_hours(days, random.Random(1))]).encode()
        scope = reader.ImportScope(methodology, Period(days[0], days[-1]))
        started = time.process_time()
        [log] = reader.propose(reader.open_sheets(content), scope).result.logs
        seconds.append(time.process_time() - started)
        assert len(log.rows) == 96 * len(days)
    one, ratio = seconds[0], seconds[1] / seconds[0]
    holds = one < MOST_SECONDS_A_YEAR and ratio < MOST_FOR_SEVEN_YEARS
    measured = f"{one:.1f} s of CPU; seven years take {ratio:.1f}× that"
    target = f"under {MOST_SECONDS_A_YEAR} s and {MOST_FOR_SEVEN_YEARS}×"
    work = "Read a year of 15-minute rows (35,040) as a log"
    return f"| {work} | {measured} | {target} | {'holds' if holds else 'MISS'} |"


def _quarter_hours(days: list[date], chance: random.Random) -> Iterator[str]:
    for day, hour, minute in product(days, range(24), range(0, 60, 15)):
        yield f"{day},{hour:02}:{minute:02},{chance.uniform(100, 200):.2f}"


def _line(work: str, case: Path, path: Path) -> str:
    ours = _cost(Path(__file__).parents[1] / "manage.py", "calculate", case, "--readings", path)
    bare = _cost("-c", _BARE[path.suffix[1:]], path)
    measured = (
        f"{ours.seconds:.1f} s of CPU ({ours.seconds / bare.seconds:.0f}× a bare read), "
        f"{ours.megabytes:.0f} MB"
    )
    target = f"under {MOST_SECONDS} s and {MOST_MEGABYTES} MB"
    holds = ours.seconds < MOST_SECONDS and ours.megabytes < MOST_MEGABYTES
    return f"| {work} | {measured} | {target} | {'holds' if holds else 'MISS'} |"


def _cost(*arguments: str | Path) -> Cost:
    command = [sys.executable, "-c", _METER, sys.executable, *map(str, arguments)]
    return Cost(*map(float, subprocess.check_output(command).split()))


def _listed(chance: random.Random) -> Iterator[Row]:
    """Forty meters, read daily. All but four days are inside the period."""
    yield ["date", "parameter", "item", "value", "unit"]
    for day in range(ROWS // _METERS):
        for meter in range(_METERS):
            when = _FIRST_DAY + timedelta(day)
            yield [when, "EG_PJ", f"meter {meter}", round(chance.uniform(100, 900), 2), "kWh"]


def _daily(chance: random.Random) -> Iterator[Row]:
    """No period is so long, but every date must be read to find those inside it."""
    yield ["date", "EG_PJ", "HG_PJ", "V_CH4 (kg)", "EC_PJ"]
    for day in range(ROWS):
        yield [_FIRST_DAY + timedelta(day), *(round(chance.uniform(9, 900), 2) for _ in range(4))]


def _write_csv(path: Path, rows: Iterator[Row]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [f"{cell:%d/%m/%Y}" if isinstance(cell, date) else cell for cell in row] for row in rows
        )


def _write_xlsx(path: Path, rows: Iterator[Row]) -> None:
    with xlsxwriter.Workbook(path, {"default_date_format": "d/m/yyyy"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


if __name__ == "__main__":
    print(*run(), sep="\n")
