"""Explaining warnings."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.audit import actions as audit
from tgo_portal.monitoring.actions.periods import lock_open, period_event
from tgo_portal.monitoring.models import MonitoringPeriod

from .cache import cached_problems
from .models import Explanation
from .problems import CheckProblem


@transaction.atomic
def explain(*, period: MonitoringPeriod, explanations: Mapping[str, str], user: User) -> None:
    """Save explanations, each keyed by its warning's `token`.

    An empty one withdraws what was said.
    """
    lock_open(period)
    warnings = {warning.token: warning for warning in cached_problems(period).warnings}
    if explanations.keys() - warnings.keys():
        message = _(
            "The figures behind a warning changed while you were writing, so nothing was saved. "
            "Read the warnings again, then save."
        )
        raise ValidationError(message, code="changed")
    written = ((warnings[token], text.strip()) for token, text in explanations.items())
    changed = [(warning, text) for warning, text in written if text != warning.explanation]
    _keep(period, changed, user)
    events = [_event(period, warning, text) for warning, text in changed]
    audit.record_all(period.project.chain, user, events)


def _keep(period: MonitoringPeriod, changed: list[tuple[CheckProblem, str]], user: User) -> None:
    """Keep each text under each of its warning's parts, so it holds however they are joined."""
    rows = {
        part.key: Explanation(
            period=period, key=part.key, figures=dict(part.figures), text=text, written_by=user
        )
        for warning, text in changed
        for part in warning.parts or (warning,)
    }
    period.explanations.filter(key__in=rows).delete()
    Explanation.objects.bulk_create((row for row in rows.values() if row.text), batch_size=500)


def _event(period: MonitoringPeriod, warning: CheckProblem, text: str) -> audit.Event:
    code = "warning.explained" if text else "warning.unexplained"
    old = warning.explanation or warning.lapsed
    return period_event(period, code, warning=warning.message, old=old, text=text)
