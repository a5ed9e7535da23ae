"""What ordinary offices write is read whole and in silence. Each kind has a twin that is not."""

import pytest

from tests.imports.sheets import (
    FEED,
    SWINE,
    YEAR,
    figures,
    refusal,
    suspicion,
    understand,
    workbook,
)
from tests.imports.test_unexplained import SOLD, doubts, loads, monthly, once, text

JANUARY = ("2024-01-01", "2024-01-31")


@pytest.mark.parametrize(
    "spans",
    [
        ("1-14 ม.ค. 2567", "15-28 ม.ค. 2567", "29 ม.ค. - 4 ก.พ. 2567"),
        ("Jan 1-14, 2024", "Jan 15-28, 2024", "Jan 29 - Feb 4, 2024"),
        ("1st-14th Jan 2024", "ตั้งแต่วันที่ 15 ถึง 28 ม.ค. 67", "29/1-4/2/67"),
        ("1-14 ม.ค.", "15-28 ม.ค.", "29 ม.ค.-4 ก.พ."),
    ],
)
def test_a_span_may_give_its_month_or_year_once(spans):
    rows = [["ปี 2567"], ["Date", "W (t)"], *zip(spans, (40, 45, 21), strict=True)]
    assert figures(text(rows), FEED, JANUARY) == {"W 2024-01": "94"}


@pytest.mark.parametrize(
    "cell",
    ["Feb 2024 (2)", "Feb 2023/24", "1-2/2567", "ตั้งแต่ 15 ก.พ. 67", "วันที่ 2", "1/2/24 22:00-06:00"],
)
def test_a_date_with_more_in_it_is_refused(cell):
    assert "A3" in refusal(text([["Month", "EG_PJ"], ["Jan 2024", 5], [cell, 6]]))


def test_a_range_of_times_is_no_zone():
    content = "Date,EG_PJ|30/1/2024 08:00-12:00,5|31/1/2024 08:00-12:00,6"
    assert [row["date"] for row in understand(content).logs[0].rows] == [
        "2024-01-30T08:00",
        "2024-01-31T08:00",
    ]


def test_what_is_left_over_in_a_column_of_dates_is_doubted():
    assert "A3" in suspicion(f"Month,EG_PJ|Jan 2024,{SOLD[0]}|Feb 2024*,{SOLD[1]}")
    assert "A3" in suspicion(f"Year,Month,EG_PJ|2024,Jan,{SOLD[0]}|2023 again,Feb,{SOLD[1]}")


def weighed(*cells):
    def edit(book, sheet):
        for row, (figure, code) in enumerate(cells, 1):
            sheet.write(row, 1, figure, book.add_format({"num_format": code}))

    return workbook([["Month", "W"], ["2024-01"], ["2024-02"]], edit=edit)


def test_each_figure_is_in_its_formats_unit_if_its_size_agrees():
    kilograms, tonnes = '0 "kg"', '0.0 "t"'
    mixed = weighed((81_200, kilograms), (79.5, tonnes))
    assert figures(mixed, FEED) == {"W 2024-01": "81200 kg", "W 2024-02": "79500 kg"}
    assert "Which is it in?" in refusal(weighed((81_200, kilograms), (79_500, tonnes)), FEED)
    saved = understand(mixed, FEED).layout
    assert "B3" in refusal(weighed((81_200, kilograms), (79.5, "0.0")), FEED, saved=saved)


@pytest.mark.parametrize(
    ("header", "is_doubted"),
    [
        ("VAT (THB)", False),
        ("ค่าล้างเครื่อง (บาท)", False),
        ("Insurance cost", False),
        ("Total incl. VAT (THB)", True),
        ("Amount payable (THB)", True),
        ("Refund (THB)", True),
    ],
)
def test_money_is_evidence_only_as_the_readings_own_cost(header, is_doubted):
    assert bool(doubts(monthly((header, lambda n: 900 + n**5)))) == is_doubted


@pytest.mark.parametrize(("price", "is_doubted"), [(4, False), (6, True)])
def test_a_cost_goes_with_the_sum_of_the_tariffs(price, is_doubted):
    others = [figure * (7 + n * 5 % 4 * 2) // 10 for n, figure in enumerate(reversed(SOLD))]
    cost = ("Baht", lambda n: (SOLD[n] + others[n]) * (price if n == 4 else 4))
    rows = monthly(("EG_PJ Off Peak (kWh)", others.__getitem__), cost, header="EG_PJ Peak (kWh)")
    assert bool(doubts(rows)) == is_doubted


@pytest.mark.parametrize("role", ["ผู้ควบคุมเครื่อง", "คนเฝ้าบ่อ", "Storekeeper", "Shift leader"])
def test_a_column_of_people_must_hold_only_names(role):
    assert not doubts(monthly((role, lambda _: "วิชัย")))
    assert not doubts(monthly((role, once("Ton", "วิชัย"))))
    assert "C2" in doubts(monthly((role, lambda _: "ค่าประมาณ")))
    for other in ("วิชัย 50%", "มิเตอร์เสีย"):
        assert "C6" in doubts(monthly((role, once(other, "วิชัย"))))


def test_a_machine_is_no_person():
    assert doubts(monthly(("Inverter", once("Backup", "Main"))))
    assert doubts(monthly(("Powered by", lambda _: "Solar")))


@pytest.mark.parametrize(
    "title",
    ["สรุปผลการเดินเครื่อง ประจำเดือนมิถุนายน", "Control room journal", "งานพัสดุและการเงิน สถานีดูดก๊าซ"],
)
def test_a_title_of_office_words_is_quiet(title):
    assert not doubts([[title], *monthly()])


def test_a_trades_words_are_harmless_only_over_its_own_readings():
    rows = [["Piggery lagoon report"], *monthly(cells=[figure // 10 for figure in SOLD])]
    assert not suspicion(text(rows), SWINE, YEAR)
    assert "A1" in doubts([rows[0], *monthly()])
    assert "C6" in doubts(loads(("Remark", once("Canteen"))))
