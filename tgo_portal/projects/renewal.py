"""When a project's developer is reminded to renew its crediting period."""

from collections.abc import Sequence
from datetime import date, timedelta

from django.db.models import Case, Count, Exists, OuterRef, QuerySet, Subquery, When
from django.db.models.lookups import LessThan
from django.utils.translation import gettext as _

from methodologies.engine.period import Period
from tgo_portal.core import formats

from .models import CreditingPeriod
from .terms import TERMS

NOTICE = timedelta(days=180)


def renewal_is_due(track: str, crediting_periods: Sequence[Period], today: date) -> bool:
    """Whether the last crediting period ends within the notice, and the track allows another."""
    _years, most = TERMS[track]
    if not 0 < len(crediting_periods) < most:
        return False
    end = max(period.end for period in crediting_periods)
    return today <= end <= today + NOTICE


def due_for_renewal(today: date) -> QuerySet[CreditingPeriod]:
    """Find the registered crediting periods of which `renewal_is_due` holds, in the database."""
    siblings = CreditingPeriod.objects.filter(project=OuterRef("project"))
    count = siblings.values("project").annotate(count=Count("pk")).values("count")
    most = Case(*(When(project__track=track, then=most) for track, (_years, most) in TERMS.items()))
    return (
        CreditingPeriod.objects.filter(end__range=(today, today + NOTICE))
        .filter(~Exists(siblings.filter(end__gt=OuterRef("end"))), LessThan(Subquery(count), most))
        .exclude(expected_er=None)
    )


def renewal_message(end: date) -> str:
    message = _(
        "The crediting period ends on %(day)s. To go on earning credits, apply to TGO for renewal, "
        "and check its deadline now."
    )
    return message % {"day": formats.day(end)}
