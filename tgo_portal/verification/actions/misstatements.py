"""Recording, amending and withdrawing a body's misstatements."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.numbers import ZERO
from tgo_portal.accounts.models import User
from tgo_portal.core.formats import written_in_both
from tgo_portal.verification.figures import StepAddress, tickable
from tgo_portal.verification.misstatements.matching import VersionFigures, number_as_found
from tgo_portal.verification.misstatements.register import history_of, misstatements_of
from tgo_portal.verification.models import Engagement, Misstatement, Submission
from tgo_portal.verification.recalculation import SubmittedNumber, TrialValue, number_of
from tgo_portal.verification.what_if import what_if

from .guards import lock_in_review, required
from .signing import file_paper

MOST_MISSTATEMENTS = 200  # in one period: the register recalculates for each
LONGEST_NOTE = 2000
_EVERY_ROW_HAS_ITS_OWN = ("submission_id", "engagement_id")


@transaction.atomic
def record_misstatement(
    *,
    submission: Submission,
    address: StepAddress,
    value: Decimal,
    user: User,
    unit: str = "",
    column: str = "",
    note: str = "",
) -> Misstatement:
    """Record what a figure should be. If it already has a misstatement, this amends that one."""
    engagement = lock_in_review(submission, user)
    number = _number_at(submission, address, column)
    value = number.in_own_unit(value, unit)
    earlier = _standing_on(number, submission, engagement)
    effect = _effect(submission, TrialValue(number.figure, value, column=number.column))
    row = earlier and _amended(earlier, value, number.unit)
    if row is None:
        _check_differs(number, value)
        row = _about(number, submission, value, effect)
    row.note = note.strip() or (earlier.note if earlier else "")
    return _file(row, earlier, submission, engagement, user)


@transaction.atomic
def amend_misstatement(
    *,
    submission: Submission,
    misstatement: Misstatement,
    value: Decimal,
    user: User,
    unit: str = "",
    note: str = "",
) -> Misstatement:
    """Say again what a figure should have been, in the version in which it was found wrong."""
    engagement = lock_in_review(submission, user)
    _check_stands(misstatement, submission, engagement)
    first = number_as_found(misstatement)
    _check_differs(first, first.in_own_unit(value, unit))
    row = _amended(misstatement, value, unit)
    assert row is not None
    row.note = note.strip()
    return _file(row, misstatement, submission, engagement, user)


@transaction.atomic
def record_misstatements(
    *, submission: Submission, trials: list[TrialValue], user: User, note: str = ""
) -> list[Misstatement]:
    """Record all the figures of a What if, or none."""
    return [
        record_misstatement(
            submission=submission,
            address=trial.figure.address,
            value=trial.value,
            unit=trial.unit,
            column=trial.column,
            note=note,
            user=user,
        )
        for trial in trials
    ]


@transaction.atomic
def state_misstatement(
    *,
    submission: Submission,
    about: str,
    effect: Decimal,
    year: int,
    user: User,
    note: str = "",
    remaining: Decimal | None = None,
    amends: Misstatement | None = None,
) -> Misstatement:
    """Record an error that is no single figure, as the change in a year's ER that it calls for.

    `remaining` is the part of it that this version still has, which by default is all.
    """
    engagement = lock_in_review(submission, user)
    if amends:
        _check_stands(amends, submission, engagement)
    if not effect:
        raise ValidationError({"tonnes": _("Give the tonnes, as a number above 0.")})
    if year not in submission.totals.years:
        raise ValidationError({"year": _("That year is not in this period.")})
    remaining = effect if remaining is None else remaining
    if not min(effect, ZERO) <= remaining <= max(effect, ZERO):
        raise ValidationError({"remaining": _("This cannot be more than the whole misstatement.")})
    row = Misstatement(found_in=amends.found_in if amends else submission, note=note.strip())
    row.about_en = row.about_th = required(about, "about")
    row.effect, row.remaining, row.year = effect, remaining, year
    repeated = (one for one in misstatements_of(submission, engagement) if _same(one, row))
    return _file(row, amends or next(repeated, None), submission, engagement, user)


@transaction.atomic
def withdraw_misstatement(
    *, submission: Submission, misstatement: Misstatement, reason: str, user: User
) -> Misstatement:
    engagement = lock_in_review(submission, user)
    _check_stands(misstatement, submission, engagement)
    row = _copy(misstatement)
    row.is_withdrawn, row.note = True, required(reason, "reason")
    return _file(row, misstatement, submission, engagement, user)


def _number_at(submission: Submission, address: StepAddress, column: str) -> SubmittedNumber:
    figure = tickable(submission.excerpt_at(address), [address]).get(address)
    if figure is None or (number := number_of(figure, column)) is None:
        raise ValidationError(_("This version has no such figure."))
    return number


def _standing_on(
    number: SubmittedNumber, submission: Submission, engagement: Engagement
) -> Misstatement | None:
    """Return the misstatement that is about this number, and about no other."""
    standing = misstatements_of(submission, engagement)
    figures = VersionFigures(submission, standing)
    for row in reversed(standing):
        if [trial.number.place for trial in figures.trials(row)] == [number.place]:
            return row
    return None


def _check_differs(number: SubmittedNumber, value: Decimal) -> None:
    if value == number.value:
        message = _("%(figure)s was submitted as %(amount)s, so that is no misstatement.")
        raise ValidationError({"value": message % {"figure": number.name, "amount": number.amount}})


def _amended(earlier: Misstatement, value: Decimal, unit: str) -> Misstatement | None:
    """Copy a misstatement with a new value, unless that is the value that was found wrong."""
    first = number_as_found(earlier)
    value = first.in_own_unit(value, unit)
    if value == first.value:
        return None
    row = _copy(earlier)
    row.value = value
    row.effect = _effect(earlier.found_in, TrialValue(first.figure, value, column=first.column))
    return row


def _effect(submission: Submission, trial: TrialValue) -> Decimal:
    return what_if(submission.excerpt_at(trial.figure.address), [trial], ZERO).change


def _about(
    number: SubmittedNumber, submission: Submission, value: Decimal, effect: Decimal
) -> Misstatement:
    figure = number.figure

    def name() -> str:
        worded = number_of(figure, number.column) or number
        return f"{figure.activity.name} · {worded.name}"

    row = Misstatement(found_in=submission, column=number.column, **figure.address._asdict())
    row.about_en, row.about_th = written_in_both(name)
    row.submitted, row.value, row.unit, row.effect = number.value, value, number.unit, effect
    return row


def _content(row: Misstatement) -> dict[str, object]:
    names = (name for name in row.sealed if name not in (*_EVERY_ROW_HAS_ITS_OWN, "number"))
    return {name: getattr(row, name) for name in names}


def _same(one: Misstatement, other: Misstatement) -> bool:
    return _content(one) == _content(other)


def _copy(row: Misstatement) -> Misstatement:
    return Misstatement(**_content(row))


def _check_stands(row: Misstatement, submission: Submission, engagement: Engagement) -> None:
    if row not in misstatements_of(submission, engagement):
        message = _("%(name)s has been amended or withdrawn meanwhile, so nothing was done.")
        raise ValidationError(message % {"name": row.name}, code="stale")


def _file(
    row: Misstatement,
    earlier: Misstatement | None,
    submission: Submission,
    engagement: Engagement,
    user: User,
) -> Misstatement:
    """File a row under its number. One that would only repeat the earlier row is not filed."""
    if len(row.note) > LONGEST_NOTE:
        message = _("A note can have %(most)s characters.") % {"most": f"{LONGEST_NOTE:,}"}
        raise ValidationError({"note": message})
    if earlier and _same(earlier, row):
        return earlier
    row.number = earlier.number if earlier else _next_number(submission, engagement)
    row.submission, row.engagement = submission, engagement
    file_paper(row, user)
    return row


def _next_number(submission: Submission, engagement: Engagement) -> int:
    if len(misstatements_of(submission, engagement)) >= MOST_MISSTATEMENTS:
        message = _("A period can have %(most)s misstatements. State the rest together, in tonnes.")
        raise ValidationError(message % {"most": MOST_MISSTATEMENTS})
    return max((row.number for row in history_of(submission, engagement)), default=0) + 1
