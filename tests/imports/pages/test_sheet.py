"""The sheet as it is drawn, and saying on it what its columns and rows are."""

from datetime import date, timedelta

import pytest

from tests import factories
from tests.imports.pages.steps import accept, get, post, say_column, stored, words
from tests.imports.sheets import workbook
from tgo_portal.imports import reader

TABLE = [
    ["month", "EG_PJ", "Baht"],
    ["2024-01", 5000, 9],
    ["2024-02", 6000, 9],
    ["Total", 11000, 18],
]


def cells_of(page):
    return {cell.position: cell for row in page.context["page"].rows for cell in row.cells}


def days(count):
    return [date(2024, 1, 1) + timedelta(days=number) for number in range(count)]


def test_the_sheet_is_drawn_as_excel_shows_it(upload):
    def edit(book, sheet):
        sheet.write(2, 1, 1234.5, book.add_format({"num_format": "#,##0.00"}))
        sheet.write(3, 2, 9, book.add_format({"font_strikeout": True}))
        sheet.set_column(2, 2, options={"hidden": True})

    page = upload(workbook([["<b>Site</b>"], *TABLE], merge=["A1:C1"], edit=edit), "a.xlsx")
    assert cells_of(page)[0, 0].colspan == 3
    assert (0, 1) not in cells_of(page)
    for shown in ("&lt;b&gt;Site", "1,234.50", "<s>9</s>", "Column C (hidden in the file)"):
        assert shown in page.text


def test_what_is_read_and_what_is_left_out_is_said_in_words(upload):
    page = upload(workbook([*TABLE[:3], ["2023-12", 4000, 9]]), "a.xlsx")
    names = [head.action for head in page.context["page"].columns]
    assert (names[0], names[2]) == ("Column A: Dates", "Column C: Left out")
    assert names[1].startswith("Column B: Net electricity generated")
    assert [cells_of(page)[row, 1].classes.split()[0] for row in (2, 3)] == ["is-read", "is-out"]
    assert "Row 4 is left out: A total" in upload(workbook(TABLE), "a.xlsx").text


def test_a_row_is_left_out_and_read_again(upload):
    page = post(upload(workbook(TABLE[:3]), "a.xlsx"), "decide", leave_out="2")
    assert len(page.context["plan"].readings) == 1
    accept(post(page, "decide", read="2"))
    assert stored() == {"EG_PJ 2024-01": 5000, "EG_PJ 2024-02": 6000}


def test_a_fault_on_a_later_page_can_be_reached_and_the_headers_follow(upload):
    lines = [f"{day},{'oops' if n == 250 else 100 + n % 7}" for n, day in enumerate(days(300))]
    page = upload("\n".join(["date,EG_PJ", *lines]))
    assert (251, 1) not in cells_of(page)
    assert page.context["faults"][0].link.query == "tab=0&cell=B252"
    later = get(page, "sheet", tab=0, cell="B252")
    assert cells_of(later)[251, 1].flag.is_fault
    assert [row.head.at for row in later.context["page"].rows[:2]] == ["1", "201"]


@pytest.mark.parametrize("query", [{"tab": "9"}, {"page": "-1"}, {"cell": "?"}, {"row": "999999"}])
def test_a_position_that_does_not_exist_shows_one_that_does(upload, query):
    assert cells_of(get(upload(workbook(TABLE), "a.xlsx"), "sheet", **query))


def test_a_click_does_not_read_the_file_again(upload, monkeypatch):
    page = upload(workbook(TABLE), "a.xlsx")
    monkeypatch.setattr(reader, "open_sheets", None)
    assert post(page, "decide", leave_out="2").status_code == 200
    monkeypatch.setattr(reader, "propose", None)
    assert get(page, "column", at="B").status_code == 200


def test_when_nothing_is_recognised_the_user_points(upload):
    page = upload("When,Zed\n2024-01,5\n")
    page = say_column(page, "A", "dates|date|")
    assert "No column is read yet" in page.text
    accept(say_column(page, "B", "series|EG_PJ|", unit="MWh", scale="1000"))
    assert stored() == {"EG_PJ 2024-01": 5_000_000}


def test_where_months_run_across_rows_are_named_and_columns_left_out(upload):
    page = upload(",2024-01,2024-02,2024-03\nZed,5000,6000,7000\n")
    page = say_column(page, "2", "series|EG_PJ|")
    accept(post(page, "decide", leave_out="C"))
    assert stored() == {"EG_PJ 2024-01": 5000, "EG_PJ 2024-03": 7000}


