"""Each way in which a file can say something of its figures is understood, or else doubted."""

from datetime import date, timedelta
from random import Random

import pytest

from tests.imports.sheets import FEED, LANDFILL, SWINE, YEAR, figures, understand, workbook

SOLD = [480_113, 455_342, 501_276, 470_958, 490_431, 466_705, 488_894, 473_520, 459_067]
DAYS = [date(2024, 1, 1) + timedelta(n) for n in range(91)]
LOADS = Random(1).sample(range(2400, 3300), len(DAYS))
QUARTER = ("2024-01-01", "2024-03-31")


def monthly(*more, header="EG_PJ (kWh)", cells=SOLD):
    """Each of `more` is a column: its header, and what it has beside the nth figure."""
    rows = ([f"2024-{n + 1:02}", c, *(cell(n) for _, cell in more)] for n, c in enumerate(cells))
    return [["Month", header, *(name for name, _ in more)], *rows]


def loads(*more, header="W (kg)", cells=LOADS, days=DAYS):
    rows = ([str(day), cells[n], *(cell(n) for _, cell in more)] for n, day in enumerate(days))
    return [["Date", header, *(name for name, _ in more)], *rows]


def once(odd, usual=""):
    return lambda n: odd if n == 4 else usual


def text(rows):
    return "\n".join("\t".join(map(str, row)) for row in rows).encode()


def doubts(content, **scope):
    """Whatever would be asked of the rows, or of a file of `monthly` ones."""
    is_loads = isinstance(content, list) and any("W (kg)" in row for row in content)
    code, period = (FEED, QUARTER) if is_loads else (LANDFILL, YEAR)
    found = understand(
        text(content) if isinstance(content, list) else content, code, period, **scope
    )
    assert found.readings
    return "\n".join(doubt.message.en for doubt in found.doubts)


@pytest.mark.parametrize(
    "line",
    [
        "Monthly Generation Report 2024",
        "Green Valley Landfill Gas Power Plant, Kamphaeng Saen, Nakhon Pathom",
        "Sunrise Renewables Co., Ltd.",
        "Electricity exported to PEA, January to September 2024",
        "Form F-EN-012 Rev. 3",
        "Meter no. 4417290",
        "Prepared by: Alice Brown",
        "Printed by somsak on 5/10/2024 14:02",
        "T-VER project no. 245, monitoring period 2",
        "Source: PEA invoices",
        "Page 1 of 1",
        "รายงานปริมาณไฟฟ้าที่ผลิตได้ ประจำปี พ.ศ. 2567",
        "แบบบันทึกการผลิตไฟฟ้าจากก๊าซชีวภาพ โรงไฟฟ้าหนองบัวลอย",
        "บริษัท แสงทองพลังงาน จำกัด 99/1 หมู่ 4 ต.ท่าข้าม อ.สามพราน จ.นครปฐม 73110",
        "องค์การบริหารส่วนตำบลโนนสูง กองช่าง",
        "ลงชื่อ ................ ผู้รายงาน",
        "(นายสมมติ ใจดี)",
        "ตำแหน่ง ผู้จัดการโรงงาน",
        "ข้อมูล ณ วันที่ 30 ก.ย. 2567",
        "ที่มา: ใบแจ้งค่าไฟฟ้า กฟภ.",
    ],
)
def test_an_ordinary_line_above_or_below_is_quiet(line):
    assert not doubts([[line], [], *monthly(), [], [line]])


@pytest.mark.parametrize(
    "line",
    [
        "Nominal",
        "Rated Output At Full Load",
        "Whole Site",
        "Before Project",
        "LTM",
        "Weekly output",
        "Daily output",
        "Output per engine",
        "Our meter 40%",
        "Scale 1,000",
        "01 = October",
        "Site: Nong Bua (neighbour's feed is in it)",
        "Source: feasibility study",
        "The column is what the baht would have bought",
        "Times are UTC+1",
        "Installed capacity",
        "Previous year",
        "Each engine",
        "One engine",
        "Simulation",
        "Proposed Plant",
        "As of 12 September 2024",
        "โรงไฟฟ้าหนองบัวก่อนหักใช้เอง",
        "ไฟฟ้าที่ผลิต เครื่องละ",
        "ไฟฟ้าที่ผลิตรวมของโรงงานน้ำตาล",
        "单位 万",
    ],
)
def test_one_word_or_number_above_or_below_is_enough(line):
    assert "A1" in doubts([[line], [], *monthly()])
    assert "A12" in doubts([*monthly(), [], [line]])


