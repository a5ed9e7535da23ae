"""Charts that Word draws itself, from the values that core.charts puts on its SVG.

Word and Excel share one format for charts. So XlsxWriter makes the chart, and its workbook goes
in as the chart's data.
"""

import io
import json
import zipfile
from typing import Any

import xlsxwriter
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls, nsmap, qn
from docx.oxml.parser import OxmlElement, parse_xml

from tgo_portal.core.charts import HEIGHT, WIDTH

from .markup import EMU_PER_TWIP, Element, w, writable
from .target import Target

_KINDS = {
    "bar": {"type": "column"},
    "stacked": {"type": "column", "subtype": "stacked"},
    "line": {"type": "line"},
}
_FONT = {"name": "Sarabun", "size": 7, "color": "#4c5a56"}
_AXIS = {"num_font": _FONT, "major_tick_mark": "none", "minor_tick_mark": "none"}
_MOST_LABELS = 4
_WIDEST = 7000  # twips
# Settings that XlsxWriter leaves out, as Excel 2007 did, and that later programs then take to be
# on. Each is given with the element that it follows.
_TURNED_OFF = {
    "c:lang": "c:roundedCorners",
    ".//c:grouping": "c:varyColors",
    ".//c:barChart/c:ser/c:spPr": "c:invertIfNegative",
    ".//c:lineChart/c:ser/c:val": "c:smooth",
    ".//c:scaling": "c:delete",
    ".//c:legend/c:layout": "c:overlay",
}
_INLINE = f"""<wp:inline {nsdecls("wp", "a", "c", "r")}>
  <wp:extent cx="{{width}}" cy="{{height}}"/><wp:docPr id="{{number}}" name="Chart {{number}}"/>
  <a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/chart">
    <c:chart r:id="{{relationship}}"/>
  </a:graphicData></a:graphic>
</wp:inline>"""


def drawing(target: Target, svg: Element, room: int) -> Element | None:
    """Draw the chart as wide as there is room for, or return None for any other SVG."""
    if not svg.get("data-chart"):
        return None
    number = next(target.ids)
    part = _chart_part(target, _workbook(json.loads(svg.get("data-chart"))), number)
    relationship = target.part.relate_to(part, RELATIONSHIP_TYPE.CHART)
    width = min(room, _WIDEST) * EMU_PER_TWIP
    height = round(width * HEIGHT / WIDTH * 1.2)  # Word's legend takes a line of its own
    inline = parse_xml(
        _INLINE.format(width=width, height=height, number=number, relationship=relationship)
    )
    inline.docPr.set("descr", svg.get("aria-label", ""))
    return w("drawing", inline)


def _workbook(data: dict[str, Any]) -> bytes:
    content, count = io.BytesIO(), len(data["labels"])
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, chart = book.add_worksheet(), book.add_chart(_KINDS[data["kind"]])
        for row, label in enumerate(data["labels"], 1):
            sheet.write_string(row, 0, writable(label))
        for column, series in enumerate(data["series"], 1):
            sheet.write_string(0, column, writable(series["name"]))
            sheet.write_column(1, column, series["values"])
            ranges = {
                "name": [sheet.name, 0, column],
                "categories": [sheet.name, 1, 0, count, 0],
                "values": [sheet.name, 1, column, count, column],
            }
            chart.add_series(ranges | _series_look(data["kind"], series["colour"]))
        _set_axes(chart, data)
        sheet.insert_chart(0, len(data["series"]) + 2, chart)
    return content.getvalue()


def _series_look(kind: str, colour: str) -> dict[str, Any]:
    paint = {"color": colour}
    if kind != "line":
        return {"fill": paint, "gap": 60}
    marker = {"type": "circle", "size": 4, "fill": paint, "border": paint}
    return {"line": paint | {"width": 1.5}, "marker": marker}


def _set_axes(chart: Any, data: dict[str, Any]) -> None:
    ticks, line = data["ticks"], {"color": "#dfe5e2"}
    every = -(-len(data["labels"]) // _MOST_LABELS)
    chart.set_x_axis({**_AXIS, "line": line, "interval_unit": every, "label_position": "low"})
    chart.set_y_axis(
        {
            **_AXIS,
            "num_format": "#,##0" if ticks[1] - ticks[0] >= 1 else "General",
            "line": {"none": True},
            "major_gridlines": {"visible": True, "line": line},
            "min": ticks[0],
            "max": ticks[-1],
            "major_unit": ticks[1] - ticks[0],
        }
    )
    chart.set_title({"none": True})
    chart.set_legend({"position": "top", "font": _FONT})
    chart.set_chartarea({"border": {"none": True}, "fill": {"none": True}})


def _adapt_to_word(chart: Element) -> None:
    for unwanted in chart.xpath("c:printSettings | .//c:pt[not(string(c:v))]", namespaces=nsmap):
        unwanted.getparent().remove(unwanted)  # an empty point would be drawn as 0
    for before, setting in _TURNED_OFF.items():
        for element in chart.xpath(before, namespaces=nsmap):
            element.addnext(OxmlElement(setting, {"val": "0"}))
    for font in list(chart.iter(qn("a:latin"))):
        font.addnext(OxmlElement("a:cs", dict(font.attrib)))
    chart.find(qn("c:chart")).append(OxmlElement("c:dispBlanksAs", {"val": "gap"}))
    chart.append(OxmlElement("c:externalData", {qn("r:id"): "rId1"}))


def _chart_part(target: Target, workbook: bytes, number: int) -> Part:
    package = target.part.package
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        chart = parse_xml(archive.read("xl/charts/chart1.xml"))
    _adapt_to_word(chart)
    name = PackURI(f"/word/charts/chart{number}.xml")
    part = Part(name, CONTENT_TYPE.DML_CHART, serialize_part_xml(chart), package)
    name = PackURI(f"/word/embeddings/chart{number}.xlsx")
    data = Part(name, CONTENT_TYPE.SML_SHEET, workbook, package)
    part.load_rel(RELATIONSHIP_TYPE.PACKAGE, data, "rId1")
    return part
