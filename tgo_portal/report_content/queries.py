"""Reading a period's or a project's content as it stands."""

from typing import Any

from django.db.models import QuerySet

from tgo_portal.core import narrative
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.models import Project

from .models import STABLE_KINDS, Picture, ReportText
from .records import DeveloperContent, Person, PictureRecord

PERIOD_TEXTS = ("operation", "changes")  # which are the period's own columns
STABLE_TEXTS = ("description", "monitoring", "team", "signatories")
CARRIED_TEXTS = ("operation", *STABLE_TEXTS)
OWN_TEXTS = (*STABLE_TEXTS, "other")

Owner = MonitoringPeriod | Project  # of pictures


def content_of(period: MonitoringPeriod) -> DeveloperContent:
    text = text_of(period)
    return DeveloperContent(
        description=text.description,
        monitoring=text.monitoring,
        other=text.other,
        team=tuple(Person(**row) for row in text.team),
        signatories=tuple(Person(**row) for row in text.signatories),
        pictures=_records(period),
        is_formatted=text.pk is not None,
    )


def design_content(project: Project) -> DeveloperContent:
    """Return the logo and the diagrams of the project's design."""
    return DeveloperContent(pictures=_records(project))


def text_of(period: MonitoringPeriod) -> ReportText:
    return ReportText.objects.filter(period=period).first() or ReportText(period=period)


def texts_of(period: MonitoringPeriod) -> dict[str, Any]:
    """Return all that the form edits, with any plain text escaped to read as it did."""
    text = text_of(period)
    older = {name: getattr(period, name) for name in PERIOD_TEXTS}
    if text.pk is None:
        older = {name: narrative.from_plain(words) for name, words in older.items()}
    return older | {name: getattr(text, name) for name in OWN_TEXTS}


def previous_period(period: MonitoringPeriod) -> MonitoringPeriod | None:
    return period.project.periods.filter(end__lt=period.start).last()


def on_offer(period: MonitoringPeriod) -> dict[str, Any]:
    """Return what the previous period has that this one could carry forward, by name."""
    previous = previous_period(period)
    earlier = texts_of(previous) if previous else {}
    stable = pictures_of(previous or period.project).filter(kind__in=STABLE_KINDS)
    offered = {name: earlier.get(name) for name in CARRIED_TEXTS} | {"pictures": stable.exists()}
    return {name: value for name, value in offered.items() if value}


def place_of(owner: Owner) -> dict[str, Any]:
    """Return the fields that say whose a picture is."""
    if isinstance(owner, Project):
        return {"project": owner, "period": None}
    return {"project": owner.project, "period": owner}


def pictures_of(owner: Owner) -> QuerySet[Picture]:
    return Picture.objects.filter(**place_of(owner))


def pictures_to_carry(period: MonitoringPeriod) -> list[Picture]:
    """List the previous period's, or else the design's, pictures of each stable kind it lacks."""
    lacking = set(STABLE_KINDS) - set(pictures_of(period).values_list("kind", flat=True))
    return list(pictures_of(previous_period(period) or period.project).filter(kind__in=lacking))


def _records(owner: Owner) -> tuple[PictureRecord, ...]:
    rows = pictures_of(owner).values("kind", "sha256", "extension", "width", "height", "caption")
    return tuple(PictureRecord(**row) for row in rows)