def test_a_method_asks_for_the_columns_that_it_needs(upload, project):
    flare = factories.make_activity(project, sources=["V_CH4"], options={"flare": "open"})
    page = upload("date,Zed,Why\n2024-01-01,1000,50\n2024-01-02,3000,60\n", to=flare)
    form = say_column(page, "B", "series|V_CH4|", method="gas")
    assert "This way of measuring needs it." in form.text
    page = say_column(page, "B", "series|V_CH4|", method="gas", column_methane="C")
    accept(post(page, "log_options", complete_until="31/1/2024"))
    assert float(stored()["V_CH4 2024-01"]) == pytest.approx(2300 * 0.0007168)


@pytest.mark.parametrize(
    "fields", [{"holds": ""}, {"holds": "series|HG_PJ|"}, {"holds": "series|EG_PJ|", "unit": "kg"}]
)
def test_a_meaning_that_is_not_offered_is_refused_in_the_form(upload, fields):
    assert "is-invalid" in say_column(upload(workbook(TABLE), "a.xlsx"), "C", **fields).text


def test_only_the_chosen_sheet_is_read(upload):
    first, second = [*TABLE[:2], ["2024-02", None, 9]], [TABLE[0], ["2024-02", 7000, 9]]
    page = upload(workbook(("Cover", [["Our site"]]), ("One", first), ("Two", second)), "a.xlsx")
    assert "1 reading from the sheet “One”" in words(page)
    assert "This sheet is not read." in get(page, "sheet", tab=2).text
    accept(post(page, "decide", tab=2, sheets="only"))
    assert stored() == {"EG_PJ 2024-02": 7000}


def test_several_sheets_can_be_chosen(upload):
    book = workbook(("Jan", TABLE[:2]), ("Feb", [TABLE[0], TABLE[2]]))
    accept(post(upload(book, "a.xlsx"), "decide", tab=1, sheets="also"))
    assert stored() == {"EG_PJ 2024-01": 5000, "EG_PJ 2024-02": 6000}


def test_the_dates_are_moved_by_pointing_at_others(upload):
    page = upload("Month,Billed in,EG_PJ\n2024-01,2024-02,5000\n2024-02,2024-03,6000\n")
    page = say_column(page, "A", "dates|date|")
    assert "First say where they are" in say_column(page, "A", "out||").text
    accept(say_column(page, "B", "dates|date|"))
    assert stored() == {"EG_PJ 2024-02": 5000, "EG_PJ 2024-03": 6000}


def test_a_column_is_split_by_another_and_feeds_two_series(upload, project):
    meters = factories.make_activity(project, sources=["EG_PJ", ("EC_PJ", "P"), ("EC_PJ", "Q")])
    page = upload("month,Why,Zed\n2024-01,P,5000\n2024-02,Q,6000\n", to=meters)
    second = {"m1-holds": "split|EC_PJ|", "m1-split_by": "B"}
    accept(post(page, "column", at="C", save="", **{"m0-holds": "series|EG_PJ|"}, **second))
    assert sorted(meters.readings.values_list("parameter", "item", "slot", "value")) == [
        ("EC_PJ", "P", "2024-01", 5000),
        ("EC_PJ", "Q", "2024-02", 6000),
        ("EG_PJ", "", "2024-01", 5000),
        ("EG_PJ", "", "2024-02", 6000),
    ]


def test_a_unit_in_the_header_is_not_lost_when_the_user_names_the_series(upload):
    accept(say_column(upload("month,Zed (MWh)\n2024-01,5\n"), "B", "series|EG_PJ|"))
    assert stored() == {"EG_PJ 2024-01": 5000}


def test_one_bad_cell_is_left_out_alone_and_not_in_the_next_file(upload):
    content = "month,EG_PJ,EC_PJ\n2024-01,n/a,800\n2024-02,6000,900\n"
    page = upload(content)
    (fault,) = page.context["faults"]
    assert not post(page, "decide", cell="0!C2").context["left_out_cells"]
    assert "Cell B2 is left out" in post(page, "decide", cell=fault.cell).text
    assert post(page, "decide", cell=fault.cell).context["faults"]
    accept(post(page, "decide", cell=fault.cell))
    assert stored() == {"EC_PJ 2024-01": 800, "EG_PJ 2024-02": 6000, "EC_PJ 2024-02": 900}
    accept(upload(content.replace("n/a", "5000")))
    assert stored()["EG_PJ 2024-01"] == 5000