HOURS = ("Running hours", lambda n: 700 + n % 4 * 9)
COST = ("Revenue (baht)", lambda n: SOLD[n] * 4)
GROSS = ("In", lambda n: LOADS[n] + 2000 + n % 7 * 10)
TARE = ("Out", lambda n: 2000 + n % 7 * 10)
TICKET = ("Ticket no.", lambda n: f"T{n:04}")


@pytest.mark.parametrize(
    "rows",
    [
        monthly(
            HOURS, COST, ("Biogas (m3)", lambda n: SOLD[n] // 2), ("CH4 %", lambda n: 50 + n % 3)
        ),
        monthly(("Target", lambda n: 480_000), ("Checked by", lambda n: "Alice")),
        monthly(("Remark", once("Engine overhaul, 5 days")), ("ลายเซ็น", lambda n: "")),
        monthly(("Dial", lambda n: 9_000_000 + sum(SOLD[: n + 1]))),
        monthly(cells=[*SOLD, 160_000]),
        loads(TICKET, GROSS, TARE, ("Donor", lambda n: f"Hotel {'ABC'[n % 3]}")),
        loads(("ประเภท", lambda n: ["ผัก", "ผลไม้", "ข้าว"][n % 3]), ("Status", lambda n: "OK")),
        loads(("Weekday", lambda n: f"{DAYS[n]:%a}"), ("Trips", lambda n: 2 + n % 2)),
        loads(("Remark", once("หยุดซ่อมเครื่อง")), cells=[*LOADS[:4], 900, *LOADS[5:]]),
        loads(days=[day for day in DAYS if day.weekday() < 6]),
        loads(days=DAYS[::-1]),
        loads(("Recipient", once("Wat Phai Ton", "Ban Suan school"))),
    ],
    ids=range(12),
)
def test_ordinary_columns_and_rows_are_quiet(rows):
    assert not doubts(rows)


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        (monthly(("Ours", lambda n: 0.4)), "C1"),
        (monthly(("Project %", lambda n: 40 + n % 3)), "C1"),
        (monthly(("Actual", once(400_000))), "C1"),
        (monthly(("", lambda n: 9000 + n * n)), "C1"),
        (monthly(("Total", lambda n: SOLD[n] + 9000 + n * n)), "C1"),
        (monthly(("CT 80 pending", lambda n: "")), "C1"),
        (monthly(("Source", once("Solar", "Engine"))), "C"),
        (monthly(("Remark", once("?"))), "C6"),
        (monthly(("Remark", once(470_000))), "C6"),
        (monthly(("Baht", lambda n: SOLD[n] * (6 if n == 4 else 4))), "B6"),
        (monthly(("Running hours", once(0, 700))), "B6"),
        (monthly(header="EG_PJ daily"), "B1"),
        (monthly(header="EG_PJ per engine"), "B1"),
        (monthly(header="EG_PJ[staff housing]"), "B1"),
        (monthly(cells=[*SOLD, 950_000]), "B11"),
        (monthly(cells=[*SOLD, 47_000]), "B11"),
        (monthly(cells=[*SOLD, SOLD[-1]]), "B10"),
        (monthly(cells=[*SOLD[:5], 120_000, 125_000, 118_000]), "B7"),
        (monthly(("EG_PJ[B] (MWh)", lambda n: SOLD[n] / 1000)), "C2"),
        ([*monthly(), ["Total", sum(SOLD), "the landlord's half too"]], "C11"),
        ([*monthly()[:5], ["New form", "hours", "kWh"], *monthly()[5:]], "B6"),
        ([*monthly(), [], ["Parameter", "Knock off"], ["EG_PJ", 9000]], "12"),
        (monthly(("Remark", once("no data"))), "C6"),
        (monthly(("Remark", once("March bill"))), "C6"),
        (monthly(("Remark", once("Engine down all month"))), "C6"),
        (monthly(("Basis", lambda n: "daily")), "C2"),
        (monthly(("Hours on diesel (h)", lambda n: 20 + n * n)), "C1"),
        (monthly(("Dial", lambda n: 9_000_000 + n**3 * 999)), "C1"),
        (monthly(("Price", lambda n: 4), ("Cost", lambda n: SOLD[n] * 0.4)), "B2"),
        ([*monthly(header="EG_PJ"), ["Total (MWh)", sum(SOLD)]], "A11"),
        (loads(("Step", lambda n: ["Received", "Delivered"][n % 2])), "C1"),
        (loads(cells=[*LOADS[:70], *LOADS[:21]]), "B72"),
        (loads(cells=[LOADS[n - (n % 9 == 1)] for n in range(91)]), "B3"),
        (loads(days=DAYS[10:]), "A2"),
        (monthly(cells=[f"{cell:.1E}" for cell in SOLD]), "B2"),
        (monthly(cells=[473_518.33] * 9), "B2"),
        (monthly(("Running hours", lambda n: 500 + n * n * 3), cells=[480_000] * 9), "B2"),
        (monthly(("Running hours", lambda n: 300 if n == 4 else 700 + n * n % 7)), "B6"),
        (monthly(HOURS, cells=[*SOLD[:4], 0, *SOLD[5:]]), "B6"),
        (loads(cells=[min(load, 3100) for load in LOADS]), "B4: W is more regular"),
        (loads(cells=[*LOADS[:9], *range(2500, 2560, 10), *LOADS[15:]]), "B12"),
        (loads(cells=[*LOADS[:9], -3400, -3500, *LOADS[11:]]), "B11"),
        (loads(("Driver", once("มารับเอง", "สมชาย"))), "C6"),
        (loads(("Kitchen", once("Phuket", "Rangsit"))), "C1"),
        (loads(("Code", once("C02", "C01"))), "C1"),
        (loads(("Quality", once(216, 192))), "C6"),
        (loads(("Item", lambda n: ["Bakery", "Nappies"][n % 2])), "C1"),
        (loads(("Recipient", once("Compost yard", "Temple"))), "C6"),
        (loads(("Actual date", once("2024-02-05"))), "C1"),
        (loads(("Remark", once("calibration"))), "C6"),
        (loads(("Ticket no.", lambda n: f"T{n:04}{once('-R')(n)}")), "C6"),
        (loads(("Ticket no.", lambda n: once("", f"T{n:04}")(n))), "C6"),
        (loads(GROSS, TARE, cells=[*LOADS[:4], 1890, *LOADS[5:]]), "B6"),
        (loads(cells=[2871 if 40 < n < 46 else load for n, load in enumerate(LOADS)]), "B43"),
        (
            loads(
                days=[
                    day.replace(year=2023) if 2 < day.day < 6 > day.month * 5 else day
                    for day in DAYS
                ]
            ),
            "A4",
        ),
        (loads(days=[*DAYS[:40], *DAYS[50:]]), "A41"),
        (loads(days=DAYS[:-10]), "A82"),
    ],
    ids=range(57),
)
def test_a_column_a_row_or_a_shape_that_is_not_explained(rows, named):
    assert named in doubts(rows)


