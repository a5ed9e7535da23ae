"""Tickets, bills, registers and herds, which a file gives as logs."""

from datetime import date, timedelta

import pytest

from tests.imports.sheets import (
    DONATION,
    FEED,
    SWINE,
    YEAR,
    figures,
    refusal,
    suspicion,
    understand,
    workbook,
)
from tgo_portal.imports.reader import ColumnDecision, Decisions, SeriesLayout

JANUARY = ("2024-01-01", "2024-01-31")


def daily(header, cells, first=date(2024, 1, 1)):
    rows = (f"{first + timedelta(n)},{cell}" for n, cell in enumerate(cells))
    return "|".join([f"date,{header}", *rows])


def test_tickets_keep_their_references_notes_and_cells():
    text = "วันที่,เลขที่ตั๋ว,W (กก.),หมายเหตุ|13/1/67,T1,1500,|13/1/67,T2,700,ฝนตก|14/1/67,T1,-200,"
    [log] = understand(text, FEED).logs
    assert log.to_json() == {
        "method": "entries",
        "parameter": "W",
        "units": {"amount": "กก."},
        "rows": [
            {"date": "2024-01-13", "amount": "1500", "ref": "T1"},
            {"date": "2024-01-13", "amount": "700", "ref": "T2", "note": "ฝนตก"},
            {"date": "2024-01-14", "amount": "-200", "ref": "T1"},
        ],
    }
    assert list(map(str, log.places)) == ["C2", "C3", "C4"]
    assert figures(text, FEED) == {"W 2024-01": "2"}


@pytest.mark.parametrize(
    "text",
    [
        "date,ticket,Gross (kg),Tare (kg)|2024-01-13,A,5000,3500|2024-01-14,B,4000,3500",
        "วันที่,น้ำหนักรวม (กก.),น้ำหนักรถ (กก.)|13/1/67,5000,3500|14/1/67,4000,3500",
        "วันที่,น้ำหนักรวม,น้ำหนักรถ,น้ำหนักสุทธิ (กก.)|13/1/67,5000,3500,1500|14/1/67,4000,3500,500",
        "date,ticket,W|2024-01-13,A,1|,B,0.5|,รวม,1.5|2024-01-14,C,0.5",
        'date,time,W|2024-01-13,08.00 น.,1|",09.30 น.,0.5|2024-01-14,08.00 น.,0.5',
    ],
)
def test_a_weighbridge_log_in_its_usual_forms(text):
    assert figures(text.replace('|",', '|"""",'), FEED) == {"W 2024-01": "2"}


def test_a_days_unlabelled_total_is_not_another_load():
    rows = "|".join(f"2024-01-{day},1|,2|,3" for day in range(10, 25))
    assert figures(f"date,W|{rows}", FEED) == {"W 2024-01": "45"}


def test_a_row_pasted_twice_is_asked_about():
    text = "date,ticket,W|2024-01-13,A,1|2024-01-14,B,2|2024-01-14,B,2"
    assert "C4: The row for 2024-01-14 is the same in every cell" in refusal(text, FEED)
    assert figures(text, FEED, answer="first") == {"W 2024-01": "3"}
    assert figures(text, FEED, answer="all") == {"W 2024-01": "5"}


@pytest.mark.parametrize(
    "bills",
    [
        "from,to,EG_PJ|2023-12-27,2024-01-26,310|2024-01-27,2024-02-26,620",
        "รอบบิล,EG_PJ|27/12/66 - 26/1/67,310|27/1/67 - 26/2/67,620",
        "รอบบิล,EG_PJ|27/12/2566-26/01/2567,310|27/01/2567-26/02/2567,620",
        "รอบบิล,EG_PJ|27 ธ.ค. - 26 ม.ค. 67,310|27 ม.ค. - 26 ก.พ. 67,620",
        "start,end,EG_PJ|2023-12-27,2024-01-27,310|2024-01-27,2024-02-27,620",
        "Previous read,Current read,EG_PJ|2023-12-26,2024-01-26,310|2024-01-26,2024-02-26,620",
    ],
)
def test_a_bill_is_shared_among_its_days(bills):
    assert figures(bills, period=JANUARY) == {"EG_PJ 2024-01": "360"}  # 26 × 10 + 5 × 20


def test_bills_that_overlap_are_refused_by_cell():
    text = "from,to,EG_PJ|2024-01-01,2024-01-20,1|2024-01-15,2024-01-31,2"
    assert "Cell C3" in refusal(text, period=JANUARY)


