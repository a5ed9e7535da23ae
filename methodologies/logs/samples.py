"""The method for a mean of samples: laboratory results, moisture, the length of a trip."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from methodologies.engine.arithmetic import apply
from methodologies.engine.log_trace import WEIGHT, number_term, run_term
from methodologies.engine.parameters import Kind
from methodologies.engine.period import Period
from methodologies.engine.text import Text

from . import messages
from .common import DATE
from .method import ANY_UNIT, OWN_UNIT, LogColumn, LogMethod
from .months import MonthRows, MonthTerms, Placement, exact_sum, place_on_their_dates
from .rows import ParsedRow, row_fault

if TYPE_CHECKING:
    from .setup import LogSetup


def _place_weighted_alike(setup: "LogSetup", rows: Sequence[ParsedRow], whole: bool) -> Placement:
    placement = place_on_their_dates(setup, rows, whole)
    if any(WEIGHT in row.numbers for row in rows):
        placement.faults.extend(
            row_fault("weight_missing", messages.WEIGHT_MISSING, row, Period(row.day, row.day))
            for row in rows
            if WEIGHT not in row.numbers
        )
    return placement


def _mean(setup: "LogSetup", month: MonthRows) -> MonthTerms:
    numbers = [month.rows[position].numbers for position in month.positions]
    if numbers and all(WEIGHT in each for each in numbers):
        positions = range(month.positions[0], month.positions[-1] + 1)
        divisor = run_term("weights", exact_sum(each[WEIGHT] for each in numbers), positions)
    else:
        divisor = number_term(len(numbers))
    if not divisor.value:  # no row, or none with any weight
        return MonthTerms(uncovered=month.days)
    return MonthTerms((apply("/", [month.added(month.positions), divisor]),))


_VALUE = LogColumn("value", Text("Value", "ค่าที่วัดได้"), OWN_UNIT)
_WEIGHT = LogColumn(
    WEIGHT,
    Text("Weight", "ค่าถ่วงน้ำหนัก"),
    ANY_UNIT,
    required=False,
    note=Text(
        "The load or flow that the value stands for. Give it in every row or in none.",
        "น้ำหนักบรรทุกหรือปริมาณที่ค่านี้เป็นตัวแทน ต้องระบุให้ครบทุกรายการ หรือไม่ระบุเลย",
    ),
)
SAMPLES = LogMethod(
    key="samples",
    label=Text("Mean of samples", "ค่าเฉลี่ยของตัวอย่าง"),
    sentence=Text("We record each sample or measurement", "เราจดผลของแต่ละตัวอย่างหรือการวัดแต่ละครั้ง"),
    sentences_by_unit={"km": Text("We record each trip's length", "เราจดระยะทางของทุกเที่ยว")},
    description=Text(
        "A month's reading is the mean of its samples, weighted if the rows have weights.",
        "ค่าของเดือนคือค่าเฉลี่ยของตัวอย่างในเดือนนั้น และถ่วงน้ำหนักหากรายการมีค่าถ่วงน้ำหนัก",
    ),
    fits_kind=Kind.MEAN,
    unusual_units=("head",),
    columns=(DATE, _VALUE, _WEIGHT),
    formulas=(_VALUE, _VALUE * _WEIGHT),
    amount_label=Text("Counts as", "ค่าที่นำไปคำนวณ"),
    place_rows=_place_weighted_alike,
    month_terms=_mean,
)
