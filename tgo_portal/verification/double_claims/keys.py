"""The keys under which a submission is indexed, all taken from its frozen dossier."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.cells import TOTAL, SeriesKey, Slot
from methodologies.engine.numbers import plain
from methodologies.engine.period import Period
from methodologies.engine.result import Result
from methodologies.engine.text import Text, same
from methodologies.engine.trace import Origin, step_key
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier
from tgo_portal.core.progress import OnSite, reporting, unreported
from tgo_portal.verification.models import ClaimKey

from .identifiers import letters_and_digits, registration_spellings, serial_spellings
from .places import Place, places_in
from .runs import distinctive_runs

Kind = ClaimKey.Kind
Readings = dict[SeriesKey, dict[Slot, Decimal]]


class _Fact(NamedTuple):
    kind: str
    key: str
    label: Text
    series: frozenset[SeriesKey] = frozenset()  # that it measures or supports
    start: date = date.min
    end: date = date.max
    place: Place | None = None


def keys_of(dossier: Dossier, on_site: OnSite = unreported) -> list[ClaimKey]:
    """Return a version's keys, unsaved and without repeats."""
    found, of_project = {}, list(_of_project(dossier))
    for activity in reporting(dossier.activities, on_site):
        methodology = letters_and_digits(activity.companion or activity.result.methodology)
        earning = _in_baseline(activity.result)
        for fact in (*of_project, *_of_activity(activity)):
            key = _key(activity.result.period, fact, methodology, earns=bool(fact.series & earning))
            found[key.content] = key
    return list(found.values())


def _key(period: Period, fact: _Fact, methodology: str, *, earns: bool) -> ClaimKey:
    is_hash = fact.kind == Kind.EVIDENCE
    return ClaimKey(
        kind=fact.kind,
        key=fact.key if is_hash else hashlib.sha256(f"{fact.kind}:{fact.key}".encode()).hexdigest(),
        methodology=methodology,
        earns=earns,
        start=max(fact.start, period.start),
        end=min(fact.end, period.end),
        label_en=fact.label.en,
        label_th=fact.label.th,
        place=" ".join(f"{degrees:.5f}" for degrees in fact.place or ()),
    )


def _of_project(dossier: Dossier) -> Iterator[_Fact]:
    for document in dossier.documents:
        yield _Fact(Kind.EVIDENCE, document.file.sha256, same(document.file.name))
    if (front := dossier.front) is None:
        return
    for spelling in registration_spellings(front.registration):
        yield _Fact(Kind.REGISTRATION, spelling, same(front.registration))
    for place in places_in(front.coordinates):
        for square in place.squares:
            yield _Fact(Kind.PLACE, square, same(front.coordinates), place=place)


def _of_activity(activity: ActivityRecord) -> Iterator[_Fact]:
    readings = _readings(activity.result)
    yield from _meters(activity)
    yield from _evidence(activity, readings)
    yield from _runs(activity, readings)


def _meters(activity: ActivityRecord) -> Iterator[_Fact]:
    for meter in activity.meters:
        label, series = same(f"{meter.name} · {meter.serial}"), frozenset([meter.measures.series])
        days = (meter.installed_on or date.min, meter.removed_on or date.max)
        for spelling in serial_spellings(meter.serial):
            yield _Fact(Kind.METER, spelling, label, series, *days)


def _evidence(activity: ActivityRecord, readings: Readings) -> Iterator[_Fact]:
    """Yield the files behind readings. One behind a fixed value is often a public document."""
    logged = {SeriesKey(log.parameter, log.item): set(log.row_ids) for log in activity.result.logs}
    for record in activity.evidence:
        series = {cell.series for cell in record.supports} & readings.keys()
        series |= {key for key, ids in logged.items() if not ids.isdisjoint(record.rows)}
        if series:
            yield _Fact(Kind.EVIDENCE, record.sha256, same(record.name), frozenset(series))


def _runs(activity: ActivityRecord, readings: Readings) -> Iterator[_Fact]:
    for series, figures in readings.items():
        quantity = activity.result.quantities[series.parameter]
        if quantity.unit == "day":  # every site has the same calendar
            continue
        name = quantity.label.at(quantity.word(series.item))
        label = same("{activity} · {name}").format(activity=activity.name, name=name)
        for run in distinctive_runs({s: figure for s, figure in figures.items() if s.is_month}):
            key = " ".join(f"{month}={plain(figures[month])}" for month in run)
            days = (run[0].first_day, run[-1].last_day)
            yield _Fact(Kind.READINGS, key, label, frozenset([series]), *days)


def _readings(result: Result) -> Readings:
    found: Readings = defaultdict(dict)
    for step in result.steps.values():
        if step.origin is Origin.READING and isinstance(step.value, Decimal):
            found[step.cell.series][step.slot] = step.value
    return found


def _in_baseline(result: Result) -> set[SeriesKey]:
    """Find the series that BE is worked out from. Figures calculated elsewhere have none."""
    waiting = [] if result.entered else [step_key("BE", TOTAL)]
    seen: dict[str, SeriesKey] = {}
    while waiting:
        key = waiting.pop()
        if key not in seen and (step := result.steps.get(key)):
            seen[key] = step.cell.series
            waiting += step.term.keys() if step.term else ()
    return set(seen.values())
