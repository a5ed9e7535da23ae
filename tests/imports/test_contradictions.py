"""Figures that their own look, or another column, speaks against."""

import io
from calendar import monthrange

import pytest
from PIL import Image

from tests.imports.sheets import FEED, LANDFILL, YEAR, figures, refusal, suspicion, workbook
from tests.imports.test_files import zipped
from tests.imports.test_unexplained import LOADS, QUARTER, SOLD, doubts, loads, monthly, text


def picture_at(cell):
    image = io.BytesIO()
    Image.new("RGB", (100, 50)).save(image, "PNG")
    return lambda _, sheet: sheet.insert_image(cell, "a.png", {"image_data": image})


def rule(**look):
    def edit(book, sheet):
        condition = {"type": "formula", "criteria": "=$B2>490000"}
        sheet.conditional_format("A2:B10", condition | {"format": book.add_format(look)})

    return edit


def chart(book, sheet):
    drawn = book.add_chart({"type": "line"})
    drawn.add_series({"values": "=Sheet1!$B$2:$B$10"})
    sheet.insert_chart("B4", drawn)


def page(cell, head=""):
    rows = (f"<tr><td>2024-0{n + 1}</td>{cell(sold)}</tr>" for n, sold in enumerate(SOLD))
    header = "<tr><td>Month</td><td>EG_PJ (MWh)</td></tr>"
    return f"<html>{head}<table>{header}{''.join(rows)}</table></html>".encode()


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (picture_at("A4"), "A4: A picture, a shape or a conditional format may cancel the row (3 "),
        (lambda _, sheet: sheet.insert_textbox("B9", ""), "A9: A picture"),
        (rule(font_strikeout=True), "A2: A picture"),
        (rule(num_format=";;;"), "A2: A picture"),
    ],
)
def test_what_lies_over_the_rows_is_doubted(edit, expected):
    assert expected in suspicion(workbook(monthly(), edit=edit), LANDFILL, YEAR)


@pytest.mark.parametrize("edit", [picture_at("E2"), picture_at("A13"), rule(bold=True), chart])
def test_a_logo_a_highlight_or_a_chart_is_not(edit):
    assert not doubts(workbook(monthly(), edit=edit))


@pytest.mark.parametrize(("content", "is_doubted"), [("image", True), ("object", False)])
def test_a_picture_in_an_open_document(content, is_doubted):
    frame = f'<draw:frame svg:x="0cm" table:end-cell-address="S.C5"><draw:{content}/></draw:frame>'
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = [cell.format(month) + cell.format(sold) for month, sold in monthly()]
    rows[3] += f"<table:table-cell>{frame}</table:table-cell>"
    rows[0] += cell.format("Remarks")
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": "<office:document-content><office:body><office:spreadsheet>"
        f'<table:table table:name="S">{table}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>",
    }
    book = zipped({name: [part.encode()] for name, part in parts.items()})
    assert ("A4: A picture" in doubts(book)) == is_doubted


@pytest.mark.parametrize("code", ["-0", r"\-#,##0.0", "(#,##0)", '0"-"'])
def test_a_format_that_shows_a_positive_figure_as_negative(code):
    def edit(book, sheet):
        sheet.write("B4", SOLD[2], book.add_format({"num_format": code}))

    assert "B4: The figure is positive" in refusal(workbook(monthly(), edit=edit), LANDFILL, YEAR)


@pytest.mark.parametrize("code", [r"_-* #,##0_-;\-* #,##0_-", "#,##0_);(#,##0)"])
def test_an_accountants_format_does_not(code):
    def edit(book, sheet):
        sheet.write("B4", SOLD[2], book.add_format({"num_format": code}))

    assert not doubts(workbook(monthly(), edit=edit))


def test_a_web_page_gives_the_number_behind_a_rounded_one():
    rounded = page(lambda sold: f'<td x:num="{sold / 1000}">{sold / 1000:.0f}</td>')
    assert figures(rounded, LANDFILL, YEAR)["EG_PJ 2024-01"] == "480.113 MWh"
    assert not doubts(rounded)


