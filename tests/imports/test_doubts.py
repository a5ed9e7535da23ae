"""What a file says and we cannot honour is refused. What is only suspected is read, in doubt."""

from decimal import Decimal

import pytest

from tests.imports.sheets import (
    BIOMASS,
    FEED,
    SWINE,
    YEAR,
    figures,
    refusal,
    suspicion,
    understand,
    workbook,
)

USUAL = [480_100, 455_300, 501_200, 470_900, 490_400, 466_700, 488_800]


def monthly(header="EG_PJ", cells=USUAL, title="", footer=""):
    rows = (f"2024-{month:02}\t{cell}" for month, cell in enumerate(cells, 1))
    return "|".join([title, f"month\t{header}", *rows, footer])


def in_workbook(edit, header="EG_PJ"):
    rows = [["month", header], *([f"2024-{n:02}", cell] for n, cell in enumerate(USUAL, 1))]
    return workbook(rows, edit=edit)


@pytest.mark.parametrize(
    "title",
    [
        "โรงไฟฟ้าก๊าซชีวภาพกำแพงแสน ขนาด 2 MW ปีงบประมาณ 2567",
        "Monitoring plan: plant capacity 500 t/day",
        "แผนกวิศวกรรม บริษัท ล้านนาสัมพันธ์ จำกัด",
        "Electricity sold, plan vs actual",
        "Generation register",
        "หน่วยงาน: ฝ่ายผลิต",
        "Unit: kWh",
    ],
)
def test_an_ordinary_title_raises_no_doubt(title):
    assert not suspicion(monthly(title=title), period=YEAR)


@pytest.mark.parametrize(
    "header",
    [
        "EG_PJ net electricity generated",
        "Power sold to PEA (EG_PJ)",
        "EG_PJ ไฟฟ้าที่ขายให้ กฟภ. (หน่วย)",
    ],
)
def test_a_header_in_known_words_raises_no_doubt(header):
    assert not suspicion(monthly(header), period=YEAR)


@pytest.mark.parametrize(
    ("title", "words"),
    [
        ("Output ('000 kWh)", "'000"),
        ("ตัวเลขเป็นพันหน่วย", "พันหน่วย"),
        ("kWh ×10³", "10³"),
        ("Average per day", "per day"),
        ("เป้าหมายการผลิต", "เป้า"),
        ("หน่วย: บาท", "บาท"),
        ("Unit: therms", "therms"),
    ],
)
def test_what_a_title_says_of_the_figures_is_asked_about(title, words):
    message = refusal(monthly(title=title), period=YEAR)
    assert "Cell A1" in message
    assert words in message


def test_a_scale_or_a_daily_rate_may_be_answered():
    scaled = monthly(cells=[480], title="x1000 kWh")
    assert figures(scaled, answer="multiply") == {"EG_PJ 2024-01": "480000"}
    rate = monthly("W (kg/day)", [100, 100])
    assert figures(rate, FEED, answer="times_days") == {
        "W 2024-01": "3100 kg",
        "W 2024-02": "2900 kg",
    }


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (monthly("EG_PJ neighbour's share"), "B2: “EG_PJ neighbour's share” was read as EG_PJ"),
        (monthly(cells=sorted(USUAL)), "B2: EG_PJ only ever rises"),
        (monthly(cells=[*USUAL, 9_999_999]), "B10: 9,999,999 looks like a logger's code"),
        (monthly(cells=[*USUAL, 4_801_000]), "B10: 4,801,000 is far from"),
        (monthly(cells=[*USUAL, 480.1]), "B10: 480.1 is far from"),
        (monthly(cells=[480, 455, 501]), "B3: EG_PJ comes to about 480 kWh a month"),
        (monthly(footer="Total\t3000000"), "B10: This total is 3,000,000"),
        (monthly(footer="|Second engine\t5000"), "A11: “Second engine” is not a month"),
        (monthly("EG_PJ\tremark", [*USUAL, "480000\testimated"]), "C10: The row is marked"),
        (monthly("EG_PJ\tstatus", ["480000\tOK", "470000\tE2"]), "C4: The row is marked “E2”"),
        (monthly("EG_PJ (kWh)", title="หน่วย: MWh"), "A1: EG_PJ is headed kWh"),
    ],
    ids=range(11),
)
def test_what_is_only_suspected_is_read_with_a_doubt(text, named):
    assert named in suspicion(text, period=YEAR)
    assert figures(text, period=YEAR)


