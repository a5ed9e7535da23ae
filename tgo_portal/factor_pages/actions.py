"""Publishing a previewed change of factors, and telling the projects that it concerns."""

import hashlib
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit import actions as audit
from tgo_portal.calculation.factor_usage import activity_periods_in_batches, is_touched
from tgo_portal.core.formats import say
from tgo_portal.factor_requests.actions import close_met_requests
from tgo_portal.factors import wording
from tgo_portal.factors.actions.drafts import stored_draft
from tgo_portal.factors.actions.publishing import carry_out
from tgo_portal.factors.csv_import import FactorImport, plan_import
from tgo_portal.factors.models import CHAIN, Factor
from tgo_portal.factors.publication_plans import PublicationPlan, plan_for
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.notifications.actions import notify


@transaction.atomic
def publish(
    *, draft: Factor, seen: str, user: User, reason: str = "", accept_unusual: bool = False
) -> Factor:
    """Publish a draft. `seen` is the fingerprint of the plan that the admin previewed."""
    audit.lock(CHAIN)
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
) -> FactorImport:
    """Publish all of a CSV file's values, or none.

    The command has no preview, so there a row may itself say that it is unusual.
    """
    audit.lock(CHAIN)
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
        audit.record(CHAIN, user, "factors.imported", file=name, sha256=sha256)
        _make(found.plan, user)
    return found


def _check_seen(plan: PublicationPlan, seen: str) -> None:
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


def _make(plan: PublicationPlan, user: User | None) -> None:
    concerned = list(_concerned(plan)) if plan.new else []
    carry_out(plan, user)
    for period in concerned:
        _tell(period, plan)
    close_met_requests(PublishedFactors.now(), user)


def _concerned(plan: PublicationPlan) -> Iterator[MonitoringPeriod]:
    """One period of each project that uses a changed value: an open one if there is one."""
    for activity_periods in activity_periods_in_batches(
        [status for status in Status if status != Status.REJECTED]
    ):
        told = set()
        for activity_period in sorted(
            activity_periods, key=lambda activity_period: not activity_period.period.is_open
        ):
            project = activity_period.period.project_id
            if project not in told and is_touched(activity_period, plan.before, plan.after):
                told.add(project)
                yield activity_period.period


def _tell(period: MonitoringPeriod, plan: PublicationPlan) -> None:
    def words() -> str:
        if period.is_open:
            message = _("%(change)s Open periods of %(project)s have been recalculated.")
        else:
            message = _("%(change)s Submitted results of %(project)s stay as they are.")
        return message % {"change": _describe(plan), "project": say(period.project.title)}

    developers = period.project.organisation.members(Role.DEVELOPER)
    notify(developers, words, url=period.get_absolute_url())


def _describe(plan: PublicationPlan) -> str:
    first = plan.new[0]
    if len(plan.new) > 1:
        return _("%(count)s factors were published.") % {"count": len(plan.new)}
    about = {"factor": wording.title(first), "value": wording.amount(first)}
    return _("%(factor)s was published: %(value)s.") % about
