"""What differs between two frozen versions of a period."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.result import HEADLINES
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier, FrontTable, MeterRecord
from tgo_portal.calculation.log_rows import setting_in_words
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.reports import phrases
from tgo_portal.reports.evidence_index import exhibits

from .figures import SubmittedFigure, inputs_of
from .row_changes import RowDifferences, row_changes


class HeadlineChange(NamedTuple):
    label: str
    old: Decimal | None
    new: Decimal | None
    places: int

    @property
    def change(self) -> Decimal | None:
        return None if self.old is None or self.new is None else self.new - self.old


class ChangedInput(NamedTuple):
    figure: SubmittedFigure  # the newer of the two that there is
    old: SubmittedFigure | None
    new: SubmittedFigure | None


class ChangedText(NamedTuple):
    what: str
    old: str
    new: str


@dataclass(frozen=True)
class VersionChanges:
    old: Dossier
    new: Dossier

    @cached_property
    def headlines(self) -> list[HeadlineChange]:
        return headlines(self.old.totals.total, self.new.totals.total, self.new.has_baseline)

    @cached_property
    def inputs(self) -> list[ChangedInput]:
        """The changed inputs, paired by cell so that a default meets the value that replaces it."""
        old, new = _by_cell(self.old), _by_cell(self.new)
        return [
            ChangedInput(figure, old.get(cell), new.get(cell))
            for cell, figure in sorted((old | new).items())
            if _measure(old.get(cell)) != _measure(new.get(cell))
        ]

    @cached_property
    def rows(self) -> RowDifferences:
        return row_changes(self.old, self.new)

    @cached_property
    def texts(self) -> list[ChangedText]:
        """The changes to the set-up, the evidence, the explanations and the report's words."""
        old, new = _texts(self.old), _texts(self.new)
        return [
            ChangedText(what, old.get(what, ""), new.get(what, ""))
            for what in old | new
            if old.get(what, "") != new.get(what, "")
        ]


def headlines(
    old: Mapping[str, Decimal | None], new: Mapping[str, Decimal | None], has_baseline: bool
) -> list[HeadlineChange]:
    names = (*HEADLINES, "credits") if has_baseline else ("PE", "LE")
    return [
        HeadlineChange(phrases.headline(n), old[n], new[n], 0 if n == "credits" else 2)
        for n in names
    ]


def signed(change: Decimal | None, places: int = 2) -> str:
    return ("+" if change and change > 0 else "") + formats.tonnes(change, places)


def _by_cell(dossier: Dossier) -> dict[tuple[int, Cell], SubmittedFigure]:
    return {(figure.activity.id, figure.cell): figure for figure in inputs_of(dossier).values()}


def _measure(figure: SubmittedFigure | None) -> tuple[object, ...] | None:
    return (figure.step.value, figure.step.unit) if figure else None


def _texts(dossier: Dossier) -> dict[str, str]:
    found: dict[str, str] = {}
    for what, words in _said(dossier):  # two files or meters may share a name
        found[what] = f"{found[what]}\n{words}" if what in found else words
    return found


def _said(dossier: Dossier) -> Iterator[tuple[str, str]]:
    yield _("Monitoring period"), formats.span(dossier.period)
    yield _("Deficit brought forward"), formats.exact(dossier.deficit)
    yield _("Project"), " · ".join(dict.fromkeys(dossier.title))
    if dossier.front:
        yield from _front(dossier.front)
    for activity in dossier.activities:
        yield from ((f"{activity.name} · {what}", words) for what, words in _set_up(activity))
    for exhibit in exhibits(dossier):
        record = exhibit.record
        lines = [record.description, *exhibit.supports, f"SHA-256 {record.sha256[:16]}"]
        yield _named(_("Evidence"), record.name), "\n".join(filter(None, lines))
    for warning in dossier.warnings:
        yield _named(_("Explained warning"), say(warning.message)), warning.explanation
    for figure in inputs_of(dossier).values():
        if not figure.is_reading:
            grounds = filter(None, [say(figure.step.source), figure.step.reason])
            what = _named(_("Source"), figure.name)
            yield f"{figure.activity.name} · {what}", "\n".join(grounds)


def _front(front: FrontTable) -> Iterator[tuple[str, str]]:
    yield _("How the project ran"), front.operation
    yield _("What changed from the PDD"), front.changes
    yield _("Crediting period"), formats.span(front.crediting_period)
    yield _("Expected ER in the PDD (tCO₂e a year)"), formats.exact(front.expected_per_year)
    details = [front.registration, front.developer, front.owner, front.location, front.coordinates]
    details += [front.project_type, *map(say, (front.track, front.form, front.size))]
    yield _("Details"), " · ".join(filter(None, [*details, front.preparer, front.contact]))


def _set_up(activity: ActivityRecord) -> Iterator[tuple[str, str]]:
    yield _("Methodology"), " · ".join(filter(None, [phrases.methodology(activity), activity.site]))
    yield _("Declared absent"), "\n".join(map(say, activity.absent))
    for option in activity.result.options:
        yield say(option.label), say(option.choice_label)
    for cell, note in activity.notes:
        yield _named(_("Note"), phrases.cell_in_words(activity, cell)), note
    for log in activity.result.logs:
        series = phrases.cell_in_words(activity, Cell(log.parameter, log.item))
        yield (
            _named(_("Monitoring method"), series),
            "\n".join([say(log.label), *map(setting_in_words, log.settings)]),
        )
    for meter in activity.meters:
        yield _named(_("Meter"), meter.name), _meter(activity, meter)


def _meter(activity: ActivityRecord, meter: MeterRecord) -> str:
    capacity = "" if meter.capacity_kw is None else f"{formats.exact(meter.capacity_kw)} kW"
    calibrations = (
        f"{formats.day(c.calibrated_on)} – {formats.day(c.valid_until)}" for c in meter.calibrations
    )
    parts = [phrases.cell_in_words(activity, meter.measures), meter.serial, capacity, *calibrations]
    return " · ".join(filter(None, parts))


def _named(kind: str, name: str) -> str:
    return f"{kind}: {name}"
