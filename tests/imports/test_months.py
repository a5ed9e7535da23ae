from datetime import date, datetime

import pytest

from tests.imports.sheets import FEED, SWINE, figures, refusal, understand, workbook

YEAR, FISCAL = ("2024-01-01", "2024-12-31"), ("2023-10-01", "2024-09-30")
TWO_YEARS = ("2023-01-01", "2024-12-31")


def months(cells, period=YEAR, title="", **scope):
    rows = "|".join(f"{cell}\t{n}" for n, cell in enumerate(cells, 1))
    found = figures(f"{title}|month\tEG_PJ|{rows}", period=period, **scope)
    return [name.split()[1] for name in sorted(found, key=lambda name: int(found[name]))]


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "2024-01",
            "2567-01",
            "2024/1",
            "01/2024",
            "1/2567",
            "01.2024",
            "1/67",
            "01/24",
            "202401",
        ),
        *("Jan-24", "JAN 67", "January 2024", "Jan. '24", "2024-Jan", "24-Jan", "Jan 15, 2024"),
        *("ม.ค. 67", "ม.ค.-67", "ม.ค.67", "มค 2567", "มกราคม พ.ศ. 2567", "เดือนมกราคม ค.ศ. 2024"),
        *("ม.ค. ๖๗", "๐๑/๒๕๖๗", "15 ม.ค. 2567", "วันจันทร์ที่ 15 มกราคม 2567", "1-31 ม.ค. 67"),
        *("15/01/2024", "15/1/67", "1/15/2024", "15.01.24", "2024-01-15", "15-Jan-24", "20240115"),
        *("2024-01-15 00:00:00", "2024-01-31T23:30:00+07:00", "1/15/2024 12:00 AM", "45306"),
        *("Monday, January 15, 2024", "15/01/1967", "Jan", "มกราคม", "1"),
        *("2024M01", "012024", "มกราคม (January) 2567", "01/01/2567 - 31/01/2567"),
    ],
)
def test_a_month_however_it_is_written(cell):
    assert months([cell]) == ["2024-01"]


@pytest.mark.parametrize(
    "names",
    [
        "ม.ค. ก.พ. มี.ค. เม.ย. พ.ค. มิ.ย. ก.ค. ส.ค. ก.ย. ต.ค. พ.ย. ธ.ค.",
        "มกราคม กุมภาพันธ์ มีนาคม เมษายน พฤษภาคม มิถุนายน กรกฎาคม สิงหาคม กันยายน ตุลาคม พฤศจิกายน ธันวาคม",
        "Jan Feb Mar Apr May June July Aug Sept Oct Nov Dec",
    ],
)
def test_every_months_name(names):
    assert months([f"{name} 67" for name in names.split()]) == [
        f"2024-{m:02}" for m in range(1, 13)
    ]


@pytest.mark.parametrize(
    "cell",
    [date(2024, 1, 1), datetime(2024, 1, 31, 8), date(2567, 1, 1), date(1967, 1, 1), 45292],  # noqa: DTZ001
)
def test_a_date_in_a_workbook(cell):
    assert figures(workbook([["month", "EG_PJ"], [cell, 5]])) == {"EG_PJ 2024-01": "5"}


def test_the_era_is_changed_before_the_day_is_checked():
    assert months(["29/02/2567"]) == ["2024-02"]
    assert "no such day as “29/02/2566”" in refusal("date,EG_PJ|29/02/2566,1", period=TWO_YEARS)


def test_a_short_year_outside_the_period_stays_outside():
    assert months(["Jan-23", "Feb-23", "Jan-24"]) == ["2024-01"]


