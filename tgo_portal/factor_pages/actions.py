"""Publishing a previewed change of factors, and telling the projects that it concerns."""

import hashlib
from collections.abc import Iterator

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import Role, User
from tgo_portal.audit import actions as audit
from tgo_portal.calculation.factor_usage import activity_periods_in_batches, is_touched
from tgo_portal.calculation.used_factors import outdated_versions
from tgo_portal.core.formats import say
from tgo_portal.factor_requests.actions import close_met_requests
from tgo_portal.factors import wording
from tgo_portal.factors.actions.approvals import approve, ask_for_approval, still_waiting
from tgo_portal.factors.actions.drafts import stored_draft
from tgo_portal.factors.actions.publishing import carry_out
from tgo_portal.factors.csv_import import FactorImport, plan_import
from tgo_portal.factors.models import CHAIN, ApprovalRequest, Factor
from tgo_portal.factors.publication_plans import PublicationPlan, plan_for
from tgo_portal.factors.published import PublishedFactors
from tgo_portal.factors.signals import used_factors_corrected
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.notifications.actions import notify


@transaction.atomic
def publish(
    *, draft: Factor, seen: str, user: User, reason: str = "", accept_unusual: bool = False
) -> Factor:
    """Publish a draft. `seen` is the fingerprint of the plan that the admin previewed.

    Where the site requires approval, the first admin's call only asks for it.
    """
    audit.lock(CHAIN)
    plan = plan_for(stored_draft(draft))
    _check_seen(plan, seen)
    [factor] = plan.new
    waiting = ApprovalRequest.objects.filter(draft=factor).first()
    if not (waiting and factor.reason):  # an approver does not reword the change
        factor.reason = reason.strip() or factor.reason
    if plan.superseded and not factor.reason:
        raise ValidationError({"reason": _("Give the reason for superseding a published value.")})
    if plan.is_unusual and not accept_unusual:
        raise _unusual()
    if waiting:
        approve(waiting, user)
    elif settings.FACTOR_APPROVAL:
        ask_for_approval(ApprovalRequest(draft=factor, asked_by=user))
        return factor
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
    """Publish all of a CSV file's values, or none. Where approval is required, only ask for it.

    The command has no preview, so there a row may itself say that it is unusual.
    """
    audit.lock(CHAIN)
    found = plan_import(content)
    if seen is not None:
        _check_preview(found.plan, seen, accept_unusual)
    elif not accept_unusual and (doubts := found.unaccepted()):
        hint = _(
            "If these are right, write yes in their “unusual” column, or pass --accept-unusual."
        )
        raise ValidationError([*doubts, hint])
    sha256 = hashlib.sha256(content).hexdigest()
    if found.plan and settings.FACTOR_APPROVAL:
        file = {"file_name": name[-255:], "sha256": sha256, "content": content}
        ask_for_approval(ApprovalRequest(asked_by=user, **file))
    elif found.plan:
        _import(found.plan, name, sha256, user)
    return found


@transaction.atomic
def approve_file(
    *, request: ApprovalRequest, seen: str, user: User, accept_unusual: bool = False
) -> None:
    """Publish a file that is waiting, as this admin previewed it."""
    audit.lock(CHAIN)
    request = still_waiting(request)
    plan = plan_import(bytes(request.content)).plan
    _check_preview(plan, seen, accept_unusual)
    approve(request, user)
    _import(plan, request.file_name, request.sha256, user)


def _import(plan: PublicationPlan, name: str, sha256: str, user: User | None) -> None:
    audit.record(CHAIN, user, "factors.imported", file=name, sha256=sha256)
    _make(plan, user)


def _check_preview(plan: PublicationPlan, seen: str, accept_unusual: bool) -> None:
    _check_seen(plan, seen)
    if plan.is_unusual and not accept_unusual:
        raise _unusual()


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
    outdated = outdated_versions(plan.superseded, plan.after)
    carry_out(plan, user)
    for snapshot, used in outdated:
        used_factors_corrected.send(Factor, snapshot=snapshot, used=used)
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
