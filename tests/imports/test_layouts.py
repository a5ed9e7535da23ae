from datetime import date

import pytest

from tests.imports.sheets import BIOMASS, SWINE, figures, refusal, understand, workbook

TWO = {"EG_PJ 2024-01": "10", "EG_PJ 2024-02": "20", "EC_PJ 2024-01": "3", "EC_PJ 2024-02": "4"}
FUELS = {
    "FC_PJ[diesel] 2024-01": "1",
    "FC_PJ[diesel] 2024-02": "2",
    "FC_PJ[lpg] 2024-01": "3",
    "FC_PJ[lpg] 2024-02": "4",
}
IN_UNITS = {k: f"{v} {'MWh' if k.startswith('EG') else 'kWh'}" for k, v in TWO.items()}


@pytest.mark.parametrize(
    "text",
    [
        "month,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4",
        "EC_PJ,EG_PJ,month|4,20,2024-02|3,10,2024-01",
        ",EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4",
        "When,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4",
        # Months across
        "parameter,2024-01,2024-02|EG_PJ,10,20|EC_PJ,3,4",
        ",Jan-24,Feb-24,Total,Average|EG_PJ,10,20,30,15|EC_PJ,3,4,7,3.5|Total,13,24,37,",
        "ลำดับ,รายการ,ม.ค. 67,ก.พ. 67,หมายเหตุ|1,EG_PJ,10,20,ปกติ|2,EC_PJ,3,4,",
        "No,Description,Symbol,Jan-24,Feb-24|1,Power sold,EG_PJ,10,20|2,Power bought,EC_PJ,3,4",
        "Symbol,รายการ,Jan-24,Feb-24|EG_PJ,Electricity generated from the methane,10,20|EC_PJ,,3,4",
        "parameter,Total,Jan-24,Feb-24|EG_PJ,30,10,20|EC_PJ,7,3,4",
        "ปี,2567,2567|เดือน,1,2|EG_PJ,10,20|EC_PJ,3,4",
        ",2567,|รายการ,ม.ค.,ก.พ.|EG_PJ,10,20|EC_PJ,3,4",
        "ปริมาณการใช้ไฟฟ้า||รายการ,Jan-24,Feb-24|EG_PJ,10,20|EC_PJ,3,4||EG_PJ มาจากมิเตอร์ขาย",
        "x,Jan-24,Q1,Feb-24|การผลิต,,,|EG_PJ,10,10,20|การใช้,,,|EC_PJ,3,3,4",
        # One reading a row
        "month,parameter,value|2024-01,EG_PJ,10|2024-02,EG_PJ,20|2024-01,EC_PJ,3|2024-02,EC_PJ,4",
        "หน่วย,ค่า,รายการ,พารามิเตอร์,เดือน|,10,,EG_PJ,1/67|,20,,EG_PJ,2/67|,3,,EC_PJ,1/67|,4,,EC_PJ,2/67",
        "เดือน,รายการ,ปริมาณ|1/67,EG_PJ,10|,EC_PJ,3|,รวม,13|2/67,EG_PJ,20|,EC_PJ,4",
        "parameter,year,month,value|EG_PJ,2024,1,10|,,2,20|EC_PJ,2024,1,3|,,2,4",
        "month,what,how much|2024-01,EG_PJ,10|2024-02,EG_PJ,20|2024-01,EC_PJ,3|2024-02,EC_PJ,4",
        "No.,month,parameter,value,note|1,Jan-24,EG_PJ,10,EC_PJ|2,Feb-24,EG_PJ,20,|"
        "3,Jan-24,EC_PJ,3,|4,Feb-24,EC_PJ,4,|,Total,,37,",
        "parameter,month,value|EG_PJ,1/67,10|,2/67,20|EC_PJ,12/66,|,1/67,3|,2/67,4",
        "item,value,month,parameter|,10,1/67,EG_PJ|,3,,EC_PJ|,20,2/67,EG_PJ|,4,,EC_PJ|,37|By,A",
        # Year and month apart
        "year,month,EG_PJ,EC_PJ|2024,1,10,3|2024,2,20,4",
        "เดือน,พ.ศ.,EG_PJ,EC_PJ|มกราคม,2567,10,3|กุมภาพันธ์,2567,20,4",
        "ปี,เดือน,EG_PJ,EC_PJ|66,ธ.ค.,9,9|67,ม.ค.,10,3|,ก.พ.,20,4|,รวม,39,16",
        "ปีงบประมาณ,เดือน,EG_PJ,EC_PJ|2567,ธ.ค.,9,9|2567,ม.ค.,10,3|2567,ก.พ.,20,4",
        "เดือน,EG_PJ,EC_PJ|ปี 2566,,|ม.ค.,9,9|ปี 2567,,|ม.ค.,10,3|ก.พ.,20,4",
        "year,month,day,EG_PJ,EC_PJ|2024,1,1,4,1|2024,1,2,6,2|2024,2,1,5,2|2024,2,2,15,2",
        "month,date,EG_PJ,EC_PJ|Jan-24,2024-02-03,10,3|Feb-24,2024-03-02,20,4",
        "month,date,EG_PJ,EC_PJ|Jan-24,2024-01-01,4,1|Jan-24,2024-01-02,6,2|Feb-24,2024-02-01,20,4",
        "year,month,EG_PJ,EC_PJ|2024.0,1.0,10,3|2024.0,2.0,20,4",
        'year,month,EG_PJ,EC_PJ|"2,566",1,9,9|"2,567",1,10,3|"2,567",2,20,4',
        "วันที่,EG_PJ,EC_PJ|ม.ค. 67,,|1,4,1|2,6,2|รวม,10,3|ก.พ. 67,,|1,5,2|2,15,2",
        "วันที่,EG_PJ,EC_PJ|1 ม.ค. 67,4,1|2,6,2|1 ก.พ. 67,5,2|2,15,2",
        "parameter,ปี,ม.ค.,ก.พ.|EG_PJ,2566,9,9|,2567,10,20|EC_PJ,2566,9,9|,2567,3,4",
        "ปี 2566|month,EG_PJ,EC_PJ|ม.ค.,9,9||ปี 2567|month,EG_PJ,EC_PJ|ม.ค.,10,3|ก.พ.,20,4",
        "ปี 2567|parameter,1,2,3,4,5,6,7,8,9,10,11,12|EG_PJ,10,20|EC_PJ,3,4",
        # Other dates and numbers beside the months
        "วันที่บันทึก,เดือนที่ผลิต,EG_PJ,EC_PJ|5/2/2567,ม.ค. 67,10,3|15/3/2567,ก.พ. 67,20,4",
        "งวด,เดือน/ปี,EG_PJ,EC_PJ|1,ธ.ค. 66,9,9|2,ม.ค. 67,10,3|3,ก.พ. 67,20,4",
        "month,date,parameter,value|1/67,2024-02-03,EG_PJ,10|1/67,2024-02-09,EC_PJ,3|"
        "2/67,2024-03-02,EG_PJ,20|2/67,2024-03-08,EC_PJ,4",
        # Around the table
        "month,EG_PJ,EG_PJ เฉลี่ยต่อวัน,EC_PJ|2024-01,10,1,3,|2024-02,20,1,4",
        "month,Electricity generated,EG_PJ,EC_PJ|2024-01,11,10,3|2024-02,22,20,4",
        "month,parameter,item,value|1/67,EG_PJ,n/a,10|2/67,EG_PJ,,20|1/67,EC_PJ,-,3|2/67,EC_PJ,,4",
        "Report, site A|Printed,21/12/2568||,,|,month,,EG_PJ,EC_PJ||,2024-01,,10,3||,2024-02,,20,4",
        "EG_PJ|month,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4",
        "# exported 2025-03-01|month,EG_PJ,EC_PJ|2024-01,10,3|# checked|2024-02,20,4",
        "ลำดับ,เดือน,EG_PJ,EC_PJ,หมายเหตุ|1,2024-01,10,3,รวมค่าปรับ|2,2024-02,20,4,EG_PJ (estimated)",
        "month,EG_PJ,EC_PJ|2024-01,10,3|Subtotal,10,3|2024-02,20,4|รวมทั้งสิ้น,30,7|เฉลี่ย,15,3.5",
        "month,EG_PJ,EC_PJ|Total,30,7|2024-01,10,3|รวม ม.ค. 67,10,3|2024-02,20,4|2024,30,7",
        "no,month,EG_PJ,EC_PJ|1,2024-01,10,3|2,2024-02,20,4|รวม,,30,7",
        "month,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4|,30,7",
        "month,EG_PJ,EC_PJ,รวม|2024-01,10,3,13|2024-02,20,4,24",
        "month,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4||หมายเหตุ: ราคา,4.2|EG_PJ,Power sold|Signed,A",
        "month,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4||ผู้บันทึก,สมมติ|วันที่,5 มี.ค. 67",
        "month,EG_PJ,EC_PJ|2024-01,10,3|month,EG_PJ,EC_PJ|2024-02,20,4",
        "month,EG_PJ,EC_PJ|2024-01,10,3||month,EC_PJ,EG_PJ|2024-02,4,20",
        "month,EG_PJ,,month,EC_PJ|2024-01,10,,2024-02,4|2024-02,20,,2024-01,3",
        "x,Jan-24,Feb-24|EG_PJ,10,20||x,Feb-24,Jan-24|EC_PJ,4,3",
        "month,EG_PJ,EC_PJ|2024-01,10,3|,EG_PJ meter replaced,|2024-02,20,4",
        "Site:,A,By:,ฝ่ายแผน|month,EG_PJ,x,EC_PJ|(1),(2),(3),(4)|2024-01,10,,3|2024-02,20,,4",
        "month,EG_PJ,EG_PJ สะสม,EC_PJ,Electricity cost,CH4|2024-01,10,10,3,9,50|2024-02,20,30,4",
        "month,EG_PJ,EC_PJ,type|2024-01,10,3,actual|2024-02,20,4,estimated",
        ",Production,Use|month,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4",
        "month,EG_PJ,EC_PJ|,Power sold,Power bought|2024-01,10,3|2024-02,20,4",
        "month,EG_PJ,EC_PJ,HG_PJ|2024-01,10,3,|2024-02,20,4,|2024-03,n/a,,",
    ],
)
def test_every_layout_gives_the_same_readings(text):
    assert figures(text) == TWO