@pytest.mark.parametrize(
    ("title", "cells", "period", "expected"),
    [
        ("", ["ธ.ค.", "ม.ค."], FISCAL, ["2023-12", "2024-01"]),
        ("ปี 2567", ["ธ.ค.", "ม.ค."], FISCAL, ["2023-12", "2024-01"]),
        ("ประจำปี พ.ศ. 2566", ["ม.ค.", "ก.พ."], TWO_YEARS, ["2023-01", "2023-02"]),
        ("ปีงบประมาณ 2567", ["ต.ค.", "พ.ย."], TWO_YEARS, ["2023-10", "2023-11"]),
        ("Log 2023-2024", ["Dec", "Jan"], TWO_YEARS, ["2023-12", "2024-01"]),
        ("T-VER-S-METH-11-02", ["Dec", "Jan"], TWO_YEARS, ["2023-12", "2024-01"]),
        ("พิมพ์เมื่อ 15 ม.ค. 2568", ["ธ.ค.", "ม.ค."], FISCAL, ["2023-12", "2024-01"]),
        ("บ้านเลขที่ 2021 ปี 2566", ["ม.ค."], TWO_YEARS, ["2023-01"]),
        ("", ["31-Oct", "30-Nov", "31-Dec"], FISCAL, ["2023-10", "2023-11", "2023-12"]),
        ("", ["Dec 2023", "Jan", "Feb"], TWO_YEARS, ["2023-12", "2024-01", "2024-02"]),
    ],
)
def test_a_month_takes_its_year_from_the_title_or_the_period(title, cells, period, expected):
    assert months(cells, period, title) == expected


def test_a_year_that_nothing_settles_is_asked_for():
    assert "A2: “Jan” has no year" in refusal("month,EG_PJ|Jan,1|Feb,2", period=TWO_YEARS)
    assert "has no year" in refusal("ปี 2565|month,EG_PJ|Jan,1|Feb,2", period=YEAR)
    assert months(["Jan"], TWO_YEARS, answer="2023") == ["2023-01"]


@pytest.mark.parametrize(
    ("form", "order"), [("1/{}/2024", "day/month"), ("{}/1/2024", "month/day")]
)
def test_the_order_that_covers_the_period_is_taken_with_a_notice(form, order):
    found = understand(f"date,EG_PJ|{form.format(1)},1|{form.format(2)},2")
    assert [(r.slot, r.value) for r in found.readings] == [("2024-01", 1), ("2024-02", 2)]
    assert f"read as {order}/year" in found.notices[0].message.en


def test_an_order_that_nothing_settles_is_asked_for():
    assert "A3: The date “1/2/2024” is ambiguous" in refusal(
        "date,EG_PJ|1/1/2024,1|1/2/2024,2", period=YEAR
    )
    assert months(["1/2/2024", "1/3/2024"], answer="dmy") == ["2024-02", "2024-03"]


def test_one_date_shows_the_order_of_the_rest():
    assert months(["2/1/2024", "3/15/2024"]) == ["2024-02", "2024-03"]
    assert "A3: “2/15/2024” does not have" in refusal("date,EG_PJ|15/1/2024,1|2/15/2024,2")


def test_days_with_no_year_are_not_taken_for_years():
    text = "date,EG_PJ|22 ต.ค.,1|23 ต.ค.,2|24 ต.ค.,4"
    assert figures(text, period=FISCAL) == {"EG_PJ 2023-10": "7"}


def test_october_as_a_number_keeps_its_nought():
    assert figures(workbook([["month", "EG_PJ"], [2024.10, 5]]), period=YEAR) == {
        "EG_PJ 2024-10": "5"
    }


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([date(2024, 1, 1), date(2024, 1, 2)], {"EG_PJ 2024-01": "1", "EG_PJ 2024-02": "1"}),
        (
            [date(2024, d, 1) if d < 13 else f"{d}/1/2024" for d in range(1, 32)],
            {"EG_PJ 2024-01": "31"},
        ),
    ],
)
def test_days_and_months_that_excel_swapped_are_asked_about(cells, expected):
    content = workbook([["date", "EG_PJ"], *([cell, 1] for cell in cells)])
    assert "Sheet1!A3: Excel holds this date as" in refusal(content)
    assert figures(content, answer="swap") == expected


