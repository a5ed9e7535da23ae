"""Saving what the developer writes for the PDD."""

from collections.abc import Mapping

from django.db import transaction

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.audit.changes import differences
from tgo_portal.forecasts.models import PddNarrative
from tgo_portal.forecasts.queries import narratives_of
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import CreditingPeriod


@transaction.atomic
def save_narratives(
    *, crediting_period: CreditingPeriod, texts: Mapping[str, str], user: User
) -> None:
    """Set these texts, by key, and leave the others as they are. An empty one is removed."""
    lock(crediting_period.project)
    old = narratives_of(crediting_period)
    new = {key: text for key, text in (old | dict(texts)).items() if text}
    if not (changes := differences(old, new)):
        return
    PddNarrative.objects.filter(crediting_period=crediting_period, key__in=changes).delete()
    PddNarrative.objects.bulk_create(
        PddNarrative(crediting_period=crediting_period, key=key, text=new[key])
        for key in changes
        if key in new
    )
    audit.record(crediting_period.project.chain, user, "forecast.described", changes=changes)
