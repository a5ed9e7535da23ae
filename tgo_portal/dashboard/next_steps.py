"""What a project's developer has to do next."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from enum import IntEnum

from django.urls import reverse
from django.utils.translation import gettext as _

from methodologies.engine.cells import Slot
from tgo_portal.calculation.totals.periods import PeriodTotals
from tgo_portal.core import formats
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.projects.renewal import renewal_is_due, renewal_message
from tgo_portal.verification.models import Finding

from .readiness import Readiness


class Urgency(IntEnum):
    VERIFIER_WAITS = 1
    RENEWAL = 2
    READINGS_COMPLETE = 3
    PERIOD_ENDED = 4
    ROUTINE = 5


@dataclass(frozen=True)
class NextStep:
    text: str
    action: str
    route: str
    pk: int  # of what the route is about
    period: MonitoringPeriod | None = None
    urgency: Urgency = Urgency.ROUTINE
    query: Mapping[str, str] = field(default_factory=dict)

    @property
    def url(self) -> str:
        return reverse(self.route, args=[self.pk], query=dict(self.query))


def next_steps(
    readiness: Readiness,
    periods: Sequence[PeriodTotals],
    findings: Mapping[int, Sequence[Finding]],
    covered_until: date | None,
    today: date,
) -> Iterator[NextStep]:
    """Yield what the developer has to do, in the order in which it is best done."""
    yield from _renewal(readiness, today)
    if not readiness.has_activities:
        text, route = _("The project has no activity yet."), "projects:choose_methodology"
        yield NextStep(text, _("Add an activity"), route, readiness.project_id)
        return
    if activity := readiness.unconfirmed:
        text = _("%(activity)s has eligibility conditions to confirm.") % {"activity": activity}
        yield NextStep(text, _("Finish the set-up"), "projects:conditions", readiness.project_id)
    if readiness.in_design:
        text = _("The crediting period %(span)s is in design.")
        text %= {"span": formats.span(readiness.in_design)}
        yield NextStep(text, _("Work on the forecast"), "forecasts:forecast", readiness.project_id)
    for summary in periods:
        if asked := _worth_naming(summary.period, findings.get(summary.period.pk, [])):
            yield _to_answer(summary.period, asked)
        if summary.period.is_open:
            yield from _in_period(summary, today)
            if _is_complete(summary, today):
                yield _towards_submitting(summary.period, periods, readiness)
    if start := _uncovered_since(readiness, covered_until, today):
        text = _("No monitoring period covers the time from %(day)s.") % {"day": formats.day(start)}
        yield NextStep(text, _("Open a period"), "monitoring:open", readiness.project_id)


def _renewal(readiness: Readiness, today: date) -> Iterator[NextStep]:
    registered = readiness.crediting_periods
    if not readiness.in_design and renewal_is_due(readiness.track, registered, today):
        text, action = renewal_message(registered[-1].end), _("Add the next crediting period")
        yield NextStep(
            text, action, "projects:renew", readiness.project_id, urgency=Urgency.RENEWAL
        )


def _worth_naming(period: MonitoringPeriod, findings: Sequence[Finding]) -> Sequence[Finding]:
    """A returned period's own step leads to its findings, so only a due date adds anything."""
    is_said = period.status == Status.RETURNED and not any(finding.due for finding in findings)
    return [] if is_said else findings


def _with_due_date(finding: Finding) -> str:
    if finding.due is None:
        return finding.name
    words = _("%(finding)s (due %(day)s)")
    if finding.is_overdue:
        words = _("%(finding)s (overdue: it was due %(day)s)")
    return words % {"finding": finding.name, "day": formats.day(finding.due)}


def _to_answer(period: MonitoringPeriod, findings: Sequence[Finding]) -> NextStep:
    first, *others = findings
    route, pk = ("verification:period", period.pk) if others else ("verification:finding", first.pk)
    text = _("The verifier awaits your reply to %(findings)s.")
    names = ", ".join(map(_with_due_date, findings))
    return NextStep(
        text % {"findings": names}, _("Reply"), route, pk, period, Urgency.VERIFIER_WAITS
    )


def _in_period(summary: PeriodTotals, today: date) -> Iterator[NextStep]:
    period, ended = summary.period, summary.period.end < today
    usual = Urgency.PERIOD_ENDED if ended else Urgency.ROUTINE

    def step(text: str, action: str, route: str, urgency: Urgency, **query: str) -> NextStep:
        return NextStep(text, action, route, period.pk, period, urgency, query)

    if period.status == Status.RETURNED:
        text = _("The verifier has returned this period.")
        yield step(text, _("See the findings"), "verification:period", Urgency.VERIFIER_WAITS)
    # A month's or a year's reading is due once that month or year, or the period, is over.
    late = sorted(s for s in summary.missing_slots if ended or s.last_day < today)
    if late:
        text = _missing_readings(late)
        yield step(text, _("Enter readings"), "grid:period", usual, lacking=late[0])
    if summary.totals.total["ER"] is None or (summary.provisional and not summary.missing_slots):
        text = _("A value is missing or wrong, so the result is not final.")
        yield step(text, _("See what is needed"), "calculation:results", usual)


def _is_complete(summary: PeriodTotals, today: date) -> bool:
    """Whether a draft period is over and has its final result."""
    period, has_result = summary.period, summary.totals.total["ER"] is not None
    is_over = period.status == Status.DRAFT and period.end < today
    return is_over and has_result and not summary.provisional


def _towards_submitting(
    period: MonitoringPeriod, periods: Sequence[PeriodTotals], readiness: Readiness
) -> NextStep:
    """Offer to submit only if nothing but the checks could stand in the way."""
    if any(one.period.is_open and one.period.end < period.start for one in periods):
        text = _("All the readings are in, but an earlier period must be submitted first.")
        action = _("Go through the checks")
        return NextStep(text, action, "checks:period", period.pk, period)
    if readiness.is_engaged:
        text, action = _("All the readings are in."), _("Check and submit")
        route, pk = "checks:period", period.pk
    else:
        text = _("All the readings are in, but no verification body is engaged yet.")
        action, route, pk = _("Engage a body"), "verification:engagements", period.project_id
    return NextStep(text, action, route, pk, period, Urgency.READINGS_COMPLETE)


def _missing_readings(slots: list[Slot]) -> str:
    months = [slot for slot in slots if slot.is_month]
    if len(months) > 3:
        text = _("Readings are missing for %(count)s months, starting with %(first)s.")
        return text % {"count": len(months), "first": formats.slot(months[0])}
    named = ", ".join(map(formats.slot, months or slots))
    return _("Readings are missing for %(months)s.") % {"months": named}


def _uncovered_since(readiness: Readiness, covered_until: date | None, today: date) -> date | None:
    """The first creditable day after the last period, here or elsewhere, once it has come."""
    free = covered_until + timedelta(days=1) if covered_until else date.min
    starts = [max(c.start, free) for c in readiness.crediting_periods if free <= c.end]
    return starts[0] if starts and (starts[0] <= today or not covered_until) else None
