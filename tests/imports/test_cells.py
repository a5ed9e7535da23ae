"""What a worksheet knows of its cells, in each kind of file."""

import pickle
from datetime import date, datetime

import pytest

from tests.imports.sheets import figures, refusal, suspicion, workbook
from tests.imports.test_files import changed
from tgo_portal.imports.reader import open_sheets
from tgo_portal.imports.reader.cells.display import display


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (1234.5, "", "1234.5"),
        (1234.5, "#,##0.00", "1,234.50"),
        (1234.5, '0 "kWh"', "1235 kWh"),
        (1234567, "#,##0.0,", "1,234.6"),
        (1234.5, "_-* #,##0_-;-* #,##0_-", "1,235"),
        (date(2024, 3, 5), "mmm-yy", "Mar-24"),
        (date(2024, 3, 5), "[$-107041E]d mmmm yyyy;@", "5 มีนาคม 2567"),
        (date(2024, 3, 5), "ว/ด/ปปปป", "5/3/2567"),
        (datetime(2024, 3, 5, 8, 7), "dd/mm/yyyy hh:mm", "05/03/2024 08:07"),  # noqa: DTZ001
    ],
)
def test_a_cell_is_shown_as_excel_shows_it(value, code, shown):
    assert display(value, code) == shown


def test_a_thai_date_format_in_a_1904_workbook():
    def edit(book, sheet):
        sheet.write("A2", 43830, book.add_format({"num_format": 3}))  # 1 January 2024 there

    content = workbook([["month", "EG_PJ"], ["", 5]], edit=edit)
    content = changed(content, "xl/styles.xml", b'numFmtId="3"', b'numFmtId="71"')
    content = changed(content, "xl/workbook.xml", b"<workbookPr ", b'<workbookPr date1904="1" ')
    assert figures(content) == {"EG_PJ 2024-01": "5"}


def test_a_worksheet_can_be_pickled_with_its_looks():
    def edit(book, sheet):
        sheet.write("B2", 2, book.add_format({"num_format": "0.0", "font_strikeout": True}))
        sheet.set_column("A:A", options={"hidden": True})

    content = workbook([["a", "b"], [1]], merge=["A1:B1"], edit=edit)
    [sheet] = pickle.loads(pickle.dumps(open_sheets(content)))
    assert (sheet.cell(1, 1).text, sheet.cell(1, 1).style.struck) == ("2.0", True)
    assert not sheet.cell(1, 0).style.struck
    assert (sheet.merges, sheet.hidden_columns) == ([(0, 0, 0, 1)], {0})


PAGE = """<html><head><title>x1000</title><style>.x {{text-decoration: line-through}}</style></head>
<body><h1>หน่วย: MWh</h1><table>
<tr><th rowspan=2>เดือน<th colspan="2">EG_PJ
<tr><th>Peak<th>Off&nbsp;Peak
<tr{}><td>ม.ค. 67<td>1,200<td{}>300</table>"""


def test_a_web_page_saved_as_xls():
    assert figures(PAGE.format("", "").encode("cp874")) == {"EG_PJ 2024-01": "1500 MWh"}
    assert "C4: The row is struck out" in refusal(PAGE.format("", " class=x"))
    assert "A4: The row is hidden" in suspicion(PAGE.format(' style="display: none"', ""))


EXCEL_2003 = """<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="u"><NumberFormat ss:Format="0.0\\ &quot;MWh&quot;"/></Style></Styles>
<Worksheet ss:Name="Bill"><Table>
<Row><Cell><Data ss:Type="String">month</Data></Cell>
<Cell ss:Index="3"><Data ss:Type="String">EG_PJ</Data></Cell></Row>
<Row ss:Index="3"><Cell ss:MergeAcross="1"><Data ss:Type="DateTime">2024-01-01T00:00:00.000</Data>
</Cell><Cell ss:StyleID="u"><Data ss:Type="Number">480.5</Data></Cell></Row>
</Table></Worksheet></Workbook>"""


def test_excel_2003_xml_saved_as_xls():
    assert figures(EXCEL_2003) == {"EG_PJ 2024-01": "480.5 MWh"}
    assert "damaged" in refusal(EXCEL_2003[:-20])
    with_entity = EXCEL_2003.replace("<Workbook", '<!DOCTYPE a [<!ENTITY b "c">]><Workbook', 1)
    assert "damaged" in refusal(with_entity)