@pytest.mark.parametrize(
    "note",
    [
        "ถังละ 120 โล",
        "1 bin = 120 kg",
        "Weights have not yet been corrected for the truck",
        "ค่าที่ลงไว้ยังไม่ได้คูณ 80",
        "Rows in red went to the landfill",
        "Each is for the month before",
        "Figures are for a typical day",
        "Measured in m3",
    ],
)
def test_a_note_that_plainly_bears_on_the_figures_is_asked_about(note):
    assert "Cell A5: The sheet says" in refusal(monthly("W", [80, 90], footer=note), FEED)


@pytest.mark.parametrize(
    ("note", "doubted"),
    [
        ("Includes the neighbour's solar roof", True),
        ("ยอดนี้รวมของโรงข้างเคียง", True),
        ("Values are taken from the revenue meter at the end of each month.", False),
        ("หมายเหตุ: ตัวเลขอ่านจากมิเตอร์ทุกสิ้นเดือน", False),
        ("The engine did not run for 5 days in March", False),
        ("ราคายังไม่รวมภาษี", False),
    ],
)
def test_a_sentence_about_the_figures_is_doubted_unless_it_is_understood(note, doubted):
    assert bool(suspicion(monthly(footer=f"|{note}"), period=YEAR)) == doubted


@pytest.mark.parametrize(
    "text",
    [
        monthly(title="Whatever the landlord claims went through"),
        monthly(title="ยอดที่เจ้าของที่ดินอ้างว่าส่งผ่าน"),
        monthly(footer="|Ask the landlord about these"),
        monthly("EG_PJ\tremark", [*USUAL, "480000\tthe landlord's word"]),
        monthly("EG_PJ\tBasis", [f"{cell}\thearsay" for cell in USUAL]),
        monthly("EG_PJ\tFeed", [*USUAL, "470000\tsunshine"]),
        monthly("EG_PJ\tAnnex (kWh)", [f"{cell}\t9000" for cell in USUAL]),
        monthly("EG_PJ[A]\tEG_PJ[B]", [f"{cell}\t{cell + 900}" for cell in USUAL]),
    ],
    ids=["title", "thai", "note", "remark", "constant", "stray", "column", "twins"],
)
def test_what_no_list_knows_is_doubted(text):
    assert suspicion(text, period=YEAR)


def test_a_sheet_of_notes_and_a_coloured_figure_are_doubted():
    rows = [["month", "EG_PJ"], *([f"2024-{n:02}", cell] for n, cell in enumerate(USUAL, 1))]
    noted = workbook(("Read me", [["Ask the landlord about these"]]), rows)
    assert "Read me!A1" in suspicion(noted, period=YEAR)

    def redden(book, sheet):
        sheet.write("B3", 455_300, book.add_format({"font_color": "red"}))

    assert "B3: The row has another colour" in suspicion(in_workbook(redden), period=YEAR)


def test_a_negative_figure_that_recurs_is_a_code():
    rows = "|".join(
        f"2024-01-{day},{-5 if day % 5 == 0 else 16000 - day % 3}" for day in range(10, 30)
    )
    assert "B2: -5 looks like a logger's code" in suspicion(f"date,EG_PJ|{rows}")


def test_a_text_box_and_a_printed_header_are_notes():
    boxed = in_workbook(lambda _, sheet: sheet.insert_textbox("D3", "All in MWh"))
    assert "Sheet1!D3: EG_PJ has no unit of its own" in refusal(boxed)
    printed = in_workbook(lambda _, sheet: sheet.set_header("&CMWh"))
    assert figures(printed)["EG_PJ 2024-01"] == "480100 MWh"


def test_an_unknown_word_is_asked_about_where_another_column_might_be_the_right_one():
    text = "month,EG_PJ SPLY,Now (kWh)|2024-01,480000,470000"
    assert "B1: In “EG_PJ SPLY”, “sply” was not understood" in refusal(text)
    assert "B2: In “Promised · EG_PJ”" in refusal(",Promised,Done|month,EG_PJ,kWh|2024-01,48,47")


