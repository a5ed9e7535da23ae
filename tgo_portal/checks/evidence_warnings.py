"""Warnings about the evidence for readings and fixed values."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from methodologies.engine.requirements import Series
from tgo_portal.monitoring.models import DerivedFrom

from .activities import CheckedActivity
from .problems import CheckProblem, months, words


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    supported = {cell for record in checked.record.evidence for cell in record.supports}
    for series in checked.series.values():
        yield from _readings_without_evidence(checked, series, supported)
    yield from _values_without_evidence(checked, supported)


def _readings_without_evidence(
    checked: CheckedActivity, series: Series, supported: set[Cell]
) -> Iterator[CheckProblem]:
    """Warn of readings with no evidence. A zero needs none, as there is no bill for nothing."""
    covered = {
        reading.slot
        for reading in checked.own_readings(series)
        if reading.log_has_evidence or reading.derived_from == DerivedFrom.CALENDAR
    }
    filled = (slot for slot, value in checked.readings(series).items() if value)
    slots = [slot for slot in filled if slot not in covered and series.cell(slot) not in supported]
    log = checked.logs.get(series.key)
    if not slots or (log and log.key != series.key):  # a herd's log is warned of once
        return
    message = _("{series} has no evidence for {months}.")
    if log:
        message = _("{series} has rows with no evidence in {months}.")
    said = words(message, series=checked.label_of(series), months=months(slots))
    warning = checked.about_cells("no_evidence", said, series, slots)
    yield replace(warning, url=f"{log.get_absolute_url()}#evidence") if log else warning


def _values_without_evidence(
    checked: CheckedActivity, supported: set[Cell]
) -> Iterator[CheckProblem]:
    """Warn of a project's own value that replaces a published one and has no evidence."""
    setup = checked.activity.setup
    for (parameter, item), default in setup.requirements.values.items():
        cell = Cell(parameter.name, item)
        if parameter.choices or cell in supported or not (parameter.default or parameter.library):
            continue
        own = (value for value in setup.values if value.series == cell.series and value.value)
        if figures := {v.slot: v.value for v in own if Decimal(v.value) != default}:
            message = _("{series} replaces a published value, and has no evidence.")
            query = {"parameter": parameter.name, "item": item}
            yield CheckProblem(
                code="no_evidence",
                message=words(message, series=checked.label(*cell.series)),
                url=reverse("evidence:value", args=[checked.activity.pk], query=query),
                activity_id=checked.activity.pk,
                places=(cell,),
                figures=figures,
            )
