"""A period beside the last verified one, with the changes made since."""

from datetime import date
from typing import Self

from ninja import Router

from tgo_portal.audit.fields import FieldChange
from tgo_portal.calculation.dossier import records
from tgo_portal.checks.service import run_checks
from tgo_portal.core.formats import say
from tgo_portal.verification import comparison
from tgo_portal.verification.access import last_verified_before

from .access import Call, period_for
from .errors import or_errors
from .results import snapshot_of
from .shapes import Number, Shape

router = Router(tags=["Results"])


class ChangedField(Shape):
    label: str
    old: str | None
    new: str | None

    @classmethod
    def each(cls, changes: list[FieldChange]) -> list[Self]:
        return [cls(label=label, old=old or None, new=new or None) for label, old, new in changes]


class Amendment(Shape):
    made_on: date
    about: str
    fields: list[ChangedField]
    reason: str | None
    may_need_revalidation: bool

    @classmethod
    def of(cls, amendment: records.Amendment) -> Self:
        return cls(
            made_on=amendment.made_on,
            about=say(amendment.about),
            fields=ChangedField.each(comparison.amended_fields(amendment)),
            reason=amendment.reason or None,
            may_need_revalidation=amendment.may_need_revalidation,
        )


class Level(Shape):
    """An amount for each day, or the mean of what does not add up."""

    value: Number
    unit: str


class ComparedLevel(Shape):
    label: str
    old: Level | None
    new: Level | None

    @classmethod
    def each(cls, changes: list[comparison.LevelChange]) -> list[Self]:
        return [cls(label=one.label, old=_level(one.old), new=_level(one.new)) for one in changes]


class ComparedActivity(Shape):
    id: int
    is_new: bool
    set_up: list[ChangedField]
    sources: list[ChangedField]
    fixed_values: list[ChangedField]
    levels: list[ComparedLevel]

    @classmethod
    def of(cls, activity_id: int, found: comparison.ActivityComparison) -> Self:
        return cls(
            id=activity_id,
            is_new=found.is_new,
            set_up=ChangedField.each(found.set_up),
            sources=ChangedField.each(found.sources),
            fixed_values=ChangedField.each(found.fixed_values),
            levels=ComparedLevel.each(found.levels),
        )


class Comparison(Shape):
    verified_period: int | None
    """The period compared with. With none, the lists are empty."""
    amendments: list[Amendment] = []
    details: list[ChangedField] = []
    totals: list[ComparedLevel] = []
    activities: list[ComparedActivity] = []


@router.get(
    "periods/{int:period_id}/comparison", response=or_errors(Comparison), url_name="comparison"
)
def get_comparison(request: Call, period_id: int, submission: int | None = None) -> Comparison:
    """Of today's data while the period is open, and otherwise of its latest submission."""
    period = period_for(request, period_id)
    snapshot = snapshot_of(period, submission)
    if (verified := last_verified_before(period.project, period.start)) is None:
        return Comparison(verified_period=None)
    dossier = snapshot.dossier if snapshot else run_checks(period).dossier
    found = comparison.PeriodComparison(verified.dossier, dossier)
    return Comparison(
        verified_period=verified.period_id,
        amendments=[Amendment.of(amendment) for amendment in dossier.amendments],
        details=ChangedField.each(found.details),
        totals=ComparedLevel.each(found.totals),
        activities=[ComparedActivity.of(a.id, found.of_activity(a)) for a in dossier.activities],
    )


def _level(level: comparison.Level | None) -> Level | None:
    return Level(value=level.value, unit=level.unit) if level else None