TICKETS = [(f"2024-01-{day},T{day}{n}", day + n) for day in range(10, 20) for n in (1, 2)]


def tickets(header, extra):
    rows = (f"{start},{load},{extra(n)}" for n, (start, load) in enumerate(TICKETS))
    return "|".join([f"date,ticket,W,{header}", *rows])


@pytest.mark.parametrize(("header", "usual", "odd"), [("Void", "N", "Y"), ("Counted", "Y", "N")])
def test_a_flag_against_a_row_is_asked_about(header, usual, odd):
    text = tickets(header, lambda n: usual if n else odd)
    assert f"D2: The row is marked “{header}: {odd}”" in refusal(text, FEED)
    assert figures(text, FEED, answer="skip") == {"W 2024-01": "309"}


def test_returns_among_loads_are_asked_about():
    text = tickets("ประเภท", lambda n: "รับ" if n else "คืนคลัง")
    assert "D1: “ประเภท” parts the rows" in refusal(text, FEED)


def test_a_dated_row_that_is_its_days_total():
    rows = "|".join(f"2024-01-{d},{d}|2024-01-{d},5|2024-01-{d},{d + 5}" for d in range(10, 14))
    assert "B4: This figure is the sum of the other rows" in refusal(f"date,W|{rows}", FEED)
    assert figures(f"date,W|{rows}", FEED, answer="skip") == {"W 2024-01": "66"}


def test_a_column_of_multipliers_is_doubted():
    text = monthly("EG_PJ\tตัวคูณ", ["12000\t40"])
    assert "C2: The sheet says “ตัวคูณ 40”" in suspicion(text)
    assert figures(text, answer="multiply") == {"EG_PJ 2024-01": "480000"}


def test_an_activitys_own_history_sets_the_usual_size():
    assert "about 1,000 would be usual" in suspicion(
        monthly(), usual={("EG_PJ", ""): Decimal(1000)}
    )


def test_moisture_that_looks_like_a_share():
    assert "Are they shares" in suspicion(monthly("moisture[husk]", [0.45, 0.4]), BIOMASS)


@pytest.mark.parametrize("remark", ["cancelled", "ยกเลิก", "รายการซ้ำ", "in MWh"])
def test_a_remark_against_a_row_is_asked_about(remark):
    text = monthly("EG_PJ\tหมายเหตุ", [10, f"20\t{remark}"])
    assert f"C4: The row is marked “{remark}”" in refusal(text)
    assert figures(text, answer="skip") == {"EG_PJ 2024-01": "10"}


def test_a_comment_on_a_cell_is_a_remark():
    content = in_workbook(lambda _, sheet: sheet.write_comment("B3", "This one is in MWh"))
    assert "Sheet1!B3: The row is marked" in refusal(content)


def test_a_struck_row_is_refused_and_a_hidden_one_doubted():
    def strike(book, sheet):
        sheet.write("B3", 455_300, book.add_format({"font_strikeout": True}))

    assert "Sheet1!B3: The row is struck out" in refusal(in_workbook(strike))
    assert list(figures(in_workbook(strike), answer="skip")) == ["EG_PJ 2024-01"]
    hidden = in_workbook(lambda _, sheet: sheet.set_row(2, options={"hidden": True}))
    assert "Sheet1!A3: The row is hidden" in suspicion(hidden)


def formatted(code, header="EG_PJ", rows=range(1, 8)):
    def edit(book, sheet):
        for row in rows:
            sheet.write(row, 1, USUAL[row - 1], book.add_format({"num_format": code}))

    return in_workbook(edit, header)


def test_a_unit_in_the_number_format():
    assert figures(formatted('0.0 "MWh"'))["EG_PJ 2024-01"] == "480100 MWh"
    assert "is headed kWh" in refusal(formatted('0.0 "MWh"', "EG_PJ (kWh)"))
    assert "B3: EG_PJ has no unit of its own" in refusal(formatted('0.0 "MWh"', rows=[2]))
    assert "says “kg”" in refusal(formatted('0 "kg"'))
    assert not suspicion(formatted('_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-'))


