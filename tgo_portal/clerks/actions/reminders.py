"""Reminding each clerk, once a month, of what is missing at their sites."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from methodologies.engine.cells import Slot
from tgo_portal.accounts.models import Role, User
from tgo_portal.clerks.missing import SiteProgress, progress_of_clerk
from tgo_portal.clerks.models import Reminder
from tgo_portal.notifications.actions import notify

MOST_SITES_NAMED = 20


def remind_clerks(*, today: date) -> int:
    """Remind those who have something missing and no reminder yet this month, and count them."""
    clerks = User.objects.filter(is_active=True, memberships__role=Role.CLERK).distinct()
    waiting = clerks.exclude(reminders__month=Slot.of_month(today))
    return sum(_remind(clerk, today) for clerk in waiting)


def _remind(clerk: User, today: date) -> bool:
    behind = [site for site in progress_of_clerk(clerk, today) if site.missing]
    if not behind:
        return False
    with transaction.atomic():
        # The table's unique constraint lets only one of two workers make the row.
        _reminder, is_new = Reminder.objects.get_or_create(user=clerk, month=Slot.of_month(today))
        if is_new:
            notify([clerk], lambda: _message(behind), url=reverse("clerks:home"))
    return is_new


def _message(behind: Sequence[SiteProgress]) -> str:
    named = [f"{site.activity} ({site.missing_in_words})" for site in behind[:MOST_SITES_NAMED]]
    if more := len(behind) - len(named):
        words = ngettext("and %(count)s more site", "and %(count)s more sites", more)
        named.append(words % {"count": more})
    return _("Readings are still missing: %(sites)s") % {"sites": "; ".join(named)}
