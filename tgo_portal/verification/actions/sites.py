"""Writing the rows by site that the pages of a large submission read."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Count
from django.utils import translation

from tgo_portal.calculation.actions import ReadySnapshot
from tgo_portal.core.inserting import ReadyRows
from tgo_portal.core.site_lists import FEW_SITES
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project
from tgo_portal.verification import tasks
from tgo_portal.verification.access import listed
from tgo_portal.verification.coverage import progress_of
from tgo_portal.verification.figures import inputs_of
from tgo_portal.verification.models import Engagement, SiteProgress, Submission
from tgo_portal.verification.preparation import site_rows
from tgo_portal.verification.review_flags import sheet_flags

_TALLY = ["readings", "reading_tonnes", "fixed_values", "fixed_value_tonnes"]


def store_site_rows(submission: Submission, rows: Iterable[ReadyRows]) -> None:
    for ready in rows:
        ready.insert(submission)
    if submission.site_summaries.exclude(sheet_flags="").exists():
        tasks.compare_sheets.enqueue(submission.pk)


def store_progress(submission: Submission, engagement: Engagement, sites: Iterable[int]) -> None:
    """Count again what is left to tick at these sites. The caller holds the project's lock."""
    if submission.is_by_site:
        SiteProgress.objects.bulk_create(
            [
                progress_of(submission, engagement, site, submission.ticked(engagement, site))
                for site in sites
            ],
            update_conflicts=True,
            unique_fields=["submission", "engagement", "activity_id"],
            update_fields=_TALLY,
        )


def record_sheet_flags(submission: Submission) -> None:
    unsure = submission.site_summaries.exclude(sheet_flags="")
    for site in list(unsure.values_list("activity_id", flat=True)):
        with translation.override(None):
            found = sheet_flags(submission, inputs_of(submission.excerpt([site])).values(), site)
        flags = "\n".join(dict.fromkeys(found.values()))
        unsure.filter(activity_id=site).update(sheet_flags=flags)


def split_where_missing() -> None:
    """Make the rows of each large submission that has none, such as an earlier release's."""
    # An activity that was submitted cannot be removed, so a small project has no large version.
    large = Project.objects.alias(sites=Count("activities")).filter(sites__gt=FEW_SITES)
    unsplit = Submission.objects.filter(period__project__in=large, snapshot__parts=None)
    for pk in list(unsplit.values_list("pk", flat=True)):
        snapshot = Submission.objects.get(pk=pk).snapshot
        if snapshot.is_intact and snapshot.dossier.has_many_sites:
            _split(pk, ReadySnapshot(snapshot.dossier), site_rows(snapshot.dossier))


@transaction.atomic
def _split(pk: int, snapshot: ReadySnapshot, rows: list[ReadyRows]) -> None:
    submission = listed(Submission.objects.all()).get(pk=pk)
    lock(submission.project)
    if submission.snapshot.parts.exists():
        return
    submission.site_summaries.all().delete()
    submission.cited_files.all().delete()
    SiteProgress.objects.filter(submission=submission).delete()
    snapshot.parts.insert(submission.snapshot)
    store_site_rows(submission, rows)
    for engagement in submission.project.engagements.all():
        ticked = submission.ticks.filter(engagement=engagement).values_list(
            "activity_id", flat=True
        )
        store_progress(submission, engagement, ticked.distinct())
