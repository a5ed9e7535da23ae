"""What the parts of §4.1 share: plots, and how their areas are measured."""

from methodologies.definition import Expr, Index, Kind, Number, Parameter, Text
from methodologies.tools import slips, usual

from .project import MEASURED_ON_SITE

CULTIVATION = Text("Growing biomass", "การเพาะปลูกชีวมวล")
PLOT = Index("i", Text("Plot", "แปลง"))
CARBON_TO_CO2: Expr = Number("44") / 12
_PLOT_SIZE = usual.between("0.1", "500000", slips.SQUARE_METRES)


def area(name: str, label: Text, kind: Kind, per: Index | None, symbol: str = "") -> Parameter:
    return Parameter(
        name,
        label,
        "rai",
        kind,
        symbol=symbol,
        per=per,
        clause="§6.2.1",
        data_source=MEASURED_ON_SITE,
        method=Text("Surveyed each year by a standard method.", "วัดพื้นที่ด้วยวิธีมาตรฐานทุกปี"),
        usual=usual.ANY_SIZE if kind is Kind.AMOUNT else _PLOT_SIZE,
    )
