"""Importing a logger's 15-minute rows, and what so long a log costs the pages around it."""

import random
import re
from collections.abc import Callable, Iterator
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import partial
from itertools import count
from typing import NamedTuple

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.urls import reverse

from methodologies.engine.period import Period
from tgo_portal.logs.models import Log
from tgo_portal.monitoring.activity_periods import ActivityPeriod

from . import building, mix
from .activity_periods import developer_of
from .databases import Sizes
from .measuring import Measurement, aim, in_turn, ratio, seconds
from .serving import BadAnswer

ROUNDS = 30
QUARTER_HOUR, TEN_DAYS = timedelta(minutes=15), timedelta(days=10)
ONE_YEAR = Period(mix.SEVEN_YEARS.end.replace(month=1, day=1), mix.SEVEN_YEARS.end)


class Logger(NamedTuple):
    name: str
    parameter: str
    method: str
    headers: str
    figures: Callable[[int, random.Random], dict[str, str]]  # of the row with this number


def _gas(_number: int, chance: random.Random) -> dict[str, str]:
    ranges = {"volume": (60, 90), "methane": (45, 58), "temperature": (28, 41)}
    ranges["pressure"] = (101, 104)
    return {column: f"{chance.uniform(*ends):.2f}" for column, ends in ranges.items()}


def _dial(number: int, chance: random.Random) -> dict[str, str]:
    return {"reading": f"{number * 170 + chance.uniform(0, 60):.1f}"}


GAS = Logger(
    "a gas logger",
    "V_CH4",
    "gas",
    "Time,Gas volume (m3),CH4 (%),Temperature (°C),Absolute pressure (kPa)",
    _gas,
)
DIAL = Logger("a meter's dial", "EG_PJ", "register", "Time,Generator meter reading (kWh)", _dial)


class Site:
    """A new landfill with one open period, whose developer imports a logger's file."""

    def __init__(self, logger: Logger, span: Period, step: timedelta) -> None:
        self.logger, self._chance = logger, random.Random(0)
        self.place: ActivityPeriod = building.add_logged_landfill(
            span, logger.parameter, logger.method
        )
        self.ids = [self.place.period.pk, self.place.activity.pk]
        self.client = Client(headers={"Host": "localhost"})
        self.client.force_login(developer_of(self.place))
        start = datetime.combine(span.start, time())
        self.row_count = (span.end - span.start + timedelta(days=1)) // step
        self._times = [start + number * step for number in range(self.row_count)]
        self._added, self._saved = count(1), count(1)

    @property
    def log(self) -> Log:
        return self.place.activity.logs.get()

    def import_file(self) -> float:
        """Upload, preview and accept the file, and return the time that the three took."""
        lines = [self.logger.headers]
        for number, when in enumerate(self._times):
            figures = self.logger.figures(number, self._chance).values()
            lines.append(",".join([f"{when:%Y-%m-%d %H:%M}", *figures]))
        file = SimpleUploadedFile("logger.csv", "\n".join(lines).encode())
        took = seconds(partial(self._upload_and_accept, file))
        if self.log.row_count != self.row_count:
            raise BadAnswer(f"{self.log.row_count} of {self.row_count} rows were imported.")
        return took

    def _upload_and_accept(self, file: SimpleUploadedFile) -> None:
        draft = self.client.post(reverse("imports:start", args=self.ids), {"file": file})
        preview = self.client.get(draft["Location"], headers={"HX-Request": "true"})
        if not (digest := re.search(r'name="accept"\s+value="(\w+)"', preview.text)):
            raise BadAnswer("The preview cannot be accepted as it is.")
        self.client.post(draft["Location"], {"accept": digest[1]})

    def add_row(self) -> float:
        """Add a row a second after the last, and load the page that follows."""
        number, url = next(self._added), reverse("logs:add", args=[self.log.pk])
        when = self._times[-1] + timedelta(seconds=number)
        cells = {"date": f"{when:%Y-%m-%d}", "time": f"{when:%H:%M:%S}"}
        cells |= self.logger.figures(self.row_count + number, self._chance)
        took = seconds(partial(self.client.post, url, cells, follow=True))
        if self.log.row_count != self.row_count + number:
            raise BadAnswer("The row was not added.")
        return took

    def save_cell(self) -> float:
        reading = self.place.period.readings.filter(parameter="EC_PJ").earliest("slot")
        value = Decimal(8000 + next(self._saved))
        edit = {"cell": reading.cell.key, "text": str(value), "seen": str(reading.value)}
        url = reverse("grid:save", args=self.ids)
        took = seconds(partial(self.client.post, url, {"edits": [edit]}, "application/json"))
        reading.refresh_from_db()
        if reading.value != value:
            raise BadAnswer("The cell was not saved.")
        return took

    def open_grid(self) -> float:
        return seconds(partial(self.client.get, reverse("grid:activity", args=self.ids)))


PAGES = {"Adding a row": Site.add_row, "Saving a cell": Site.save_cell, "Grid": Site.open_grid}


def run(sizes: Sizes) -> Iterator[Measurement]:
    sizes.large.use()
    for logger in (GAS, DIAL):
        short = Site(logger, mix.SEVEN_YEARS, TEN_DAYS)
        short.import_file()  # which is also the warm-up
        spans = (ONE_YEAR, mix.SEVEN_YEARS, ONE_YEAR)
        year, long, _again = sites = [Site(logger, span, QUARTER_HOUR) for span in spans]
        before, seven, after = (site.import_file() for site in sites)
        one = (before + after) / 2  # the machine's speed drifts during so long an import
        yield aim(f"Importing {year.row_count:,} rows of {logger.name}", one, 10)
        yield ratio(f"The same, {long.row_count:,} rows / {year.row_count:,}", seven, one, 8)
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")  # as autovacuum would have
        for name, page in PAGES.items():
            times = in_turn(ROUNDS, partial(page, long), partial(page, short))
            work = f"{name}, {long.row_count:,} rows of {logger.name} / {short.row_count}"
            yield ratio(work, times[0], times[1], 1.5)
