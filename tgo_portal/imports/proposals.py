"""A draft's sheets and the layout proposed for them, cached so that a click reads nothing again."""

import json
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from statistics import median

from django.core.cache import cache
from django.db.models import Max

from methodologies.engine.cells import SeriesKey
from methodologies.engine.faults import Invalid
from methodologies.engine.text import Text
from tgo_portal.projects.models import Activity

from . import reader
from .bulk.carried_dates import with_dates_checked
from .bulk.shared_layout import SharedLayout, propose_with
from .bulk.sheets import sheets_of
from .models import Draft, SavedLayout
from .sheet_choice import MOST_SHEETS_TRIED, default_sheets

CACHE_SECONDS = 3600
MOST_LAYOUTS_TRIED = 30
FEWEST_USUAL_MONTHS = 3
SHORT_SHEET_ROWS = 5000

Progress = Callable[[int], None]


@dataclass(frozen=True)
class DraftFile:
    """A draft's file, with what the user has decided and what the reader makes of both."""

    draft: Draft
    sheets: Sequence[reader.Worksheet]
    scope: reader.ImportScope
    decisions: reader.Decisions  # with the chosen sheets filled in
    saved: SavedLayout | None  # the one that the proposal started from
    proposal: reader.Proposal
    shared: SharedLayout | None = None  # for a part of a bulk import

    @cached_property
    def chosen(self) -> tuple[str, ...]:
        return self.decisions.sheets or ()

    def sheet(self, name: str) -> reader.Worksheet | None:
        return next((sheet for sheet in self.sheets if sheet.name == name), None)

    def tables_on(self, sheet: reader.Worksheet) -> list[reader.TableLayout]:
        return [table for table in self.proposal.layout.tables if table.sheet == sheet.name]


class UnreadableFile(Exception):
    """Raised when a draft's file is damaged, too large or no spreadsheet."""

    def __init__(self, message: Text) -> None:
        self.message = message


def open_draft(draft: Draft, progress: Progress = lambda _percent: None) -> DraftFile:
    sheets, scope = _sheets(draft), _scope(draft)
    shared = _shared_layout(draft)
    layouts = _layouts_offered(draft) if draft.uses_saved_layout else []
    decided = json.dumps(draft.decisions, sort_keys=True)  # PostgreSQL has its own order of keys
    inputs = repr([decided, _facts(scope), shared and shared.to_json()])
    offered = [one.pk for one in layouts]
    cached = cache.get(_key(draft, "proposal"))
    if cached is None or cached[0] != inputs or (cached[1] != offered and not _is_waiting(draft)):
        proposed = _propose_shared(draft, sheets, scope, layouts, shared) if shared else None
        cached = (inputs, offered, *(proposed or _propose(draft, sheets, scope, layouts, progress)))
        cache.set(_key(draft, "proposal"), cached, CACHE_SECONDS)
    _inputs, _offered, decisions, saved_id, proposal = cached
    saved = next((one for one in layouts if one.pk == saved_id), None)
    if draft.part and draft.part.is_rows:
        proposal = with_dates_checked(proposal, sheets)
    return DraftFile(draft, sheets, scope, decisions, saved, proposal, None if saved else shared)


def series_by_sheet(file: DraftFile) -> dict[str, set[SeriesKey]]:
    """Say which series each of the first few short sheets would give, were it read alone."""
    found: dict[str, set[SeriesKey]] | None = cache.get(_key(file.draft, "series"))
    if found is None:
        found = {}
        short = [one for one in file.sheets if not one.hidden and one.height <= SHORT_SHEET_ROWS]
        for sheet in short[:MOST_SHEETS_TRIED]:
            alone = reader.Decisions(sheets=(sheet.name,))
            tables = reader.propose(file.sheets, file.scope, alone).layout.tables
            columns = (column for table in tables for column in table.columns)
            found[sheet.name] = {series.key for column in columns for series in column.series}
        cache.set(_key(file.draft, "series"), found, CACHE_SECONDS)
    return found


def forget_cached(*drafts: Draft) -> None:
    entries = ("sheets", "proposal", "series")
    cache.delete_many([_key(draft, entry) for draft in drafts for entry in entries])


def _key(draft: Draft, part: str) -> str:
    return f"import:{draft.pk}:{draft.created_at.timestamp()}:{part}"


def _sheets(draft: Draft) -> list[reader.Worksheet]:
    if draft.part:
        return sheets_of(draft.part)
    sheets: list[reader.Worksheet] | None = cache.get(_key(draft, "sheets"))
    if sheets is None:
        try:
            sheets = reader.open_sheets(bytes(draft.content))
        except Invalid as problem:
            raise UnreadableFile(problem.message) from None
        cache.set(_key(draft, "sheets"), sheets, CACHE_SECONDS)
    return sheets


def _is_waiting(draft: Draft) -> bool:
    """An accepted part stays as it was read, though the sites before it save their layouts."""
    return bool(draft.part and draft.part.accepted_digest)


def _shared_layout(draft: Draft) -> SharedLayout | None:
    stored = draft.part and draft.uses_saved_layout and draft.part.shared_layout
    return SharedLayout.from_json(stored) if stored else None