def test_all_that_is_not_understood_in_a_layout_is_one_question_and_is_remembered():
    content = text([["Nominal"], *monthly(("Ours", lambda n: 0.4), ("Theirs", lambda n: 0.6))])
    (doubt,) = understand(content, period=YEAR).doubts
    assert [str(place) for place in doubt.places] == ["A1", "C2", "D2"]
    confirmed = understand(content, period=YEAR, answer="keep").layout
    assert not understand(content, period=YEAR, saved=confirmed).doubts


def with_chart(book, sheet):
    chart = book.add_chart({"type": "column"})
    chart.add_series({"values": "=Sheet1!$B$2:$B$10"})
    chart.set_y_axis({"name": "MWh"})
    sheet.insert_chart("D2", chart)


def at_random(_, sheet):
    for row, figure in enumerate(SOLD, 1):
        sheet.write_formula(row, 1, "=RANDBETWEEN(450000,510000)", None, figure)


def restyled(cells, **look):
    def edit(book, sheet):
        for row in cells:
            sheet.write(row, 1, SOLD[row - 1], book.add_format(look))

    return edit


@pytest.mark.parametrize(
    ("edit", "named"),
    [
        (restyled([2], num_format=";;;"), "B3: The row is hidden"),
        (restyled([2], bold=True), "B3: The row has another"),
        (restyled([2], indent=1), "B3: The row has another"),
        (restyled([6, 7, 8, 9], italic=True), "B7: The row has another"),
        (lambda _, sheet: sheet.write_formula("B4", "=B3*1.1", None, 500_876), "B4: The row has"),
        (with_chart, "MWh"),
        (at_random, "RAND"),
        (lambda _, sheet: sheet.set_row(2, 1), "A3: The row is hidden"),
        (lambda book, _: book.define_name("Rated_output", "=Sheet1!$B$2:$B$10"), "Rated output"),
        (
            lambda _, sheet: sheet.data_validation(
                "B2", {"validate": "any", "input_message": "Type twice the dial"}
            ),
            "twice",
        ),
        (
            lambda book, sheet: sheet.write(
                "A3", date(2024, 2, 1), book.add_format({"num_format": 'mmm-yy" hoped"'})
            ),
            "hoped",
        ),
        (
            lambda book, sheet: sheet.conditional_format(
                "B2:B10",
                {"type": "no_blanks", "format": book.add_format({"num_format": '0" MWh"'})},
            ),
            "MWh",
        ),
        (lambda _, sheet: sheet.write("B2", SOLD[0]) or sheet.write("H9", "halve it"), "halve it"),
    ],
    ids=range(13),
)
def test_what_a_workbook_says_outside_its_cells_values(edit, named):
    assert named in doubts(workbook(monthly(), edit=edit))


