"""Warnings about readings that lack a source document."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.cells import Cell
from methodologies.engine.requirements import Series
from tgo_portal.evidence.support import Support

from .activities import CheckedActivity
from .problems import CheckProblem, months, words

_WARNINGS = {
    Support.NONE: ("no_evidence", _("{series} has no evidence for {months}.")),
    Support.OUTDATED: (
        "outdated_evidence",
        _("{series} has changed in {months} since its evidence was attached."),
    ),
    Support.TRANSCRIPTION: (
        "only_transcription",
        _("{series} rests only on a transcription in {months}, with no source document."),
    ),
}
_ROWS_WITHOUT = _("{series} has rows with no evidence in {months}.")


def find(checked: CheckedActivity) -> Iterator[CheckProblem]:
    for series in checked.series.values():
        log = checked.logs.get(series.key)
        if not log or log.key == series.key:  # a herd's log is warned of once
            yield from _of_series(checked, series, checked.support)


def _of_series(
    checked: CheckedActivity, series: Series, support: Mapping[Cell, Support]
) -> Iterator[CheckProblem]:
    """A zero needs no evidence, as there is no bill for nothing."""
    filled = [slot for slot, value in checked.readings(series).items() if value]
    log = checked.logs.get(series.key)
    for state, (code, message) in _WARNINGS.items():
        slots = [s for s in filled if support.get(series.cell(s), Support.NONE) is state]
        if not slots:
            continue
        in_log = log and state is Support.NONE
        fields = {"series": checked.label_of(series), "months": months(slots)}
        said = words(_ROWS_WITHOUT if in_log else message, **fields)
        warning = checked.about_cells(code, said, series, slots)
        if state is Support.TRANSCRIPTION or (state is Support.OUTDATED and not log):
            site = {"site": checked.activity.pk}
            url = reverse("evidence:period", args=[checked.period.pk], query=site)
            yield replace(warning, url=url)
        else:
            yield replace(warning, url=f"{log.get_absolute_url()}#evidence") if log else warning
