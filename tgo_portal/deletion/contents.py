"""What deleting a period or a project would take, and what forbids it."""

import hashlib
from dataclasses import dataclass

from django.utils.functional import Promise
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.core.models import AppendOnly
from tgo_portal.logs.models import LogRow
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Project

from .log_rows import rows_of
from .relations import by_model, dependants

VOIDED = "voided"
# What is counted for the user, by model. Audit entries hold these keys.
NAMES = {
    "monitoring.monitoringperiod": _("Monitoring periods"),
    "projects.activity": _("Activities"),
    "projects.fixedvalue": _("Fixed values"),
    "forecasts.forecastquantity": _("Forecast quantities"),
    "forecasts.pddnarrative": _("Texts of the PDD draft"),
    "monitoring.reading": _("Readings"),
    "monitoring.note": _("Notes"),
    "monitoring.practice": _("Sources and methods"),
    "logs.logrow": _("Rows of logs"),
    VOIDED: _("Rows of logs, which are voided and can be restored"),
    "imports.import": _("Imports"),
    "evidence.evidence": _("Evidence files"),
    "evidence.attachment": _("Links from figures to evidence"),
    "report_content.picture": _("Pictures"),
    "evidence.meter": _("Meters"),
    "checks.explanation": _("Explanations of warnings"),
    "verification.engagement": _("Engagements of verification bodies"),
}


@dataclass(frozen=True)
class Contents:
    counts: dict[str, int]  # by the keys of NAMES
    obstacle: str = ""  # why it cannot be deleted
    kept_rows: int = 0  # of logs, inside a period, that stay because another period needs them

    @property
    def lines(self) -> list[tuple[Promise | str, str]]:
        return in_words(self.counts)

    @property
    def digest(self) -> str:
        """What a confirmation repeats, so that nobody deletes more than they were shown."""
        return hashlib.sha256(repr(sorted(self.counts.items())).encode()).hexdigest()[:16]


def in_words(counts: dict[str, int]) -> list[tuple[Promise | str, str]]:
    return [(name, f"{counts[key]:,}") for key, name in NAMES.items() if counts.get(key)]


def contents_of_period(period: MonitoringPeriod) -> Contents:
    if (counts := _counts(period)) is None:
        return Contents(
            {}, gettext("This period has been submitted before, so it stays on record.")
        )
    voided = sum(rows.count() for _log, rows in rows_of(period))
    inside = LogRow.objects.filter(
        log__activity__project=period.project_id,
        voided=False,
        day__lte=period.end,
        end__gte=period.start,
    )
    return Contents(counts | {VOIDED: voided}, kept_rows=inside.count() - voided)


def contents_of_project(project: Project) -> Contents:
    if project.crediting_periods.filter(forecasts__isnull=False).exists():
        return Contents(
            {}, gettext("This project has a registered forecast, so it stays on record.")
        )
    if (counts := _counts(project)) is None:
        if project.periods.filter(submissions__isnull=False).exists():
            message = gettext("This project has submitted a period, so it stays on record.")
        else:
            message = gettext(
                "A verification body has answered this project's invitation, so it stays on record."
            )
        return Contents({}, message)
    # Even a removed one, or deleting the project and making it again would hide the record.
    if project.external_periods.exists():
        message = gettext(
            "This project has recorded a period certified elsewhere, so it stays on record."
        )
        return Contents({}, message)
    return Contents(counts)


def _counts(row: MonitoringPeriod | Project) -> dict[str, int] | None:
    """Count the row's dependants. It is None if any is append-only, as all that is submitted is."""
    found = by_model(dependants(row))
    if any(rows.exists() for model, rows in found.items() if issubclass(model, AppendOnly)):
        return None
    named = ((model._meta.label_lower, rows) for model, rows in found.items())
    return {key: rows.count() for key, rows in named if key in NAMES}
