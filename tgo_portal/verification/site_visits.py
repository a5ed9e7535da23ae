"""Reading a body's site visits, which belong to a period and so outlast its versions."""

from django.db.models import QuerySet

from .models import Engagement, SiteVisit, Submission


def visit_history(submission: Submission, engagement: Engagement) -> QuerySet[SiteVisit]:
    """Return every row up to this version, with those that were corrected or removed."""
    own = SiteVisit.objects.of_body(engagement)
    return own.filter(submission__period=submission.period_id, submission__lte=submission.pk)


def visits_of(submission: Submission, engagement: Engagement) -> QuerySet[SiteVisit]:
    """Return the visits as they stood for this version, by date."""
    history = visit_history(submission, engagement)
    replaced = history.exclude(replaces=None).values("replaces")
    return history.filter(removal_reason="").exclude(pk__in=replaced).order_by("start", "pk")
