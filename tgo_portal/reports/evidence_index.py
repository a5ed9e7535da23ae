"""The evidence that a dossier cites, and what each file supports."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from django.utils.translation import gettext as _

from methodologies.engine.cells import Cell
from tgo_portal.calculation.dossier.records import ActivityRecord, Dossier, EvidenceRecord
from tgo_portal.calculation.log_rows import TracedRow
from tgo_portal.calculation.log_typeset import rows_in_words
from tgo_portal.core.formats import say
from tgo_portal.evidence.labels import CONDITION

from . import phrases


@dataclass
class Exhibit:
    number: int
    record: EvidenceRecord
    supports: list[str] = field(default_factory=list)
    series: set[tuple[int, Cell]] = field(default_factory=set)  # each with its activity's id
    outdated: list[str] = field(default_factory=list)  # what has changed since it was attached

    @property
    def label(self) -> str:
        """The file's number, as the report's index and the bundle's file names have it."""
        return f"E{self.number:03}"


def exhibits(dossier: Dossier) -> list[Exhibit]:
    found: dict[tuple[int, str], Exhibit] = {}
    for activity in dossier.activities:
        prefix = f"{phrases.activity_name(activity)}: " if len(dossier.activities) > 1 else ""
        for record, supports in _cited(activity):
            exhibit = found.setdefault((record.id, record.sha256), Exhibit(len(found) + 1, record))
            exhibit.supports += [prefix + words for words in supports.values()]
            exhibit.series |= {(activity.id, series) for series in supports}
            if record.outdated:
                exhibit.outdated += [
                    prefix + w for w in in_words(activity, record.outdated).values()
                ]
    for document in dossier.documents:
        file = document.file
        exhibit = found.setdefault((file.id, file.sha256), Exhibit(len(found) + 1, file))
        exhibit.supports.insert(0, say(document.label))
    return list(found.values())


def exhibits_of(dossier: Dossier, activity: ActivityRecord) -> list[Exhibit]:
    """List one activity's files, and the project's documents, as the whole report numbers them."""
    numbers = {exhibit.record.id: exhibit.number for exhibit in exhibits(dossier)}
    own = exhibits(replace(dossier, activities=(activity,)))
    renumbered = (replace(exhibit, number=numbers[exhibit.record.id]) for exhibit in own)
    return sorted(renumbered, key=lambda exhibit: exhibit.number)


def supported(activity: ActivityRecord, record: EvidenceRecord) -> dict[Cell, str]:
    """Put into words each series and choice of the activity that a file supports."""
    supports = in_words(activity, record.supports)
    for series, words in _rows(activity, record):
        supports[series] = f"{supports[series]}; {words}" if series in supports else words
    return supports


def cite(
    index: Iterable[Exhibit], activity: ActivityRecord, parameter: str, item: str | None = None
) -> str:
    """The files behind a parameter, or one of its items: "E001–E012, E015 (transcription)"."""
    cited = [
        exhibit
        for exhibit in index
        if any(
            (owner, series.parameter) == (activity.id, parameter) and item in (None, series.item)
            for owner, series in exhibit.series
        )
    ]
    sources = _labels(one for one in cited if not one.record.is_transcription)
    typed = _labels(one for one in cited if one.record.is_transcription)
    marked = typed and _("%(files)s (transcription)") % {"files": typed}
    return ", ".join(filter(None, [sources, marked]))


def _labels(cited: Iterable[Exhibit]) -> str:
    runs = []
    for _offset, run in groupby(enumerate(cited), lambda pair: pair[1].number - pair[0]):
        first, *rest = (exhibit.label for _n, exhibit in run)
        runs.append(f"{first}–{rest[-1]}" if rest else first)
    return ", ".join(runs)


def _cited(activity: ActivityRecord) -> Iterator[tuple[EvidenceRecord, dict[Cell, str]]]:
    for record in activity.evidence:
        yield record, supported(activity, record)
    for meter in activity.meters:
        words = _("Calibration of %(meter)s") % {"meter": meter.name}
        for calibration in meter.calibrations:
            if calibration.certificate:
                yield calibration.certificate, {meter.measures: words}


def in_words(activity: ActivityRecord, cells: Iterable[Cell]) -> dict[Cell, str]:
    """Name each series with its months, and each option and condition with its own words."""
    found = dict(_series(activity, cells))
    for option in activity.result.options:
        if Cell(option.name) in found:
            found[Cell(option.name)] = f"{say(option.label)}: {say(option.choice_label)}"
    confirmed = {one.label: one.cell for one in activity.choices if one.cell.parameter == CONDITION}
    conditions = enumerate((confirmed.get(text) for text, _answer in activity.conditions), 1)
    if numbers := [str(n) for n, cell in conditions if cell and found.pop(cell, None)]:
        words = _("Eligibility conditions: %(numbers)s") % {"numbers": ", ".join(numbers)}
        found[Cell(CONDITION)] = words
    return found


def _series(activity: ActivityRecord, cells: Iterable[Cell]) -> Iterator[tuple[Cell, str]]:
    for series, group in groupby(sorted(cells), lambda cell: cell.series.cell()):
        yield series, phrases.series(activity, series, [cell.slot for cell in group])


def _rows(activity: ActivityRecord, record: EvidenceRecord) -> Iterator[tuple[Cell, str]]:
    """Name the one row of each log that a file supports, or count them."""
    for log in activity.result.logs if record.rows else ():
        found = [
            log.positions_by_id[row_id] for row_id in record.rows if row_id in log.positions_by_id
        ]
        if found:
            series = Cell(log.parameter, log.item)
            rows = TracedRow(log, found[0]).name if len(found) == 1 else rows_in_words(len(found))
            yield series, f"{phrases.cell_in_words(activity, series)}: {rows}"
