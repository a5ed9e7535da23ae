"""Attaching one file to the same choices at many sites, and to those of each new site."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.evidence.models import Attachment, Evidence
from tgo_portal.evidence.shared import SharedChoice, choices_by_answer
from tgo_portal.projects import signals
from tgo_portal.projects.actions.revisions import mark_totals_stale
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Activity
from tgo_portal.projects.shared import SharedSetup

from .attachments import attach, detach, file_event


def connect() -> None:
    signals.sites_added.connect(_give_shared_files)


@transaction.atomic
def attach_shared(*, evidence: Evidence, like: Activity, keys: Collection[str], user: User) -> None:
    """Attach a file to these answers at each site that gave them, of those `like` this one."""
    for site, cells in _cells_by_site(_chosen(like, keys)).items():
        attach(evidence=evidence, activity=site, period=None, cells=cells, user=user)


@transaction.atomic
def detach_shared(*, evidence: Evidence, like: Activity, keys: Collection[str], user: User) -> None:
    """Detach a file from these answers at each site that gave them."""
    for site, cells in _cells_by_site(_chosen(like, keys)).items():
        detach(evidence=evidence, activity=site, period=None, cells=cells, user=user)


def _chosen(like: Activity, keys: Collection[str]) -> list[SharedChoice]:
    lock(like.project)
    if not keys:
        raise ValidationError(_("Tick the choices that the file supports."))
    answers = choices_by_answer(SharedSetup.around(like).sites).values()
    chosen = [one for one in answers if one.key in keys]
    if len(chosen) < len(set(keys)):
        raise ValidationError(_("The sites have changed meanwhile. Please look again."))
    return chosen


def _cells_by_site(answers: Iterable[SharedChoice]) -> dict[Activity, list[Cell]]:
    cells = defaultdict(list)
    for answer in answers:
        for site in answer.sites:
            cells[site].append(answer.choice.cell)
    return cells


def _give_shared_files(activities: Sequence[Activity], user: User, **_rest: object) -> None:
    new = {activity.pk for activity in activities}
    sites = SharedSetup.around(activities[0]).sites
    earlier = choices_by_answer([site for site in sites if site.pk not in new])
    if not any(answer.shared_files for answer in earlier.values()):
        return
    by_file = defaultdict(list)
    for key, answer in choices_by_answer([site for site in sites if site.pk in new]).items():
        for evidence in earlier[key].shared_files if key in earlier else ():
            by_file[evidence].append(answer)
    for evidence, answers in by_file.items():
        _attach_to_new_sites(evidence, answers, user)


def _attach_to_new_sites(evidence: Evidence, answers: Sequence[SharedChoice], user: User) -> None:
    """Do what `attach` would for each site, in a few queries. None of them has a file yet."""
    rows = (
        Attachment(
            evidence=evidence, activity=site, figure=one.choice.figure, **one.choice.cell._asdict()
        )
        for one in answers
        for site in one.sites
    )
    Attachment.objects.bulk_create(rows, batch_size=500)
    by_site = _cells_by_site(answers)
    mark_totals_stale(*by_site)
    events = (
        file_event(evidence, "evidence.attached", activity=site.name, places=sorted(cells))
        for site, cells in by_site.items()
    )
    audit.record_all(evidence.project.chain, user, events)