def test_bands_of_colour_are_only_decoration():
    assert not doubts(workbook(monthly(), edit=restyled([2, 4, 6, 8], bg_color="#EEEEEE")))


@pytest.mark.parametrize(
    ("rows", "is_doubted"),
    [
        ([["Month", "Adjustment"], ["2024-02", -9000], ["2024-03", 400]], True),
        ([["Setting", "Old", "New"], ["CT ratio", 40, 80]], True),
        ([["Figures for spring were put in twice over", 1, 2]], True),
        ([["Part", "Stock", "Price"], ["Gasket", 4, 120], ["Belt", 2, 900]], True),
        ([["Monitoring report", 2024], ["Prepared by: Alice Brown"]], False),
    ],
)
def test_another_sheet_is_doubted_unless_all_of_it_is_understood(rows, is_doubted):
    assert ("Sheet2!" in doubts(workbook(monthly(), rows))) == is_doubted


def test_a_files_name_may_give_a_unit():
    assert "output_MWh.csv" in doubts(monthly(header="EG_PJ"), filename="output_MWh.csv")
    assert not doubts(monthly(), filename="output_MWh.csv")


def test_a_web_page_strikes_rows_out_by_any_rule_of_its_styles():
    rows = "".join(f"<tr class=r{n}><td>{m}<td>{c}" for n, (m, c) in enumerate(monthly()))
    page = f"<style>tr.r2 td, .x {{text-decoration: line-through}}</style><table>{rows}</table>"
    assert "A3: The row is struck out" in doubts(page.encode())


def test_a_row_that_sums_its_page_is_asked_about():
    rows = loads()
    for end in (80, 60, 40, 20):
        rows.insert(end + 1, [rows[end][0], sum(LOADS[end - 20 : end])])
    assert "B22: 2024-01-20 is given twice" in doubts(rows)


def test_a_zone_in_a_column_of_its_own_moves_the_times():
    content = "start,tz,EG_PJ|2024-01-31 11:00,Etc/UTC,5|2024-01-31 17:00,Etc/UTC,7"
    assert figures(content) == {"EG_PJ 2024-01": "5", "EG_PJ 2024-02": "7"}


def test_times_that_close_their_hours_are_doubted():
    stamps = ["01-31 12:00", "02-01 00:00", "02-01 12:00", "02-02 00:00"]
    rows = [[f"2024-{stamp}", 8000 - n % 2] for n, stamp in enumerate(stamps)]
    assert "as if each closed" in doubts([["Time", "EG_PJ"], *rows])


@pytest.mark.parametrize(("running", "is_doubted"), [(26, False), (31, True)])
def test_days_stopped_beside_days_running_must_fit_the_month(running, is_doubted):
    assert (
        bool(understand(f"month,nd,Days stopped|2024-01,{running},5", SWINE).doubts) == is_doubted
    )


def test_a_herd_that_is_nought_for_a_day_is_doubted():
    rows = "|".join(f"{day},{0 if day.day == 9 else 4000}" for day in DAYS[:60])
    (doubt,) = understand(f"date,N_p[sow]|{rows}", SWINE).doubts
    assert "B10: N_p[sow] is 0 here" in doubt.message.en