def days(header, cells):
    return f"date,{header}|" + "|".join(f"2024-01-{d:02},{cell}" for d, cell in enumerate(cells, 1))


def test_days_are_added_up_or_averaged():
    found = understand(days("Q_ww,COD_inf", ["1,100", "2,", "4,200"]), FEED)
    assert [(r.value, r.row_count, r.cell) for r in found.readings] == [
        (7, 3, "B2:B4"),
        (150, 2, "C2:C4"),
    ]


def test_only_the_days_inside_the_period_count():
    period = ("2024-01-02", "2024-01-03")
    assert figures(days("EG_PJ", [1, 2, 4, 8]), period=period) == {"EG_PJ 2024-01": "6"}
    assert figures(days("EG_PJ", [9]), period=period) == {"EG_PJ 2024-01": "9"}


def test_days_in_different_units():
    text = "date,parameter,value,unit|2024-01-01,EG_PJ,1,MWh|2024-01-02,EG_PJ,500,kWh"
    assert figures(text) == {"EG_PJ 2024-01": "1500"}


def test_an_empty_day_is_asked_about_unless_the_column_is_of_deliveries():
    gap = days("EG_PJ", [1, 1, 1, "", 1, 1])
    assert "B5: EG_PJ is empty" in refusal(gap)
    assert figures(gap, answer="zero") == {"EG_PJ 2024-01": "5"}
    assert figures(gap, answer="missing") == {}
    assert figures(days("FC_PJ[lpg]", ["", 48, "", "", 15])) == {"FC_PJ[lpg] 2024-01": "63"}


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("date,EG_PJ|2024-01-01,1|2024-01-02,1|2 ม.ค. 67,1", "B4: 2 ม.ค. 67 is given twice"),
        ("date,EG_PJ|2024-01-01,1|2024-01-02,1|Jan-24,2", "B4: The month is given twice"),
        (
            "date,EG_PJ|2024-01-01,1|2024-01-15,1|2024-02-01,1|2024-03-01,1",
            "B2: This cell and B3 are both in 2024-01",
        ),
        ("month,EG_PJ (kWh/day)|2024-01,1", "is for one day"),
        ("month,nd|2024-02,30", "nd 2024-02: Cell B2"),
    ],
)
def test_rows_that_cannot_make_a_month_are_refused(text, named):
    assert named in refusal(text, SWINE, YEAR)


def test_sheets_named_by_a_short_year():
    sheets = [(name, [["เดือน", "EG_PJ"], ["ม.ค.", n]]) for name, n in (("67", 1), ("66", 2))]
    read = figures(workbook(*sheets), period=TWO_YEARS)
    assert read == {"EG_PJ 2024-01": "1", "EG_PJ 2023-01": "2"}
    assert "has no year" in refusal(workbook(sheets[1]), period=YEAR)


@pytest.mark.parametrize(
    ("name", "title"), [("Log", "ประจำเดือน 03/2567"), ("3-67", ""), ("2024-03", "")]
)
def test_numbered_days_take_a_month_in_figures(name, title):
    rows = [[title], ["วันที่", "EG_PJ"], [1, 10], [2, 20]]
    assert figures(workbook((name, rows)), period=YEAR) == {"EG_PJ 2024-03": "30"}


def test_a_documents_number_is_not_a_month():
    assert "days are numbered" in refusal("รายงานครั้งที่ 1/2567|วันที่,EG_PJ|1,10|2,20")


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [("ปริมาณ", ("2023", "2051"), ["2023", "2051"]), ("เท่าใด", ("๖๖", "๘๙"), ["66", "89"])],
)
def test_figures_beside_the_months_are_not_years(header, cells, expected):
    text = f"เดือน,{header},ตัวแปร|1/2567,{cells[0]},N_p[sow]|2/2567,{cells[1]},N_p[sow]"
    assert list(figures(text, SWINE).values()) == expected