@pytest.mark.parametrize(
    "text",
    [
        "month,EG_PJ,EC_PJ|,MWh,kWh|2024-01,10,3|2024-02,20,4",
        "เดือน,EG_PJ,EC_PJ|หน่วย,(MWh),(kWh/เดือน)|2024-01,10,3|2024-02,20,4",
        ",MWh,kWh|month,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4",
        "month,Sold (MWh),Bought (kWh)|,EG_PJ,EC_PJ|2024-01,10,3|2024-02,20,4",
        "month,EG_PJ,unit,EC_PJ,unit|2024-01,10,MWh,3,kWh|2024-02,20,MWh,4,kWh",
        "month,EG_PJ,EC_PJ|,MWh,kWh|2024-01,10,3|month,EG_PJ,EC_PJ|2024-02,20,4",
        "parameter,unit,Jan-24,Feb-24|EG_PJ,MWh,10,20|EC_PJ,kWh,3,4",
        "unit,parameter,Jan-24,Feb-24|MWh,EG_PJ,10,20|kWh,EC_PJ,3,4",
        "parameter,Jan-24,Feb-24,รวม,หน่วย|EG_PJ,10,20,30,MWh|EC_PJ,3,4,7,kWh",
        "month,parameter,value,in|1/67,EG_PJ,10,MWh|2/67,EG_PJ,20,MWh|1/67,EC_PJ,3,kWh|2/67,EC_PJ,4,kWh",
    ],
)
def test_a_unit_is_found_wherever_it_stands(text):
    assert figures(text) == IN_UNITS


