"""Finding the characters in users' texts that a PDF cannot draw, and where each is."""

import unicodedata
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.core.cache import cache
from django.db.models import Q, QuerySet
from django.utils.functional import Promise
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from tgo_portal.audit.fields import named
from tgo_portal.checks.models import Explanation
from tgo_portal.evidence.models import Attachment, Evidence, Meter
from tgo_portal.monitoring.models import EstimatedGap, MonitoringPeriod, Note, Practice
from tgo_portal.projects.models import Activity, FixedValue, Project
from tgo_portal.report_content.queries import content_of, design_content

from . import fonts
from .stamps import draft_stamp

_AROUND = 20  # characters quoted on each side
_MOST_LISTED = 20
_KEPT_SECONDS = 24 * 3600


class UnprintableText(NamedTuple):
    place: str
    excerpt: str
    characters: list[tuple[str, str]]  # each with what is printed for it


def in_period(period: MonitoringPeriod) -> list[UnprintableText]:
    """Search what the report prints, unless nothing has changed since the last search."""
    key, stamp = f"unprintable:{period.pk}:{get_language()}", draft_stamp(period)
    kept_stamp, found = cache.get(key, ("", []))
    if kept_stamp != stamp:
        found = _search(_texts(period))
        cache.set(key, (stamp, found), _KEPT_SECONDS)
    return list(found)


def in_design(project: Project, narratives: Iterable[tuple[str, str]]) -> list[UnprintableText]:
    """Search what the PDD draft prints, given its narratives with their titles."""
    sites = project.activities.values_list("name", "site")
    return _search(
        [
            *_details(project),
            *((named(_("Activity"), name), f"{name} {site}") for name, site in sites),
            *narratives,
            *design_content(project).labelled_texts(),
        ]
    )


def _search(by_place: Iterable[tuple[str, str]]) -> list[UnprintableText]:
    texts = dict.fromkeys(by_place)
    doubtful = fonts.not_in_sarabun("".join(text for _place, text in texts))
    if not doubtful:
        return []
    from .pdf import without_a_font  # noqa: PLC0415 (WeasyPrint is slow to load)

    missing = {character for character in without_a_font(doubtful) if fonts.is_visible(character)}
    found = [_found(place, text, missing) for place, text in texts if not missing.isdisjoint(text)]
    return found[:_MOST_LISTED]


def _found(place: str, text: str, missing: set[str]) -> UnprintableText:
    characters = [character for character in dict.fromkeys(text) if character in missing]
    first = text.index(characters[0])
    start, end = max(first - _AROUND, 0), first + _AROUND
    while start and unicodedata.category(text[start]) == "Mn":  # a Thai mark needs its letter
        start -= 1
    excerpt = ("…" if start else "") + text[start:end] + ("…" if text[end:] else "")
    return UnprintableText(place, excerpt, [(c, fonts.substitute(c)) for c in characters[:8]])


def _details(project: Project) -> Iterator[tuple[str, str]]:
    for field in project._meta.fields:
        if isinstance(text := getattr(project, field.attname), str):
            yield named(_("Project"), str(field.verbose_name)), text
    yield _("Project developer"), project.organisation.name


def _texts(period: MonitoringPeriod) -> Iterator[tuple[str, str]]:
    """Yield what users typed that the report prints, each with its place."""
    yield from _details(period.project)
    yield _("How the project ran"), period.operation
    yield _("Changes from the registered project"), period.changes
    yield from content_of(period).labelled_texts()
    for kind, rows in _rows(period).items():
        listed = list(rows.order_by().distinct())
        if not fonts.not_in_sarabun("".join(_strings(listed))):
            continue  # as nearly always, which spares naming hundreds of places
        for name, *texts in listed:
            place = named(str(kind), name) if name else str(kind)
            yield from ((place, text) for text in _strings(texts))


def _rows(period: MonitoringPeriod) -> dict[Promise | str, QuerySet[Any, Any]]:
    """Return, by kind, rows that hold a name for the place and then the texts."""
    project, site = period.project_id, "activity__name"
    activities = Activity.objects.filter(project=project)
    practices = Practice.objects.filter(period__project=project, period__start__lte=period.start)
    return {
        _("Activity"): activities.values_list("name", "name", "site", "coordinates", "sources"),
        _("Fixed values"): FixedValue.objects.filter(activity__project=project).values_list(
            site, "item", "note"
        ),
        _("Meters"): Meter.objects.filter(activity__project=project).values_list(
            site, "name", "serial"
        ),
        _("Notes"): Note.objects.filter(period=period).values_list(site, "text"),
        _("Estimated"): EstimatedGap.objects.filter(period=period).values_list(site, "note"),
        _("Source and method"): practices.values_list("parameter", "source", "method"),
        _("Evidence"): _evidence(period).values_list("name", "name", "description"),
        _("Explanations of warnings"): Explanation.objects.filter(period=period).values_list(
            "written_by__name", "text"
        ),
    }


def _evidence(period: MonitoringPeriod) -> QuerySet[Evidence]:
    """Return the project's files with doubtful characters, less those of other periods alone."""
    files = Evidence.objects.filter(project=period.project_id).order_by()
    texts = {pk: name + said for pk, name, said in files.values_list("pk", "name", "description")}
    doubtful = set(fonts.not_in_sarabun("".join(texts.values())))
    ids = [pk for pk, text in texts.items() if doubtful and not doubtful.isdisjoint(text)]
    links = Attachment.objects.filter(evidence__in=ids)
    here = links.filter(Q(period=period) | Q(period=None))
    return Evidence.objects.filter(
        Q(pk__in=here.values("evidence")) | ~Q(pk__in=links.values("evidence")),
        pk__in=ids,
    )


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for one in value:
            yield from _strings(one)