def test_weekly_totals_are_shared_among_their_days():
    weeks = "|".join(f"{date(2024, 1, 3) + timedelta(7 * n)},70" for n in range(6))
    assert figures(f"Week ending,EG_PJ|{weeks}", period=JANUARY) == {"EG_PJ 2024-01": "310"}
    assert "a week apart" in suspicion(f"date,EG_PJ|{weeks}", period=JANUARY)


def test_tariffs_are_parts_of_one_bill():
    text = (
        "from,to,EG_PJ Peak,EG_PJ Off-peak|2023-12-27,2024-01-26,31,62|2024-01-27,2024-02-26,0,31"
    )
    assert figures(text, period=JANUARY) == {"EG_PJ 2024-01": "83"}  # 26 × 3 + 5 × 1


def test_a_register_with_its_opening_reading_is_read_by_its_rise():
    text = "date,EG_PJ meter reading|2023-12-31,100|2024-01-15,140|2024-01-31,160|2024-02-29,250"
    assert figures(text) == {"EG_PJ 2024-01": "60", "EG_PJ 2024-02": "90"}


def test_a_multiplier_over_a_register_that_the_set_up_declares_is_asked_about():
    text = "ตัวคูณมิเตอร์ 40|วันที่,EG_PJ|31/12/66,100|31/1/67,160"
    declared = {"methods": {("EG_PJ", ""): "register"}}
    assert "A1: The sheet says “ตัวคูณมิเตอร์ 40”" in refusal(text, **declared)
    [log] = understand(text, answer="multiply", **declared).logs
    assert (log.settings, log.rows[1]["reading"]) == ({"multiplier": "40"}, "160")


def test_a_register_by_month_is_asked_about_and_takes_its_multiplier():
    text = "ตัวคูณ 40|เดือน,EG_PJ เลขมิเตอร์|ธ.ค. 66,100|ม.ค. 67,160|ก.พ. 67,250"
    assert "running total" in refusal(text)
    assert figures(text, answer="register") == {"EG_PJ 2024-01": "2400", "EG_PJ 2024-02": "3600"}


@pytest.mark.parametrize(
    ("stamp", "day"),
    [
        ("2024-01-31T17:00:00Z", "2024-02-01T00:00"),
        ("2024-01-31T23:30:00+07:00", "2024-01-31T23:30"),
        ("2024-02-01T01:00:00+09:00", "2024-01-31T23:00"),
        ("31/1/2567 24.00", "2024-01-31T23:59"),
        ("31/1/2567 เวลา 08.00 น.", "2024-01-31T08:00"),
        ("31/1/2024, 17:12:03", "2024-01-31T17:12"),
        ("1/31/2024 5:12 PM", "2024-01-31T17:12"),
    ],
)
def test_a_time_is_moved_to_bangkok(stamp, day):
    text = f"date\tEG_PJ|{stamp}\t1|2024-01-05\t1|2024-01-06\t1|2024-02-05\t1|2024-02-06\t1"
    assert understand(text).logs[0].rows[0]["date"] == day


def test_a_header_may_say_that_times_are_in_utc():
    text = "time (UTC),EG_PJ|2024-01-31 16:00,1|2024-01-31 17:00,2|2024-02-01 17:00,4"
    assert figures(text) == {"EG_PJ 2024-01": "1", "EG_PJ 2024-02": "6"}


def test_a_stock_card_gives_the_days_only_where_nothing_else_does():
    card = daily("N_p[fattening]", [100] * 10 + [0] * 11 + [130] * 10)
    count = {"N_p[fattening] 2024-01": "115"}
    assert figures(card, SWINE, JANUARY) == count | {"N_da[fattening] 2024-01": "20"}
    assert figures(card, SWINE, JANUARY, given=frozenset({("N_da", "fattening")})) == count


def test_batches_take_their_pigs_from_the_sheets_name():
    rows = [["รุ่นที่", "วันที่ลงหมู", "วันที่จับขาย", "จำนวนลง", "ตาย", "จำนวนขาย"]]
    content = workbook(("หมูขุน", [*rows, [1, "13/1/2567", "23/1/2567", 100, 10, 90]]))
    assert figures(content, SWINE, JANUARY) == {
        "N_p[fattening] 2024-01": "95",
        "N_da[fattening] 2024-01": "10",
    }
    unnamed = workbook([*rows, [1, "13/1/2567", "23/1/2567", 100, 10, 90]])
    assert "What does it give?" in refusal(unnamed, SWINE, JANUARY)


