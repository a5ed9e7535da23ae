"""What the preview of a draft and the preview of a file have in common."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest

from tgo_portal.factor_pages.effect import EffectSummary, changed_periods
from tgo_portal.factor_pages.forms import ConfirmChangeForm
from tgo_portal.factors import wording
from tgo_portal.factors.publication_plans import PublicationPlan

PAGE = 100


def preview_of(
    request: HttpRequest, plan: PublicationPlan, form: ConfirmChangeForm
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
    }
