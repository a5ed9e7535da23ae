"""Telling verifiers that a factor which a submitted version used has been corrected."""

from typing import Any

from django.utils.translation import gettext as _

from tgo_portal.calculation.models import Snapshot
from tgo_portal.core import formats
from tgo_portal.factors import wording
from tgo_portal.factors.models import Factor
from tgo_portal.notifications.actions import notify
from tgo_portal.verification.models import Submission
from tgo_portal.verification.opinions.verifiers import verifiers_concerned


def on_used_factors_corrected(snapshot: Snapshot, used: list[Factor], **_signal: Any) -> None:
    submission = Submission.objects.filter(snapshot=snapshot).first()
    if submission is None:
        return

    def words() -> str:
        message = _("%(project)s · %(span)s used a value that has been corrected: %(values)s.")
        return message % {
            "project": formats.say(submission.project.title),
            "span": formats.span(submission),
            "values": "; ".join(f"{wording.title(one)}, {wording.amount(one)}" for one in used),
        }

    notify(verifiers_concerned(submission), words, url=submission.get_absolute_url())
