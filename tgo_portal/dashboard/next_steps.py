"""What a project's developer has to do next."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from methodologies.engine.cells import Slot
from tgo_portal.calculation.totals.periods import PeriodTotals
from tgo_portal.core import formats
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.projects.models import Project
from tgo_portal.verification.models import Finding


class NextStep(NamedTuple):
    text: str
    action: str
    url: str
    period: MonitoringPeriod | None = None


def next_steps(
    project: Project,
    periods: Sequence[PeriodTotals],
    findings: Mapping[int, Sequence[Finding]],
    today: date,
) -> Iterator[NextStep]:
    """Yield what the developer has to do, in the order in which it is best done."""
    if not (activities := project.activities.all()):
        url = reverse("projects:choose_methodology", args=[project.pk])
        yield NextStep(_("The project has no activity yet."), _("Add an activity"), url)
        return
    if unfinished := [activity for activity in activities if not activity.is_eligible]:
        text = _("%(activity)s has eligibility conditions to confirm.")
        url = reverse("projects:conditions", args=[project.pk])
        yield NextStep(text % {"activity": unfinished[0]}, _("Finish the set-up"), url)
    for summary in periods:
        asked = findings.get(summary.period.pk)
        if asked and summary.period.status != Status.RETURNED:  # which leads to them anyway
            yield _to_answer(summary.period, asked)
        if summary.period.is_open:
            yield from _in_period(summary, today)
    if start := _uncovered_since(project, periods, today):
        text = _("No monitoring period covers the time from %(day)s.") % {"day": formats.day(start)}
        yield NextStep(text, _("Open a period"), reverse("monitoring:open", args=[project.pk]))


def _to_answer(period: MonitoringPeriod, findings: Sequence[Finding]) -> NextStep:
    first, *others = findings
    url = reverse("verification:period", args=[period.pk]) if others else first.get_absolute_url()
    text = _("The verifier awaits your reply to %(findings)s.")
    return NextStep(
        text % {"findings": ", ".join(f.name for f in findings)}, _("Reply"), url, period
    )


def _in_period(summary: PeriodTotals, today: date) -> Iterator[NextStep]:
    period, ended = summary.period, summary.period.end < today

    def step(text: str, action: str, route: str, query: dict[str, str] | None = None) -> NextStep:
        return NextStep(text, action, reverse(route, args=[period.pk], query=query), period)

    if period.status == Status.RETURNED:
        text = _("The verifier has returned this period.")
        yield step(text, _("See the findings"), "verification:period")
    # A month's or a year's reading is due once that month or year, or the period, is over.
    late = sorted(s for s in summary.missing_slots if ended or s.last_day < today)
    if late:
        yield step(
            _missing_readings(late), _("Enter readings"), "grid:period", {"lacking": late[0]}
        )
    if summary.totals.total["ER"] is None or (summary.provisional and not summary.missing_slots):
        text = _("A value is missing or wrong, so the result is not final.")
        yield step(text, _("See what is needed"), "calculation:results")
    elif ended and not summary.provisional and period.status == Status.DRAFT:
        yield step(_("All the readings are in."), _("Check and submit"), "checks:period")


def _missing_readings(slots: list[Slot]) -> str:
    months = [slot for slot in slots if slot.is_month]
    if len(months) > 3:
        text = _("Readings are missing for %(count)s months, starting with %(first)s.")
        return text % {"count": len(months), "first": formats.slot(months[0])}
    named = ", ".join(map(formats.slot, months or slots))
    return _("Readings are missing for %(months)s.") % {"months": named}


def _uncovered_since(project: Project, periods: Sequence[PeriodTotals], today: date) -> date | None:
    """The first creditable day after the last period, once it has come."""
    free = periods[-1].period.end + timedelta(days=1) if periods else date.min
    starts = [max(c.start, free) for c in project.crediting_periods.all() if free <= c.end]
    return starts[0] if starts and (starts[0] <= today or not periods) else None
