"""Making a previewed change, and telling the projects that it concerns."""

import hashlib
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit import log
from tgo_portal.core.formats import say
from tgo_portal.factors import wording
from tgo_portal.factors.changes import carry_out
from tgo_portal.factors.csv_import import Import, plan_import
from tgo_portal.factors.drafts import stored_draft
from tgo_portal.factors.models import CHAIN, Factor
from tgo_portal.factors.plans import Plan, plan_for
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.notifications.send import notify

from .usage import is_touched, sheets_in_batches


@transaction.atomic
def publish(
    *, draft: Factor, seen: str, user: User, reason: str = "", accept_unusual: bool = False
) -> Factor:
    """`seen` is the fingerprint of the plan that the admin previewed."""
    log.lock(CHAIN)
    plan = plan_for(stored_draft(draft))
    _check_seen(plan, seen)
    [factor] = plan.new
    factor.reason = reason.strip() or factor.reason
    if plan.superseded and not factor.reason:
        raise ValidationError({"reason": _("Give the reason for superseding a published value.")})
    if plan.is_unusual and not accept_unusual:
        raise _unusual()
    _make(plan, user)
    return factor


@transaction.atomic
def import_file(
    *,
    content: bytes,
    name: str,
    user: User | None,
    seen: str | None = None,
    accept_unusual: bool = False,
) -> Import:
    """All or nothing. The command has no preview, so there a row may itself say it is unusual."""
    log.lock(CHAIN)
    found = plan_import(content)
    if seen is not None:
        _check_seen(found.plan, seen)
        if found.plan.is_unusual and not accept_unusual:
            raise _unusual()
    elif not accept_unusual and (doubts := found.unaccepted()):
        hint = _(
            "If these are right, write yes in their “unusual” column, or pass --accept-unusual."
        )
        raise ValidationError([*doubts, hint])
    if found.plan:
        sha256 = hashlib.sha256(content).hexdigest()
        log.record(CHAIN, user, "factors.imported", file=name, sha256=sha256)
        _make(found.plan, user)
    return found


def _check_seen(plan: Plan, seen: str) -> None:
    if seen != plan.fingerprint:
        raise ValidationError(
            _(
                "The library or this change was altered after your preview, so nothing was "
                "published. Here is the effect as it is now."
            ),
            code="stale",
        )


def _unusual() -> ValidationError:
    return ValidationError({"accept_unusual": _("Tick the box if you have checked the value.")})


def _make(plan: Plan, user: User | None) -> None:
    concerned = list(_concerned(plan)) if plan.new else []
    carry_out(plan, user)
    for period in concerned:
        _tell(period, plan)


def _concerned(plan: Plan) -> Iterator[MonitoringPeriod]:
    """One period of each project that uses a changed value: an open one if there is one."""
    for sheets in sheets_in_batches([status for status in Status if status != Status.REJECTED]):
        told = set()
        for sheet in sorted(sheets, key=lambda sheet: not sheet.period.is_open):
            project = sheet.period.project_id
            if project not in told and is_touched(sheet, plan.before, plan.after):
                told.add(project)
                yield sheet.period


def _tell(period: MonitoringPeriod, plan: Plan) -> None:
    def words() -> str:
        if period.is_open:
            message = _("%(change)s Open periods of %(project)s have been recalculated.")
        else:
            message = _("%(change)s Submitted results of %(project)s stay as they are.")
        return message % {"change": _describe(plan), "project": say(period.project.title)}

    developers = period.project.organisation.members(Role.DEVELOPER)
    notify(developers, words, url=period.get_absolute_url())


def _describe(plan: Plan) -> str:
    first = plan.new[0]
    if len(plan.new) > 1:
        return _("%(count)s factors were published.") % {"count": len(plan.new)}
    about = {"factor": wording.title(first), "value": wording.amount(first)}
    return _("%(factor)s was published: %(value)s.") % about