def test_a_web_page_that_shows_something_else_is_doubted():
    assert "= 480113" in doubts(page(lambda sold: f'<td x:num="{sold}">{sold / 1000:.1f}</td>'))
    style = '<style>.a::after {content: " of which half is ours"}</style>'
    assert "half is ours" in doubts(page(lambda sold: f"<td class=a>{sold / 1000}</td>", style))


def test_a_lorry_that_left_heavier_than_it_came():
    def weighed(left_loaded):
        gross = ("Gross (kg)", lambda n: 5000 + n + (0 if n == left_loaded else LOADS[n]))
        tare = ("Tare (kg)", lambda n: 5000 + n + (LOADS[n] if n == left_loaded else 0))
        return doubts(loads(gross, tare))

    assert "B6: “W (kg)” does not go with “Gross (kg)”" in weighed(4)
    assert not weighed(None)


def test_a_figure_that_is_its_tickets_number():
    tickets = ("Ticket no.", lambda n: 3401 + n)
    keyed = [3401 + n if n in (4, 30) else load for n, load in enumerate(LOADS)]
    assert "C6: The ticket has no figure of its own" in doubts(loads(tickets, cells=keyed))
    assert not doubts(loads(("Ticket no.", lambda n: LOADS[4] - 4 + n)))


def test_a_constant_factor_beside_a_share_that_varies():
    def flared(share):
        tonnes = [round(gas * share(n) * 0.000007168, 2) for n, gas in enumerate(SOLD)]
        beside = ("Gas (Nm3)", lambda n: SOLD[n]), ("CH4 %", lambda n: 45 + n)
        return doubts(monthly(*beside, header="V_CH4 (t)", cells=tonnes))

    assert "go with “CH4 %”" in flared(lambda _: 50)
    assert not flared(lambda n: 45 + n)


@pytest.mark.parametrize(("header", "per_day"), [("Days", 1), ("Hours", 24)])
def test_the_lengths_of_other_months(header, per_day):
    def lengths(first):
        return doubts(monthly((header, lambda n: per_day * monthrange(2024, first + n)[1])))

    assert f"B3: “EG_PJ (kWh)” does not go with “{header}”" in lengths(2)
    assert not lengths(1)


def test_numbered_rows_whose_months_are_in_no_order():
    header, *rows = monthly()
    shuffled = [rows[n] for n in (3, 7, 1, 0, 6, 5, 2, 4, 8)]
    assert not doubts([header, *shuffled])
    for some, is_doubted in ((shuffled, True), (rows, False), (rows[::-1], False)):
        numbered = [["No.", *header], *([n + 1, *row] for n, row in enumerate(some))]
        assert ("numbered in order" in doubts(numbered)) == is_doubted


def test_references_that_are_kinds_of_row():
    labels = ("Batch", lambda n: ("Canteen", "Practice load")[n % 2])
    assert "parts the rows into Canteen, Practice load" in doubts(loads(labels))
    books = ("Ticket no.", lambda n: f"{'AB'[n % 2]}-{n + 100}")
    small = [load // 3 if n % 2 else load for n, load in enumerate(LOADS)]
    assert "B3: W stands apart" in suspicion(text(loads(books, cells=small)), FEED, QUARTER)
    assert not doubts(loads(books))


def test_an_unknown_word_over_a_rising_sum_is_only_suspected():
    rising = text(monthly(header="EG_PJ so far", cells=sorted(SOLD)))
    assert "only ever rises" in suspicion(rising, LANDFILL, YEAR)


@pytest.mark.parametrize("hiding", ['style="display: none"', "hidden"])
def test_the_hidden_part_of_a_web_page_s_cell_is_no_part_of_its_figure(hiding):
    content = page(lambda sold: f"<td><span {hiding}><b>7</b></span>{sold}</td>")
    assert figures(content, LANDFILL, YEAR) == figures(page("<td>{}</td>".format), LANDFILL, YEAR)
    assert "7" in suspicion(content, LANDFILL, YEAR)


def test_digits_that_a_tag_parts_are_not_joined():
    content = page(lambda sold: f"<td>{sold}<a href='#note'>1</a></td>")
    assert "is not a number" in refusal(content, LANDFILL, YEAR)