@pytest.mark.parametrize(
    "text",
    [
        "month,FC_PJ,|,diesel,LPG|2024-01,1,3|2024-02,2,4",
        "month,FC_PJ,,|,ดีเซล,ก๊าซหุงต้ม,รวม|2024-01,1,3,4|2024-02,2,4,6",
        ",diesel,lpg|month,FC_PJ,FC_PJ|2024-01,1,3|2024-02,2,4",
        "month,fuel,FC_PJ|2024-01,diesel,1|,lpg,3|2024-02,diesel,2|,lpg,4",
        "parameter,item,Jan-24,Feb-24|FC_PJ,diesel,1,2|,lpg,3,4",
        "month,FC_PJ[diesel],FC_PJ[lpg],FC_PJ|2024-01,1,3,4|2024-02,2,4,6",
        "รายการ,Jan-24,Feb-24|FC_PJ,,|- ดีเซล,1,2|- LPG,3,4",
        "month,FC_PJ[diesel],FC_PJ[lpg],FC_PJ รวม|2024-01,1,3,4|2024-02,2,4,6",
        "เดือน,พารามิเตอร์,ชนิด,ค่า|1/67,FC_PJ,ดีเซล,1|2/67,FC_PJ,ดีเซล,2|1/67,FC_PJ,lpg,3|2/67,FC_PJ,lpg,4",
    ],
)
def test_an_item_is_found_wherever_it_stands(text):
    assert figures(text) == FUELS


