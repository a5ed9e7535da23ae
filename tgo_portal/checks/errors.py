"""What blocks a submission."""

from collections.abc import Collection, Iterator, Sequence

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies import Fault
from methodologies.engine.cells import Cell, Slot
from methodologies.engine.faults import by_cause
from methodologies.engine.text import Text, same
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Activity

from . import project_errors
from .activities import CheckedActivity
from .problems import CheckProblem, day, months, words


def of_period(period: MonitoringPeriod, activities: Collection[Activity]) -> Iterator[CheckProblem]:
    if not activities:
        yield CheckProblem(
            code="no_activity",
            message=words(
                _("No activity has a day in this period. Check the activities' dates.")
                if period.project.activities.exists()
                else _("The project has no activity. Add one, with its methodology.")
            ),
            url=reverse("projects:activities", args=[period.project_id]),
        )
    if period.end >= timezone.localdate():
        message = _("The period runs until {end}. It can be submitted after that day.")
        yield CheckProblem(
            code="not_ended",
            message=words(message, end=day(period.end)),
            url=reverse("grid:period", args=[period.pk]),
        )


def of_activity(checked: CheckedActivity, breaches: Sequence[Fault]) -> Iterator[CheckProblem]:
    yield from _unconfirmed_conditions(checked)
    yield from _faults(checked, (*checked.record.result.faults, *breaches))
    yield from project_errors.find(checked)
    yield from _future_readings(checked)
    yield from _undeclared_readings(checked)


def _unconfirmed_conditions(checked: CheckedActivity) -> Iterator[CheckProblem]:
    for condition, confirmed in checked.record.conditions:
        if not confirmed:
            message = _("An eligibility condition is not confirmed: {condition}")
            yield CheckProblem(
                code="condition",
                message=words(message, condition=condition),
                url=reverse("projects:conditions", args=[checked.period.project_id]),
                activity_id=checked.record.id,
            )


def _faults(checked: CheckedActivity, faults: Sequence[Fault]) -> Iterator[CheckProblem]:
    """Yield one error for each cause on each series, with its months."""
    for fault, own in by_cause(faults).items():
        at = tuple(Cell(fault.parameter, fault.item, slot) for slot in sorted(set(own)))
        yield CheckProblem(
            code=fault.code,
            message=_fault_message(checked, fault, own),
            url=_where_to_mend(checked, fault, at[0]),
            activity_id=checked.record.id,
            places=at if fault.parameter else (),
        )


def _fault_message(checked: CheckedActivity, fault: Fault, slots: list[Slot]) -> Text:
    where = [part for part in (checked.label(fault.parameter, fault.item), months(slots)) if part]
    if not where:
        return fault.message
    return same("{where}: {cause}").format(
        where=Text(*map(", ".join, zip(*where, strict=True))), cause=fault.message
    )


def _where_to_mend(checked: CheckedActivity, fault: Fault, cell: Cell) -> str:
    if fault.code == "missing_source" and cell.series not in checked.logs:
        return reverse("projects:sources", args=[checked.activity.pk])
    if fault.code == "twice" and cell.series in checked.series:
        return checked.grid_url(cell)
    return checked.url_of(cell)


def _future_readings(checked: CheckedActivity) -> Iterator[CheckProblem]:
    this_month = Slot.of_month(timezone.localdate())
    for series in checked.series.values():
        typed = (reading for reading in checked.own_readings(series) if not reading.derived_from)
        if slots := [reading.slot for reading in typed if reading.slot > this_month]:
            message = _("{series} has readings for {months}, which is still in the future.")
            said = words(message, series=checked.label_of(series), months=months(slots))
            yield checked.about_cells("future", said, series, slots)


def _undeclared_readings(checked: CheckedActivity) -> Iterator[CheckProblem]:
    """Report readings whose source is no longer declared.

    They count for nothing, so an emission could otherwise be dropped by unticking its source.
    """
    for name, readings in checked.stored.items():
        slots = [reading.slot for reading in readings if reading.span == checked.span]
        if slots and name not in checked.series:
            message = _(
                "{series} has readings for {months}, but is no longer a source of this activity. "
                "Move or clear them in the grid, or declare the source again."
            )
            yield CheckProblem(
                code="undeclared",
                message=words(message, series=checked.label(*name), months=months(slots)),
                url=checked.grid_url(Cell(*name, slots[0])),
                activity_id=checked.record.id,
                places=tuple(Cell(*name, slot) for slot in slots),
            )
