"""A project's credits, by period and year."""

from datetime import date
from decimal import Decimal
from typing import Self

from django.shortcuts import get_object_or_404
from ninja import Query, Router

from tgo_portal.calculation.totals.periods import totals_by_project
from tgo_portal.verification.credits import PeriodCredits, Stage, credits_by_project

from .access import Call, projects_for
from .errors import or_errors
from .shapes import Page, Paging, Shape

router = Router(tags=["Projects"])


class Credits(Shape):
    period: int | None
    """Null for a period that the developer recorded as certified elsewhere."""
    start: date
    end: date
    stage: Stage
    credits: int | None
    """After any deficit: as claimed, then as verified, then as issued. Null while it is unknown."""
    claimed: int | None
    """What the calculation gives, after any deficit."""
    verified: int | None
    """What the opinion verified. Null without one, and for a period certified elsewhere."""
    years: dict[int, int | None]
    """These add up to `credits`."""
    provisional: bool
    reference: str | None
    """Of TGO's certificate."""

    @classmethod
    def of(cls, one: PeriodCredits) -> Self:
        return cls(
            period=None if one.is_external else one.period.pk,
            start=one.period.start,
            end=one.period.end,
            stage=one.stage,
            credits=_whole(one.credits),
            claimed=_whole(one.claimed),
            verified=_whole(one.verified),
            years={part.year: _whole(part.credits) for part in one.years},
            provisional=one.provisional,
            reference=one.reference or None,
        )


def _whole(tonnes: Decimal | None) -> int | None:
    return None if tonnes is None else int(tonnes)


@router.get(
    "projects/{int:project_id}/credits", response=or_errors(Page[Credits]), url_name="credits"
)
def list_credits(request: Call, project_id: int, paging: Query[Paging]) -> Page[Credits]:
    """Oldest first, without rejected periods and statements of emissions."""
    project = get_object_or_404(projects_for(request), pk=project_id)
    periods = credits_by_project(totals_by_project([project]))[project.pk]
    return Page[Credits].of(request, paging, periods, Credits.of)