def test_merged_headers_hold_for_each_column_under_them():
    rows = [
        ["บันทึกปี 2567"],
        ["ปี", "เดือน", "FC_PJ", None, "EC_PJ"],
        [None, None, "ดีเซล", "LPG"],
        [2567, "ม.ค.", 1, 3, 5],
        [None, "ก.พ.", 2, 4],
    ]
    merged = ["A1:E1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "A4:A5", "E4:E5"]
    assert figures(workbook(rows, merge=merged)) == FUELS | {"EC_PJ 2024-01": "5"}


def test_an_item_may_head_several_parameters():
    assert figures("เดือน,สุกรขุน,,สุกรแม่พันธุ์,|,N_p,N_da,N_p,N_da|ม.ค. 67,100,31,20,30", SWINE) == {
        "N_p[fattening] 2024-01": "100",
        "N_da[fattening] 2024-01": "31",
        "N_p[sow] 2024-01": "20",
        "N_da[sow] 2024-01": "30",
    }


def test_an_unnamed_meter_that_is_no_total_is_read():
    found = figures("month,EC_PJ[A],EC_PJ[B],EC_PJ|2024-01,1,2,9")
    assert found == {"EC_PJ[A] 2024-01": "1", "EC_PJ[B] 2024-01": "2", "EC_PJ 2024-01": "9"}


def test_a_title_or_a_sheets_name_may_be_the_only_header():
    assert figures("EG_PJ (MWh)|เดือน,2566,2567|ม.ค.,9,10|ก.พ.,9,") == {"EG_PJ 2024-01": "10 MWh"}
    made = ("EG_PJ", [["month", "value"], ["2024-01", 10], ["2024-02", 20]])
    used = ("EC_PJ", [["month", "value"], ["2024-01", 3], ["2024-02", 4]])
    assert figures(workbook(made, used)) == TWO


def test_names_to_the_right_of_the_months():
    found = understand("Jan-24,Feb-24,unit,parameter|10,20,MWh,EG_PJ")
    assert [(r.slot, r.value, r.unit, r.cell) for r in found.readings] == [
        ("2024-01", 10, "MWh", "A2"),
        ("2024-02", 20, "MWh", "B2"),
    ]


def test_days_across():
    days = range(1, 32)
    rows = [["บันทึกเดือน ม.ค. 2567"], ["รายการ", *days, "รวม"], ["EG_PJ", *(2 for _ in days), 62]]
    assert figures(workbook(rows)) == {"EG_PJ 2024-01": "62"}


def test_merged_years_over_months_across():
    rows = [
        ["รายการ", 2566, 2567],
        [None, "ธ.ค.", "ม.ค.", "ก.พ."],
        ["EG_PJ", 9, 10, 20],
        ["EC_PJ", 9, 3, 4],
    ]
    assert figures(workbook(rows, merge=["A1:A2", "C1:D1"])) == TWO


def test_a_column_for_each_year():
    found = figures(",2566,2567|เดือน,EG_PJ,EG_PJ|ม.ค.,1,2", period=("2023-01-01", "2024-12-31"))
    assert found == {"EG_PJ 2023-01": "1", "EG_PJ 2024-01": "2"}


def test_units_named_like_headers_are_still_units():
    text = "เดือน,nd,EG_PJ,N_p[sow]|,วัน,หน่วย,ตัว|ม.ค. 67,30,5,7"
    expected = {"nd 2024-01": "30 วัน", "EG_PJ 2024-01": "5 หน่วย", "N_p[sow] 2024-01": "7 ตัว"}
    assert figures(text, SWINE) == expected


def test_yearly_amounts_have_rows_of_their_own():
    assert figures("year,BE_host|2567,900", BIOMASS) == {"BE_host 2024": "900"}
    assert figures("parameter,2023,2024|BE_host,1,900", BIOMASS) == {"BE_host 2024": "900"}
    listed = "year,month,parameter,item,value|2024,1,BR,husk,5|2024,,BE_host,,900"
    assert figures(listed, BIOMASS) == {"BR[husk] 2024-01": "5", "BE_host 2024": "900"}
    assert "each year" in refusal("month,BE_host|2024-01,900", BIOMASS)


def test_sheets_add_to_one_another():
    cover = ("Cover", [["Site A"], ["Printed", date(2025, 1, 5)]])
    january = ("ม.ค. 67", [["วันที่", "EG_PJ", "EC_PJ"], [1, 4, 1], [2, 6, 2]])
    february = ("ก.พ. 67", [["วันที่", "EG_PJ", "EC_PJ"], [1, 15, 2], [2, 5, 2], [30], [31]])
    assert figures(workbook(cover, january, february)) == TWO


def test_sheets_that_disagree_are_asked_about():
    def sheet(name, value):
        return name, [["month", "EG_PJ"], ["2024-01", value]]

    assert figures(workbook(sheet("A", 1), sheet("B", 1))) == {"EG_PJ 2024-01": "1"}
    differing = workbook(sheet("A", 1), sheet("B", 2))
    assert "A!B2 and B!B2" in refusal(differing)
    assert figures(differing, answer="B") == {"EG_PJ 2024-01": "2"}
    hidden = workbook(sheet("A", 1), sheet("B", 2), edit=lambda _, last: last.hide())
    assert figures(hidden) == {"EG_PJ 2024-01": "1"}


def test_what_is_ignored_is_listed():
    found = understand("No,month,EG_PJ,Rain,Remarks|1,2024-01,10,80,ok|,Total,10,80,")
    assert [(c.header, c.left_out or c.use) for c in found.columns if not c.series] == [
        ("No", "aside"),
        ("month", "date"),
        ("Rain", "unknown"),
        ("Remarks", "note"),
    ]
    assert [(row.at, row.reason) for row in found.layout.tables[0].left_out] == [("3", "total")]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("month,EG_PJ|2024-01,10|Febuary 24,20", "A3: “Febuary 24” is not a month"),
        ("month,EG_PJ|2024-13,10|2024-02,20", "A2: “2024-13” is not a month"),
        ("month,EG_PJ|2024-01,10|,15|2024-02,20", "A3: There are figures with no month"),
        ("month,EG_PJ,EC_PJ|2024-01,10,3|2024-02,1,020.5,4", "D3: The row has more cells"),
        ("month,EG_PJ,note|2024-01,10,|2024-02,1,020.5,", "D3: The row has more cells"),
        ("x,Jan-24,Feb-24|EG_PJ,1,020.5,4", "D2: The row has more cells"),
        ("month,EG_PJ,y,EC_PJ,y|2024-01,10,3", "C1: A comma has split a symbol"),
        ("month,EG_PJ,EG_PJ|2024-01,10,20", "C1: The header of B1 names the same series"),
        ("month,parameter,value|2024-01,,5|2024-02,EG_PJ,6", "C2: The row names no parameter"),
        ("month,parameter,value,unit|1/67,EG_PJ,1,MWh|2/67,EG_PJ,2,", "C3: EG_PJ has no unit"),
        ("month,EG_PJ|Janaury,10|February,20", "A2: “Janaury” is not a month"),
        (
            "year,month,parameter,value|2024,1,EG_PJ,1|2024,,EC_PJ,2",
            "D3: It is given for each month",
        ),
        ("just some words", "No table of readings"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(text, named):
    assert named in refusal(text)


def test_a_stray_row_may_be_left_out():
    text = "month,EG_PJ|2024-01,10|adjustment,5|2024-02,20"
    assert figures(text, answer="skip") == {
        "EG_PJ 2024-01": "10",
        "EG_PJ 2024-02": "20",
    }


@pytest.mark.parametrize(
    "footer",
    [
        "|Notes|1,Meter calibrated|2,From the bills",
        "หมายเหตุ|ก.พ. 67,หยุดซ่อม 3 วัน",
        "|1,มิเตอร์เสีย",
        "|ผู้บันทึก,สมชาย|5/3/2567",
    ],
)
def test_notes_and_signatures_below_are_not_months(footer):
    assert figures(f"เดือน,EG_PJ,EC_PJ|ม.ค. 67,10,3|ก.พ. 67,20,4|{footer}") == TWO


@pytest.mark.parametrize("header", ["พารามิเตอร์,ม.ค. 67,ก.พ. 67", "ปี,2567,2567|เดือน,1,2"])
def test_a_signatures_date_below_months_across(header):
    assert figures(f"{header}|EG_PJ,10,20|EC_PJ,3,4||วันที่,5/1/2568") == TWO


@pytest.mark.parametrize("cell", ["#VALUE!", "n/a", "12 หน่วย"])
def test_a_bad_figure_after_an_empty_row_is_no_note(cell):
    assert f"B4: “{cell}” is not a number" in refusal(f"month,EG_PJ|2024-01,10||2024-02,{cell}")


def test_words_in_the_last_row_are_no_note():
    assert "B3: “ไม่มีข้อมูล”" in refusal("month,EG_PJ|2024-01,10|2024-02,ไม่มีข้อมูล")


def test_a_last_day_with_a_remark_is_not_dropped_as_a_note():
    text = "วันที่,EG_PJ|13/1/67,1|14/1/67,2|15/1/67 (หยุดซ่อมเครื่องยนต์ครึ่งวัน),4"
    assert "A4: “15/1/67 (" in refusal(text)


@pytest.mark.parametrize("months", ["202401,202402", "01.2024,02.2024", "45292,45323"])
def test_months_across_that_look_like_numbers(months):
    assert figures(f"parameter,{months}|EG_PJ,10,20|EC_PJ,3,4") == TWO


@pytest.mark.parametrize(
    ("text", "one", "other"),
    [
        ("รายการ,ม.ค. 67|EC_PJ|มิเตอร์ 1,3|มิเตอร์ 2,4|รวม,7", "มิเตอร์ 1", "มิเตอร์ 2"),
        ("ปี,ชนิด,2567|เดือน,,ม.ค.|EC_PJ,grid,3|,estate,4", "grid", "estate"),
        ("เดือน,EC_PJ,|,โรงเรือน 1,โรงเรือน 2|ม.ค. 67,3,4", "โรงเรือน 1", "โรงเรือน 2"),
        ("month,EC_PJ (Gen 1),EC_PJ (Gen 2)|2024-01,3,4", "Gen 1", "Gen 2"),
    ],
)
def test_meters_under_their_parameter(text, one, other):
    assert figures(text) == {f"EC_PJ[{one}] 2024-01": "3", f"EC_PJ[{other}] 2024-01": "4"}
    assert "no_figures" not in [notice.code for notice in understand(text).notices]


def test_another_sub_heading_ends_a_parameters_meters():
    text = "รายการ,ม.ค. 67|EG_PJ,10|EC_PJ|ชั่วโมงทำงาน|เครื่อง 1,700"
    assert figures(text) == {"EG_PJ 2024-01": "10"}


def test_a_meters_register_beside_its_use_is_left_out():
    text = "เดือน,EC_PJ,,|,เลขครั้งก่อน,เลขครั้งนี้,หน่วยที่ใช้|ม.ค. 67,100,103,3|ก.พ. 67,103,107,4"
    assert figures(text) == {"EC_PJ 2024-01": "3", "EC_PJ 2024-02": "4"}


def test_a_numbered_note_is_not_another_item_of_the_last_month():
    text = "value,item,month,parameter|10,,2024-01,EG_PJ||Notes|1,Meter calibrated in March"
    assert "C5: There are figures with no month" in refusal(text)


def test_an_average_labelled_among_row_numbers_after_an_empty_column():
    assert figures(",ที่,เดือน,EG_PJ,EC_PJ|,1,1/67,10,3|,2,2/67,20,4|,เฉลี่ย,,15,3.5") == TWO


def test_a_signatures_date_does_not_displace_the_column_of_days():
    text = "ปี,เดือน,วันที่,EG_PJ|2567,ม.ค.,1,10|2567,ม.ค.,2,20||ลงวันที่,5/3/2567"
    assert figures(text) == {"EG_PJ 2024-01": "30"}
