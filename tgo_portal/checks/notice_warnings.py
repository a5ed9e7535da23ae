"""The calculation's notices that need an explanation, as warnings."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace

from methodologies.engine.cells import ALL_YEARS, Cell
from methodologies.engine.faults import Stake
from methodologies.engine.numbers import plain

from .activities import CheckedActivity
from .problems import CheckProblem

_FIGURE = re.compile(r"\d[\d,.]*\d|\d")
# These all say the same of a reading: that its size is unlikely.
_ABOUT_SIZE = {"unit_slip", "outlier", "unusual_value"}


def find(checked: CheckedActivity, others: Collection[CheckProblem]) -> Iterator[CheckProblem]:
    """Yield a warning for each notice, unless the `others` say the same of its readings."""
    doubted = {cell for other in others if other.code in _ABOUT_SIZE for cell in other.places}
    seen: Counter[str] = Counter()
    for stake in checked.record.result.stakes:
        warning = _warning(checked, stake)
        # Numbered rather than dated, so that the next period finds this one's explanation.
        seen[warning.key] += 1
        warning = replace(warning, about=str(seen[warning.key]))
        is_repeated = warning.code in _ABOUT_SIZE and doubted.issuperset(warning.places)
        if not (warning.places and is_repeated):
            yield warning


def _warning(checked: CheckedActivity, stake: Stake) -> CheckProblem:
    notice, cells = stake.notice, tuple(_cells(checked, stake))
    # The figures in its words include those of other series, against which it was found.
    figures = {"quoted": " ".join(_FIGURE.findall(notice.message.en))}
    return CheckProblem(
        code=notice.code,
        message=notice.message,
        url=checked.url_of(cells[0]),
        activity_id=checked.record.id,
        places=cells if notice.parameter else (),
        figures=figures | _readings(checked, cells),
        tonnes=stake.tonnes,
        may_be_left_out=True,
        topics=frozenset([f"{notice.code} {notice.parameter}", *(cell.key for cell in cells)]),
    )


def _cells(checked: CheckedActivity, stake: Stake) -> Iterator[Cell]:
    """Yield the cells that a notice is about. For readings, a year stands for its months."""
    name, item = stake.notice.parameter, stake.notice.item
    slots = stake.slots or (ALL_YEARS,)
    readings = [
        series.cell(slot)
        for key, series in checked.series.items()
        if key.parameter == name and item in ("", key.item)
        for slot in series.slots(checked.span)
        if slot.startswith(slots)
    ]
    yield from readings or (Cell(name, item, slot) for slot in slots)


def _readings(checked: CheckedActivity, cells: Collection[Cell]) -> dict[str, str]:
    return {
        cell.key: plain(value)
        for key in checked.series.keys() & {cell.series for cell in cells}
        for slot, value in checked.readings(checked.series[key]).items()
        if (cell := key.cell(slot)) in cells
    }
