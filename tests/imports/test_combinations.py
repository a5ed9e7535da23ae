"""The same readings, written out in a random mixture of the forms that people use."""

import csv
import io
import random
from datetime import date
from decimal import Decimal

import pytest

from methodologies import Refused, catalogue
from methodologies.engine.quantities import describe
from tests.imports.sheets import BIOMASS, DONATION, FEED, LANDFILL, SWINE, understand, workbook

THAI_MONTHS = "ม.ค. ก.พ. มี.ค. เม.ย. พ.ค. มิ.ย. ก.ค. ส.ค. ก.ย. ต.ค. พ.ย. ธ.ค."
THAI_DIGITS = str.maketrans("0123456789", "๐๑๒๓๔๕๖๗๘๙")
MONTHS = [date(2023 + (n + 9) // 12, (n + 9) % 12 + 1, 1) for n in range(12)]
# A parameter, an item, a unit and the largest sensible figure.
SERIES = {
    LANDFILL: [("EG_PJ", "", "MWh", 10**6), ("V_CH4", "", "t", 9), ("FC_PJ", "diesel", "ลิตร", 300)],
    FEED: [("W", "", "ตัน", 3000), ("COD_inf", "", "mg/L", 9000), ("FC_TR", "lpg", "kg", 99)],
    DONATION: [("FSC", "", "kg", 9000), ("D_PJ", "van", "km", 90), ("EC_S", "", "หน่วย", 9000)],
    SWINE: [("N_p", "sow", "ตัว", 3000), ("nd", "", "วัน", 28), ("MS_P", "", "%", 100)],
    BIOMASS: [("BP.EC", "", "kWh", 9000), ("BRP.W", "wood", "t", 99), ("BT.FR", "A1", "t", 99)],
}  # fmt: skip


def thai(month):
    return THAI_MONTHS.split()[month.month - 1]


DATES = [
    lambda m: [f"{m:%Y-%m}"],
    lambda m: [f"{m.month}/{m.year + 543}"],
    lambda m: [f"{m:%b-%y}"],
    lambda m: [f"{m:%B %Y}"],
    lambda m: [f"{thai(m)} {(m.year + 543) % 100}".translate(THAI_DIGITS)],
    lambda m: [f"{m:%d/%m}/{m.year + 543}"],
    lambda m: [f"{m:%m/%d/%y}"],
    lambda m: [thai(m)],
    lambda m: [m],
    lambda m: [m.replace(year=m.year - 57)],
    lambda m: [m.year + 543, thai(m)],
    lambda m: [m.year, m.month],
]
NUMBERS = [
    float,
    lambda n: f"{n:,}",
    lambda n: f"{n:,}".translate(str.maketrans(",.", ".,")),
    lambda n: f"{n:,}".translate(str.maketrans(",.", "\xa0,")),
    lambda n: str(n).translate(THAI_DIGITS),
]


def spelt(code, name, item, choose):
    parameter = catalogue.find(code).parameters[name]
    names = [name, name.lower(), f"{name},y"]
    if code != BIOMASS:  # its blocks share their symbols and labels
        names += [describe(parameter).symbol, *parameter.label]
    return choose(names), item and choose([item, *parameter.item_label(item)])


def table(code, values, chance):
    choose = chance.choice
    when, number = choose(DATES), choose(NUMBERS)
    heads = choose([["year", "month"], ["ปี", "เดือน"]])[-len(when(MONTHS[0])) :]
    series = [(*spelt(code, n, i, choose), unit, values[n]) for n, i, unit, _ in SERIES[code]]
    layout, gap = choose(["down", "across", "list"]), [""] * len(heads)
    if layout == "list":
        words = choose(["parameter item value unit", "พารามิเตอร์ รายการ ค่า หน่วย"]).split()
        body = [
            [*when(month), name, item, number(figures[n]), unit]
            for n, month in enumerate(MONTHS)
            for name, item, unit, figures in series
        ]
        order = chance.sample(range(len(body[0])), len(body[0]))
        return [[row[c] for c in order] for row in [heads + words, *body]]
    names, units = [f"{n}[{i}]" if i else n for n, i, *_ in series], [s[2] for s in series]
    rows = choose(
        [
            [heads + [f"{name} ({unit})" for name, unit in zip(names, units, strict=True)]],
            [heads + names, [*gap[1:], choose(["", "หน่วย", "Unit"]), *units]],
        ]
    )
    rows += [[*when(month), *(number(s[3][n]) for s in series)] for n, month in enumerate(MONTHS)]
    for label in chance.sample(["รวม", "Total", "เฉลี่ย"], choose([0, 1, 2])):
        rows.append([*gap[1:], label, *(number(sum(s[3])) for s in series)])
    return [list(line) for line in zip(*rows, strict=True)] if layout == "across" else rows


def decorated(rows, choose):
    if choose([True, False]):
        rows = [[choose(["ลำดับ", "No."]), *rows[0]], *([n, *r] for n, r in enumerate(rows[1:], 1))]
    if choose([True, False]):
        rows = [[*rows[0], "หมายเหตุ"], *([*r, choose(["", "", "ok, checked"])] for r in rows[1:])]
    title = choose([[], [["บันทึกผล ปีงบประมาณ 2567"], []], [["Log, site A"], ["Site:", "A"]]])
    notes = choose([[], [[], ["หมายเหตุ: จากมิเตอร์ 2 ตัว"]], [["Checked by", "A"]]])
    margin = choose([[], [""]])
    return [margin + row for row in title + rows + notes]


def saved(rows, choose):
    if choose([True, False, False, False, False]):
        return workbook([["Cover"]], rows)
    text = io.StringIO()
    csv.writer(text, delimiter=choose(",;\t"), lineterminator=choose(["\n", "\r\n"])).writerows(
        rows
    )
    content = text.getvalue()
    thai_windows = content.encode("cp874", "ignore").decode("cp874") == content
    return content.encode(choose(["utf-8", "utf-8-sig", "utf-16", *["cp874"] * thai_windows]))


def check(code, seed):
    chance = random.Random(seed)
    values = {
        name: [Decimal(chance.randrange(top * 100)).scaleb(-2) for _ in MONTHS]
        for name, _, _, top in SERIES[code]
    }
    rows = decorated(table(code, values, chance), chance.choice)
    found = understand(saved(rows, chance.choice), code, ("2023-10-01", "2024-09-30"))
    assert not found.obstacles, (seed, str(Refused(found.obstacles[:1])), rows[:5])
    assert {reading[:5] for reading in found.readings} == {
        (name, item, f"{month:%Y-%m}", value, unit)
        for name, item, unit, _ in SERIES[code]
        for month, value in zip(MONTHS, values[name], strict=True)
    }, (seed, rows[:5])


@pytest.mark.parametrize("code", SERIES)
def test_any_mixture_of_ordinary_forms_gives_the_same_readings(code):
    for seed in range(30):
        check(code, f"{code} {seed}")
