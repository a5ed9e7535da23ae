"""What differs between two frozen versions of a period."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from methodologies.engine.result import HEADLINES
from tgo_portal.audit.fields import FieldChange, named, shown
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier, MeterRecord
from tgo_portal.calculation.log_rows import setting_in_words
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.core.series_names import (
    with_current_labels,
)
from tgo_portal.report_content.records import NumberedPicture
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
    def texts(self) -> list[FieldChange]:
        """The changes to the set-up, the evidence, the explanations and the report's words."""
        return changed_texts(_said(self.old), _said(self.new))

    @property
    def added_pictures(self) -> list[NumberedPicture]:
        return _pictures_only_in(self.new, self.old)

    @property
    def removed_pictures(self) -> list[NumberedPicture]:
        return _pictures_only_in(self.old, self.new)


def changed_texts(
    old: Iterable[tuple[str, str]], new: Iterable[tuple[str, str]]
) -> list[FieldChange]:
    """Compare two lists of labelled texts, whichever release named the parameters in them."""
    was, now = _by_label(old), _by_label(new)
    labels = {with_current_labels(label): label for label in was | now}
    was, now = ({with_current_labels(k): words for k, words in side.items()} for side in (was, now))
    both = (FieldChange(label, was.get(k, ""), now.get(k, "")) for k, label in labels.items())
    return [one for one in both if with_current_labels(one.old) != with_current_labels(one.new)]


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


def _pictures_only_in(dossier: Dossier, other: Dossier) -> list[NumberedPicture]:
    shared = {picture.record.sha256 for picture in other.pictures}
    return [picture for picture in dossier.pictures if picture.record.sha256 not in shared]


def _by_cell(dossier: Dossier) -> dict[tuple[int, Cell], SubmittedFigure]:
    return {(figure.activity.id, figure.cell): figure for figure in inputs_of(dossier).values()}


def _measure(figure: SubmittedFigure | None) -> tuple[object, ...] | None:
    return (figure.step.value, figure.step.unit) if figure else None


def _by_label(texts: Iterable[tuple[str, str]]) -> dict[str, str]:
    found: dict[str, str] = {}
    for what, words in texts:  # two files or meters may share a name
        found[what] = f"{found[what]}\n{words}" if what in found else words
    return found


def _said(dossier: Dossier) -> Iterator[tuple[str, str]]:
    yield _("Monitoring period"), formats.span(dossier.period)
    yield _("Deficit brought forward"), formats.exact(dossier.deficit)
    yield from details(dossier)
    if dossier.front:
        yield _("How the project ran"), dossier.operation
        yield _("What changed from the PDD"), dossier.changes
    if dossier.developer_content:
        yield from dossier.developer_content.labelled_texts()
    for activity in dossier.activities:
        said = (*set_up(activity), *_declarations(activity))
        yield from ((f"{activity.name} · {what}", words) for what, words in said)
    for exhibit in exhibits(dossier):
        record = exhibit.record
        lines = [record.description, *exhibit.supports, f"SHA-256 {record.sha256[:16]}"]
        yield named(_("Evidence"), record.name), "\n".join(filter(None, lines))
    for warning in dossier.warnings:
        yield named(_("Explained warning"), say(warning.message)), warning.explanation
    for figure in inputs_of(dossier).values():
        if not figure.is_reading:
            grounds = filter(None, [say(figure.step.source), figure.step.reason])
            what = named(_("Source"), figure.name)
            yield f"{figure.activity.name} · {what}", "\n".join(grounds)


def details(dossier: Dossier) -> Iterator[tuple[str, str]]:
    """Say what the front table holds of the project itself."""
    yield _("Project"), " · ".join(dict.fromkeys(dossier.title))
    if (front := dossier.front) is None:
        return
    yield _("T-VER registration number"), front.registration
    yield _("Project developer"), front.developer
    yield _("Project owner"), front.owner
    yield _("Location"), front.location
    yield _("Coordinates"), front.coordinates
    yield _("Project type"), front.project_type
    yield _("Programme"), say(front.track)
    yield _("Single or bundled"), say(front.form)
    yield _("Size"), say(front.size)
    yield _("Project starting date"), shown(front.started_on)
    yield _("Crediting period"), formats.span(front.crediting_period)
    yield _("Expected ER in the PDD (tCO₂e a year)"), formats.exact(front.expected_per_year)
    for span, tonnes in front.expected_by_year:
        yield named(_("Expected ER (tCO₂e)"), formats.span(span)), formats.tonnes(tonnes)
    yield _("Reports are prepared by"), front.preparer
    yield _("Contact"), front.contact


def set_up(activity: ActivityRecord) -> Iterator[tuple[str, str]]:
    """Say how an activity is set up and monitored, in terms that hold from period to period."""
    yield _("Methodology"), phrases.methodology(activity)
    yield _("Site"), activity.site
    for option in activity.result.options:
        yield say(option.label), say(option.choice_label)
    for log in activity.result.logs:
        series = phrases.cell_in_words(activity, Cell(log.parameter, log.item))
        settings = (setting_in_words(one) for one in log.settings if one.kind == "number")
        yield named(_("Monitoring method"), series), "\n".join([say(log.label), *settings])
    for practice in activity.practices:
        series = phrases.cell_in_words(activity, Cell(practice.parameter))
        yield named(_("Source and method"), series), "\n".join(phrases.practice_lines(practice))
    for meter in activity.meters:
        yield named(_("Meter"), meter.name), _meter(activity, meter)


def _declarations(activity: ActivityRecord) -> Iterator[tuple[str, str]]:
    yield _("Declared absent"), "\n".join(map(say, activity.absent))
    for cell, note in activity.notes:
        yield named(_("Note"), phrases.cell_in_words(activity, cell)), note
    for step in activity.result.steps.values():
        if step.estimate:
            place = phrases.cell_in_words(activity, step.cell)
            yield named(_("Estimated"), place), formats.estimate_in_words(step.estimate)
    for meter in activity.meters:
        for one in meter.calibrations:
            days = f"{formats.day(one.calibrated_on)} – {formats.day(one.valid_until)}"
            yield named(_("Calibration"), meter.name), days


def _meter(activity: ActivityRecord, meter: MeterRecord) -> str:
    capacity = "" if meter.capacity_kw is None else f"{formats.exact(meter.capacity_kw)} kW"
    parts = [phrases.cell_in_words(activity, meter.measures), meter.serial, capacity]
    if meter.maximum_error:
        parts.append(f"±{formats.exact(meter.maximum_error)}%")
    if meter.utility:
        parts.append(_("The utility's meter"))
    return " · ".join(filter(None, parts))
