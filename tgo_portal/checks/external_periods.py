"""What the periods that were certified elsewhere mean for a period here."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import same
from tgo_portal.monitoring.models import ExternalPeriod, MonitoringPeriod
from tgo_portal.monitoring.opening_balances import missing_opening_balances

from .activities import CheckedActivity
from .problems import CheckProblem, months, spans, words


def errors(period: MonitoringPeriod) -> Iterator[CheckProblem]:
    """Report days that are certified, as when the registration number is filled in afterwards."""
    for external in ExternalPeriod.objects.current().overlapping(period):
        message = _("{span} was certified elsewhere ({reference}), and cannot be claimed again.")
        yield CheckProblem(
            code="certified_elsewhere",
            message=words(message, span=spans([external.span]), reference=same(external.reference)),
            url=reverse("monitoring:dates", args=[period.pk]),
        )


def once_recorded(period: MonitoringPeriod) -> Iterator[CheckProblem]:
    for external in ExternalPeriod.objects.overlapping(period).exclude(removed_at=None):
        message = _(
            "This period claims days of {span}, which was once recorded as certified elsewhere "
            "({tonnes} tCO₂e, {reference}). The record was corrected or removed: {reason}"
        )
        yield CheckProblem(
            code="once_certified",
            message=words(
                message,
                span=spans([external.span]),
                tonnes=same(f"{external.tonnes:,}"),
                reference=same(external.reference),
                reason=same(external.removal_reason),
            ),
            url=reverse("verification:timeline", args=[external.project_id]),
            about=str(external.pk),
            figures={"days": f"{period.start} {period.end}"},
        )


def missing_waste(checked: CheckedActivity) -> Iterator[CheckProblem]:
    if not checked.activity.setup.history_parameters:
        return
    period = checked.period
    earlier = list(period.project.external_periods.current().filter(end__lt=period.start))
    if cells := missing_opening_balances(checked.activity, earlier):
        years = sorted({cell.slot for cell in cells})
        message = _(
            "Waste from {years}, which was certified elsewhere, goes on decaying in this period, "
            "but has no opening balance. Enter each year's tonnes, or 0, among the fixed values."
        )
        yield CheckProblem(
            code="no_opening_balance",
            message=words(message, years=months(years)),
            url=reverse("projects:values", args=[checked.activity.pk]),
            activity_id=checked.activity.pk,
            figures=dict.fromkeys(years, ""),
            inputs=tuple(cells),
            may_be_left_out=True,
        )
