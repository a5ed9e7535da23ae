"""The days on which a meter was in service with no valid calibration."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import Protocol, TypeVar

from methodologies.engine.period import Period

_DAY = timedelta(days=1)


class InService(Protocol):
    """A meter, as stored or as a dossier has it."""

    @property
    def installed_on(self) -> date | None: ...

    @property
    def removed_on(self) -> date | None: ...


class Validity(Protocol):
    """A calibration, as stored or as a dossier has it."""

    @property
    def calibrated_on(self) -> date: ...

    @property
    def valid_until(self) -> date: ...


Calibrated = TypeVar("Calibrated", bound=Validity)


def in_service(meter: InService, span: Period) -> Period:
    """Return the meter's days in the span. If it has none, they end before they start."""
    start, end = meter.installed_on or date.min, meter.removed_on or date.max
    return Period(max(start, span.start), min(end, span.end))


def uncovered(span: Period, covers: Iterable[Period]) -> Iterator[Period]:
    """Yield the runs of the span's days that lie in none of the covers."""
    due = span.start
    for cover in sorted(covers, key=lambda cover: cover.start):
        if due < cover.start and due <= span.end:
            yield Period(due, min(cover.start - _DAY, span.end))
        due = max(due, min(cover.end, span.end) + _DAY)
    if due <= span.end:
        yield Period(due, span.end)


def lapses(
    meter: InService, calibrations: Iterable[Calibrated], span: Period
) -> dict[Period, Calibrated | None]:
    """Return each run of lapsed days in the span, with the late calibration that ended it."""
    in_order = sorted(calibrations, key=lambda calibration: calibration.calibrated_on)
    valid = (Period(c.calibrated_on, c.valid_until) for c in in_order)
    return {
        days: next((c for c in in_order if c.calibrated_on > days.end), None)
        for days in uncovered(in_service(meter, span), valid)
    }
