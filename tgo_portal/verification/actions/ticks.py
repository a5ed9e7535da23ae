"""Ticking inputs and log rows. A tick can be taken back, and the record of both steps stays."""

from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from tgo_portal.accounts.models import User
from tgo_portal.calculation.dossier.records import EvidenceRecord
from tgo_portal.core import formats
from tgo_portal.verification.figures import StepAddress, SubmittedFigure, tickable
from tgo_portal.verification.models import Engagement, Submission, Tick, TickRecord
from tgo_portal.verification.recalculation import number_of
from tgo_portal.verification.tick_records import last_record

from .guards import lock_in_review
from .misstatements import record_misstatement
from .signing import file_papers
from .sites import store_progress

Result = TickRecord.Result


class OtherFigure(NamedTuple):
    """What the evidence says in place of a submitted number."""

    value: Decimal
    unit: str = ""  # empty for the number's own
    column: str = ""  # of a log's row; empty for its first number


@transaction.atomic
def tick(
    *, submission: Submission, addresses: Collection[StepAddress], user: User, checked: bool = True
) -> None:
    """Tick these as agreeing with their attached evidence, or untick them."""
    engagement = lock_in_review(submission, user)
    figures = _figures_at(submission, addresses)
    sites = {address.activity_id for address in addresses}
    ticked = submission.ticked(engagement, next(iter(sites)) if len(sites) == 1 else None)
    changing = [figure for figure in figures if (figure.address in ticked) != checked]
    records = [_agreeing(one, one.evidence) if checked else _unticked(one) for one in changing]
    _file(records, submission, engagement, user)


@transaction.atomic
def tick_as_seen(
    *,
    submission: Submission,
    address: StepAddress,
    user: User,
    differs: bool = False,
    other_figure: OtherFigure | None = None,
    file_hashes: Collection[str] = (),
    other_evidence: str = "",
    note: str = "",
) -> None:
    """Tick one input with what was seen. Another figure is also saved as a misstatement."""
    engagement = lock_in_review(submission, user)
    (figure,) = _figures_at(submission, [address])
    record = _agreeing(figure, [one for one in figure.files if one.sha256 in file_hashes])
    record.other_evidence, record.note = other_evidence.strip(), note.strip()
    if other_figure:
        record_misstatement(
            submission=submission, address=address, user=user, note=note, **other_figure._asdict()
        )
        record.result, record.figure_seen = Result.DIFFERS, _in_words(figure, other_figure)
    elif differs:
        if not record.note:
            message = _("Give the figure that you saw, or say in the note what differs.")
            raise ValidationError({"value": message})
        record.result, record.figure_seen = Result.DIFFERS, ""
    if not _repeats(record, last_record(submission, engagement, address)):
        _file([record], submission, engagement, user)


def _figures_at(
    submission: Submission, addresses: Collection[StepAddress]
) -> list[SubmittedFigure]:
    figures = tickable(submission.excerpt_at(*addresses), addresses)
    if not set(addresses) <= figures.keys():
        raise ValidationError(_("This version has no such figure."))
    return [figures[address] for address in dict.fromkeys(addresses)]


def _agreeing(figure: SubmittedFigure, seen: Iterable[EvidenceRecord]) -> TickRecord:
    return TickRecord(
        result=Result.AGREES,
        figure_seen=figure.amount,
        files=[{"name": file.name, "sha256": file.sha256} for file in seen],
        **figure.address._asdict(),
    )


def _unticked(figure: SubmittedFigure) -> TickRecord:
    return TickRecord(result=Result.UNTICKED, **figure.address._asdict())


def _in_words(figure: SubmittedFigure, other: OtherFigure) -> str:
    number = number_of(figure, other.column)
    assert number is not None  # or the misstatement would have been refused
    unit = formats.unit(other.unit or number.unit)
    return f"{number.label} {formats.exact(other.value)} {unit}".strip()


def _repeats(record: TickRecord, last: TickRecord | None) -> bool:
    """Whether it says only what the standing record does, as when a form is sent twice."""
    said = ("result", "figure_seen", "files", "other_evidence", "note")
    return last is not None and all(getattr(record, one) == getattr(last, one) for one in said)


def _file(
    records: list[TickRecord], submission: Submission, engagement: Engagement, user: User
) -> None:
    """File the records, and bring the ticks and their counts into line with them."""
    for record in records:
        record.submission, record.engagement = submission, engagement
    file_papers(records, user)
    ticks = [
        Tick(submission=submission, engagement=engagement, user=user, **record.address._asdict())
        for record in records
        if record.result != Result.UNTICKED
    ]
    Tick.objects.bulk_create(ticks, ignore_conflicts=True)
    sites = {record.activity_id for record in records}
    if unticked := {record.address for record in records if record.result == Result.UNTICKED}:
        own = submission.ticks.filter(engagement=engagement, activity_id__in=sites)
        own.filter(pk__in=[t.pk for t in own if (t.activity_id, t.key) in unticked]).delete()
    store_progress(submission, engagement, sites)
