"""A version's headline figures, once its opinion is known."""

from django.utils.translation import gettext as _

from tgo_portal.core import formats
from tgo_portal.reports.summary import key_figures
from tgo_portal.verification.models import Submission


def headline_figures(submission: Submission) -> list[tuple[str, str]]:
    """List the submitted totals, and the verified credits last where those are fewer."""
    figures, verified = key_figures(submission.outline), submission.verified_credits
    if verified is None or verified == submission.credits:
        return figures
    *totals, (_label, claimed) = figures
    return [
        *totals,
        (_("Credits claimed"), claimed),
        (_("Credits verified"), formats.tonnes(verified, 0)),
    ]
