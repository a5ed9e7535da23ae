"""What the preview of a draft and the preview of a file have in common."""

from typing import Any

from django.conf import settings
from django.core.paginator import Paginator
from django.http import HttpRequest

from tgo_portal.accounts.access import user_of
from tgo_portal.accounts.models import User
from tgo_portal.calculation.used_factors import outdated_versions
from tgo_portal.factor_pages.effect import EffectSummary, changed_periods
from tgo_portal.factor_pages.forms import ConfirmChangeForm, SendBackForm
from tgo_portal.factors import wording
from tgo_portal.factors.actions.approvals import approvers
from tgo_portal.factors.models import ApprovalRequest
from tgo_portal.factors.publication_plans import PublicationPlan

PAGE = 100


def preview_of(
    request: HttpRequest,
    plan: PublicationPlan,
    form: ConfirmChangeForm,
    approval: ApprovalRequest | None,
) -> dict[str, Any]:
    asked = request.GET.get("page", "")
    number = max(int(asked), 1) if asked.isdecimal() and len(asked) < 9 else 1
    keep = range((number - 1) * PAGE, number * PAGE)
    effects = EffectSummary.of(changed_periods(plan.before, plan.after), keep)
    return {
        "plan": plan,
        "form": form.shown_with(plan),
        "doubts": [(new, doubt) for new in plan.new for doubt in plan.doubts(new)],
        "gaps": [wording.gap(*gap) for gap in plan.gaps],
        "mid_year": any(new.changes_mid_year for new in plan.new),
        "effects": effects,
        "page": Paginator(range(effects.periods), PAGE).get_page(number),
        "outdated_versions": outdated_versions(plan.superseded, plan.after),
        **_approval_context(user_of(request), approval),
    }


def _approval_context(user: User, approval: ApprovalRequest | None) -> dict[str, Any]:
    may_approve = approval is not None and approval.may_be_approved_by(user)
    return {
        "approval": approval,
        "may_approve": may_approve,
        "needs_approval": settings.FACTOR_APPROVAL,
        "lacks_approver": settings.FACTOR_APPROVAL and not may_approve and not approvers(user),
        "send_back_form": SendBackForm(),
    }