def test_commas_that_scale_what_is_shown_are_asked_about():
    content = formatted("#,##0.0,", "EG_PJ (MWh)")
    assert "holds 480100, but its format shows 480.1" in refusal(content)
    assert figures(content, answer="shown")["EG_PJ 2024-01"] == "480.1 MWh"


def test_a_second_column_of_dates_is_chosen_by_its_header_or_asked_about():
    rows = "|2024-02-03,2024-01-31,5|2024-03-03,2024-02-29,6"
    assert list(figures(f"Invoice date,Usage date,EG_PJ{rows}")) == [
        "EG_PJ 2024-01",
        "EG_PJ 2024-02",
    ]
    assert "Which dates are the figures for?" in refusal(f"One,Two,EG_PJ{rows}")
    assert figures(f"One,Two,EG_PJ{rows}", answer="B")["EG_PJ 2024-01"] == "5"


def test_a_meter_read_early_in_the_month_may_be_for_the_one_before():
    text = "Read date,EG_PJ|2024-02-01,480000|2024-03-01,470000|2024-04-01,490000"
    assert "Is it for the month of its date?" in suspicion(text, period=YEAR)
    assert figures(text, answer="before") == {"EG_PJ 2024-01": "480000", "EG_PJ 2024-02": "470000"}


def sheet(name, *cells):
    return name, [["month", "EG_PJ"], *([f"2024-{n:02}", c] for n, c in enumerate(cells, 1))]


def test_sheets_may_be_copies_or_sources_that_add_up():
    twins = workbook(sheet("A", 480_000), sheet("B", 480_000))
    assert "exactly the same" in suspicion(twins)
    assert figures(twins, answer="+") == {"EG_PJ 2024-01": "960000"}


def test_a_sheet_that_fills_anothers_blank_is_doubted():
    content = workbook(sheet("A", 480_000, ""), sheet("B", "", 470_000))
    assert "A!B3: EG_PJ for 2024-02 is empty here, and was taken from B!B3" in suspicion(content)


def test_a_log_of_several_kinds_of_waste_is_doubted():
    rows = "|".join(f"2024-01-{day},เศษอาหาร,2|2024-01-{day},พลาสติก,1" for day in range(10, 20))
    text = f"วันที่,ประเภทขยะ,W|{rows}"
    assert "parts the rows into" in suspicion(text, FEED)
    assert figures(text, FEED, answer="only เศษอาหาร") == {"W 2024-01": "20"}


@pytest.mark.parametrize(
    ("code", "header", "series"),
    [
        (SWINE, "จำนวนหมูขุน (ตัว)", "N_p[fattening]"),
        (SWINE, "แม่พันธุ์", "N_p[sow]"),
        (SWINE, "วันเลี้ยงหมูขุน", "N_da[fattening]"),
        (SWINE, "บ่อแก๊สเดิน (วัน)", "nd"),
        (SWINE, "ไฟที่ปั่นได้ (หน่วย)", "EG_PJ"),
        (SWINE, "ไฟ กฟภ.", "EC_PJ"),
        (SWINE, "ขายไฟให้ กฟภ. (kWh)", "EG_PJ"),
        (SWINE, "Power generated, engine 2", "EG_PJ[engine 2]"),
        (FEED, "เศษอาหาร (ตัน)", "W"),
        (FEED, "น้ำหนักสุทธิ (กก.)", "W"),
        (FEED, "หน่วย", "EC_PJ"),
        (FEED, "COD ขาเข้า (mg/L)", "COD_inf"),
    ],
)
def test_everyday_words(code, header, series):
    assert list(figures(monthly(header, [20]), code)) == [f"{series} 2024-01"]


@pytest.mark.parametrize(
    "header", ["หมูขุนตาย", "น้ำหนักหมูขุน (กก.)", "ค่าไฟ (บาท)", "ก๊าซที่ผลิตได้", "Power factor"]
)
def test_everyday_words_with_others_are_not_read(header):
    found = understand(monthly(f"nd\t{header}", ["20\t20"]), SWINE)
    assert [reading.parameter for reading in found.readings] == ["nd"]
    assert all(doubt.message.en.startswith("Cell C2: Not understood") for doubt in found.doubts)