def test_a_batch_that_is_not_yet_sold_is_told_what_to_give():
    text = "หมูขุน|วันลงหมู,วันจับ,จำนวนลง,จำนวนจับ|13/1/67,23/1/67,100,90|25/1/67,ยังไม่จับ,100,"
    assert "Cell B4: The batch has no end date" in refusal(text, SWINE, JANUARY)
    uncounted = text.replace("ยังไม่จับ,100,", "30/1/67,,90")
    assert "Cell C4: The batch has dates, but no count" in refusal(uncounted, SWINE, JANUARY)


DELIVERIES = (
    "วันที่,น้ำหนัก (กก.),รถ,ระยะทาง (กม.)|13/1/67,300,van,10|14/1/67,100,van,50|15/1/67,200,bike,7"
    "|13/2/67,100,van,20|14/2/67,100,van,40"
)


def test_a_delivery_log_gives_the_food_and_each_vehicles_load_and_weighted_distance():
    assert figures(DELIVERIES, DONATION) == {
        "FSC 2024-01": "0.6",
        "FSC 2024-02": "0.2",
        "FSC_i[van] 2024-01": "0.4",
        "FSC_i[van] 2024-02": "0.2",
        "FSC_i[bike] 2024-01": "0.2",
        "FSC_i[bike] 2024-02": "0",
        "D_PJ[van] 2024-01": "20",
        "D_PJ[van] 2024-02": "30",
        "D_PJ[bike] 2024-01": "7",
    }


def test_a_vehicle_that_the_activity_lacks_is_asked_about_once():
    series = {(name, item): "" for name in ("FSC_i", "D_PJ") for item in ("van", "scooter")}
    activity = {"series": series | {("FSC", ""): "t"}, "closed": True}
    [doubt] = understand(DELIVERIES, DONATION, **activity).doubts
    assert str(doubt.places[0]) == "C4"
    read = figures(DELIVERIES, DONATION, answer="scooter", **activity)
    assert (read["FSC_i[scooter] 2024-01"], read["D_PJ[scooter] 2024-01"]) == ("0.2", "7")


def test_a_gas_log():
    text = daily("Biogas to flare (Nm3),CH4 (%)", ["1000,50", "3000,50"])
    assert figures(text, period=JANUARY) == {"V_CH4 2024-01": "1.4336"}  # 2,000 × 0.0007168


def test_the_user_may_give_a_method_its_columns():
    series = SeriesLayout(parameter="EC_PJ", method="rated_power", columns={"hours": "C"})
    decisions = Decisions(columns=(ColumnDecision(sheet="", at="B", series=(series,)),))
    assert figures(daily("a,b", ["5,8", "2,10"]), decisions=decisions) == {"EC_PJ 2024-01": "60"}
    lacking = decisions.columns[0].but(series=(series.but(columns={}),))
    assert "needs these columns: power, hours" in refusal(
        daily("a,b", ["5,8"]), decisions=Decisions(columns=(lacking,))
    )


@pytest.mark.parametrize("turned", [False, True])
def test_days_down_one_side_and_months_along_the_other(turned):
    rows = [["วันที่", "ม.ค.", "ก.พ."], *([d, 1, 2 if d < 30 else ""] for d in range(1, 32))]
    rows = list(map(list, zip(*rows, strict=True))) if turned else rows
    content = workbook([["ปริมาณเศษอาหาร (ตัน) ปี 2567"], *rows])
    assert figures(content, FEED, YEAR) == {"W 2024-01": "31", "W 2024-02": "58"}


def test_a_log_for_an_activity_keeps_its_rows_from_outside_the_period():
    text = daily("EG_PJ", [1, 2, 3], first=date(2023, 12, 31))
    assert [len(understand(text, whole_logs=one).logs[0].rows) for one in (False, True)] == [2, 3]


def shifts(*ran):
    rows = (
        f"2024-01-{day:02} {time},{share if day <= 10 else 0}"
        for day in range(1, 32)
        for time, share in zip(("08:00", "16:00"), ran, strict=True)
    )
    return "\n".join(["Time,nd", *rows]).encode()


def test_a_day_that_two_shifts_each_count_is_refused():
    assert "B3: The rows of this date add up to more" in refusal(shifts(1, 1), SWINE, JANUARY)


def test_the_parts_of_a_day_are_added():
    assert figures(shifts(0.25, 0.75), SWINE, JANUARY) == {"nd 2024-01": "10"}