def _propose_shared(
    draft: Draft,
    sheets: Sequence[reader.Worksheet],
    scope: reader.ImportScope,
    layouts: Sequence[SavedLayout],
    shared: SharedLayout,
) -> tuple[reader.Decisions, None, reader.Proposal] | None:
    """Use the layout that is shared, unless it does not fit and one of the site's own does."""
    assert draft.part
    decisions = reader.Decisions.from_json(draft.decisions)
    proposal = propose_with(shared, draft.part, sheets, scope, decisions)
    own = (one.parsed for one in layouts if one.activity_id == draft.activity_id)
    if not proposal.fits and any(reader.matches(one, sheets, scope, decisions) for one in own):
        return None
    return decisions, None, proposal


def _propose(
    draft: Draft,
    sheets: Sequence[reader.Worksheet],
    scope: reader.ImportScope,
    layouts: Sequence[SavedLayout],
    progress: Progress,
) -> tuple[reader.Decisions, int | None, reader.Proposal]:
    decisions = reader.Decisions.from_json(draft.decisions)
    decisions = decisions.but(answers=draft.answers | decisions.answers)
    if decisions.sheets is None:
        decisions = decisions.but(sheets=default_sheets(sheets, draft.activity, layouts, scope))
    matching = (one for one in layouts if reader.matches(one.parsed, sheets, scope, decisions))
    saved = next(matching, None)
    proposal = reader.propose(sheets, scope, decisions, saved.parsed if saved else None, progress)
    if saved is None and (saved := _most_alike(layouts, proposal.layout)):
        proposal = reader.propose(sheets, scope, decisions, saved.parsed, progress)
    return decisions, saved.pk if saved else None, proposal


def _most_alike(layouts: Sequence[SavedLayout], found: reader.Layout) -> SavedLayout | None:
    """Find a layout that has most of the file's headers, as when a column has been added."""
    headers = {column.header for table in found.tables for column in table.columns}
    for layout in layouts:
        read = {c.header for table in layout.parsed.tables for c in table.columns if c.series}
        if 2 * len(read & headers) > len(read):
            return layout
    return None


def _layouts_offered(draft: Draft) -> list[SavedLayout]:
    """A layout names its file, sheets and headers, so a clerk has only those of their own files."""
    if not draft.is_by_clerk:
        return layouts_for(draft.activity)
    own_files = draft.activity.imports.filter(user=draft.user).values("name")
    return list(draft.activity.saved_layouts.filter(file_name__in=own_files)[:MOST_LAYOUTS_TRIED])


def layouts_for(activity: Activity) -> list[SavedLayout]:
    """Return the activity's saved layouts, and then its organisation's, the newest first."""
    layouts = SavedLayout.objects.select_related("activity").filter(
        activity__project__organisation=activity.project.organisation_id,
        activity__code=activity.code,
    )
    own = list(layouts.filter(activity=activity)[:MOST_LAYOUTS_TRIED])
    known = {layout.headers_digest for layout in own}
    # Ten farms that keep one form have ten layouts, of which the newest stands for all.
    newest = layouts.exclude(headers_digest__in=known).values("headers_digest").order_by()
    others = layouts.filter(pk__in=newest.annotate(newest=Max("pk")).values("newest"))
    return [*own, *others[:MOST_LAYOUTS_TRIED]]


def _scope(draft: Draft) -> reader.ImportScope:
    activity, setup = draft.activity, draft.activity.setup
    remembered = activity.header_mappings.values_list("header", "parameter", "item", "unit")
    hints = {header: target for header, *target in remembered} | draft.mappings
    units = {key: setup.unit(series) for key, series in setup.declared_series.items()}
    return reader.ImportScope(
        activity.methodology,
        draft.span,
        series=units,
        closed=True,
        hints={header: reader.HeaderHint(*target) for header, target in hints.items()},
        methods=setup.log_methods,
        usual=_forecast_months(draft, units) | _usual_months(activity, units),
        whole_logs=True,
        site_names=draft.part.site_names if draft.part else (),
    )


def _usual_months(activity: Activity, units: dict[SeriesKey, str]) -> dict[SeriesKey, Decimal]:
    """Return the median of each series' stored readings, where there are enough to judge by."""
    values = defaultdict(list)
    stored = activity.readings.order_by("parameter", "item")
    for parameter, item, value, unit in stored.values_list("parameter", "item", "value", "unit"):
        key = SeriesKey(parameter, item)
        if value and units.get(key) == unit:
            values[key].append(value)
    return {key: median(own) for key, own in values.items() if len(own) >= FEWEST_USUAL_MONTHS}


def _forecast_months(draft: Draft, units: dict[SeriesKey, str]) -> dict[SeriesKey, Decimal]:
    """Return what the forecast expects of a month, for series that have no history yet."""
    expected = draft.activity.forecast_quantities.filter(
        crediting_period=draft.period.crediting_period_id
    )
    found = {}
    for quantity in expected:
        key = SeriesKey(quantity.parameter, quantity.item)
        if quantity.value and units.get(key) == quantity.unit:
            is_total = draft.activity.methodology.parameters[key.parameter].adds_up
            found[key] = Decimal(f"{quantity.value / (12 if is_total else 1):.3g}")
    return found


def _facts(scope: reader.ImportScope) -> list[object]:
    """Return all of the scope that can change while a draft is open."""
    return [scope.period, scope.series, scope.hints, scope.methods, scope.usual]
