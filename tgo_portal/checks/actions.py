"""Explaining warnings."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.monitoring.actions.periods import lock_open, record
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
    for token, text in explanations.items():
        if text.strip() != warnings[token].explanation:
            _keep(period, warnings[token], text.strip(), user)


def _keep(period: MonitoringPeriod, warning: CheckProblem, text: str, user: User) -> None:
    """Keep the text under each of the warning's parts, so that it holds however they are joined."""
    for part in warning.parts or (warning,):
        if text:
            fields = {"figures": dict(part.figures), "text": text, "written_by": user}
            Explanation.objects.update_or_create(period=period, key=part.key, defaults=fields)
        else:
            Explanation.objects.filter(period=period, key=part.key).delete()
    code = "warning.explained" if text else "warning.unexplained"
    record(
        period,
        user,
        code,
        warning=warning.message,
        old=warning.explanation or warning.lapsed,
        text=text,
    )
