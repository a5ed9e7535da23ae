"""An activity's logs, and their rows."""

from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from ninja import Query, Router
from pydantic import Field

from methodologies import logs
from methodologies.engine.faults import Invalid
from methodologies.engine.given_values import read_words
from methodologies.engine.text import same
from tgo_portal.api.limits import ROWS_A_REQUEST
from tgo_portal.core.formats import say
from tgo_portal.logs import models
from tgo_portal.logs.actions.logs import declare_complete
from tgo_portal.logs.actions.references import SentRow, save_by_reference
from tgo_portal.logs.actions.submitted import NEEDS_REASON
from tgo_portal.logs.comparison import in_units_of
from tgo_portal.logs.forms.reasons import LONGEST_REASON
from tgo_portal.logs.queries import logs_in_use

from .access import Call, activities_for_entry, shown_source
from .errors import ApiRefusal, Problem, or_errors
from .shapes import Page, Paging, Shape

router = Router(tags=["Logs"])
ROWS = "logs/{int:log_id}/rows"


class Log(Shape):
    id: int
    parameter: str
    item: str | None
    method: str
    columns: dict[str, str | None]
    """A row's date and number columns, each with the unit in which it is kept."""
    settings: dict[str, str]
    complete_until: date | None
    """For tickets and batches: months that end after this day are missing."""

    @classmethod
    def of(cls, log: models.Log) -> Self:
        return cls(
            id=log.pk,
            parameter=log.parameter,
            item=log.item or None,
            method=log.method,
            columns={column.key: log.unit_of(column) or None for column in log.definition.columns},
            settings=log.settings,
            complete_until=log.complete_until,
        )


class StoredRow(Shape):
    cells: dict[str, str]
    """As in a case file, with its `id`."""
    voided: bool
    source: str | None

    @classmethod
    def of(cls, call: Call, row: models.LogRow) -> Self:
        cells = logs.write_row(row.log.definition, row.parsed)
        return cls(cells=cells, voided=row.voided, source=shown_source(call, row.source))


class NewRows(Shape):
    rows: list[dict[str, Any]] = Field(
        max_length=ROWS_A_REQUEST,
        examples=[[{"ref": "T-0012", "date": "2024-01-02T14:30", "amount": "1840"}]],
    )
    """As in a case file. Each needs a `ref`, and may have `voided`: true or false."""
    units: dict[str, str] = Field(default_factory=dict, max_length=10, examples=[{"amount": "kg"}])
    """By column, where the rows are not in the log's own units."""
    complete_until: date | None = None
    """Declares the log complete up to this day, if that is later than it was."""
    reason: str = Field("", max_length=LONGEST_REASON)
    """Needed to change what a submitted period counted."""


class SavedRows(Shape):
    added: int
    corrected: int
    voided: int
    restored: int
    unchanged: int


@router.get("activities/{int:activity_id}/logs", response=or_errors(Page[Log]), url_name="logs")
def list_logs(request: Call, activity_id: int, paging: Query[Paging]) -> Page[Log]:
    """One for each series that the activity's set-up keeps as a log."""
    activity = get_object_or_404(activities_for_entry(request), pk=activity_id)
    return Page[Log].of(request, paging, list(logs_in_use(activity).values()), Log.of)


@router.get(ROWS, response=or_errors(Page[StoredRow]), url_name="log_rows")
def list_log_rows(
    request: Call, log_id: int, paging: Query[Paging], since: date = date.min
) -> Page[StoredRow]:
    """Oldest first, with those that are voided. With `since`, only from that day on."""
    rows = _log_for_entry(request, log_id).rows.filter(day__gte=since).order_by("day", "time", "pk")
    return Page[StoredRow].of(request, paging, rows, partial(StoredRow.of, request))


@router.post(ROWS, response=or_errors(SavedRows, 400, 409), url_name="log_rows")
def save_log_rows(request: Call, log_id: int, body: NewRows) -> SavedRows:
    """Adds each row whose `ref` is new, and corrects the row that has any other.

    If one is refused, none is saved. Sending the same again changes nothing.
    """
    token, log = request.auth, _log_for_entry(request, log_id)
    if token.read_only:
        raise ApiRefusal.of(403, "read_only", _("This token can only read."))
    user, source = token.membership.user, f"API: {token.name}"
    try:
        sent, reason = _read_rows(log, body.rows, body.units), read_words(body.reason, "reason")
        with transaction.atomic():
            counts = save_by_reference(log=log, sent=sent, source=source, reason=reason, user=user)
            if body.complete_until and body.complete_until > (log.complete_until or date.min):
                declare_complete(log=log, until=body.complete_until, user=user)
    except Invalid as problem:
        raise ApiRefusal(422, [Problem.at(log.key, problem.code, say(problem.message))]) from None
    except ValidationError as error:
        raise _refusal(log, error) from None
    return SavedRows(**counts._asdict())


def _log_for_entry(call: Call, log_id: int) -> models.Log:
    stored = models.Log.objects.select_related("activity__project")
    return get_object_or_404(stored, activity__in=activities_for_entry(call), pk=log_id)


def _read_rows(
    log: models.Log, written: Sequence[dict[str, Any]], units: dict[str, str]
) -> list[SentRow]:
    setup = logs.read_setup(log.series.parameter, log.method, units=log.units | units)
    sent, problems = [], []
    for number, cells in enumerate(written, 1):
        try:
            sent.append(_read_row(setup, dict(cells)))
        except Invalid as problem:
            message = f"rows #{number}: {say(problem.message)}"
            problems.append(Problem.at(log.key, "bad_row", message))
    if problems:
        raise ApiRefusal(422, problems)
    rows = in_units_of(log, [each.row for each in sent], setup)
    return [each._replace(row=row) for each, row in zip(sent, rows, strict=True)]


def _read_row(setup: logs.LogSetup, cells: dict[str, Any]) -> SentRow:
    voided = cells.pop("voided", None)
    cells.pop("id", None)  # so that a row can be sent back as it was listed
    if not isinstance(voided, bool | None):
        raise Invalid("bad_row", same(_("“voided” must be true or false.")))
    row = logs.read_row(setup, cells)
    if not row.ref:
        raise Invalid("bad_row", same(_("Give each row a “ref”, by which it is known again.")))
    return SentRow(row, voided)


def _refusal(log: models.Log, error: ValidationError) -> ApiRefusal:
    errors = [each for own in error.update_error_dict({}).values() for each in own]
    conflicts = {NEEDS_REASON, "not_in_use"}
    problems = [
        Problem.at(
            log.key, str(each.code) if each.code in conflicts else "bad_row", each.messages[0]
        )
        for each in errors
    ]
    return ApiRefusal(409 if problems[0].code in conflicts else 422, problems)
