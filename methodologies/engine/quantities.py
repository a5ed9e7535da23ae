"""Describing a definition's parameters and equations for the trace."""

from dataclasses import replace
from functools import cache

from .equations import Calendar, Equation
from .parameters import Kind, Parameter
from .text import Text
from .trace import Quantity

CREDITS = Quantity("credits", "credits", Text("Carbon credits", "คาร์บอนเครดิต"), "tCO2e", "equation")
FORECAST_TONNES = replace(
    CREDITS,
    symbol="ER_whole",
    label=Text("Forecast ER, in whole tonnes", "ER ที่คาดการณ์ ปัดลงเป็นจำนวนเต็มตัน"),
)


@cache
def describe(node: Parameter | Equation | Calendar) -> Quantity:
    if isinstance(node, Calendar):
        return Quantity(node.name, node.name, node.label, node.unit, "calendar")
    words = dict(node.per.known) if node.per else {}
    if isinstance(node, Equation):
        return Quantity(
            node.name, _symbol(node), node.label, node.unit, "equation", node.clause, words=words
        )
    return Quantity(
        node.name,
        _symbol(node),
        node.label,
        node.unit,
        node.kind.value,
        node.clause,
        node.data_source,
        node.method,
        words | dict(node.choices),
    )


def _symbol(node: Parameter | Equation) -> str:
    """Return the stated symbol, or make one from the name: FC_PJ by fuel and year is FC_PJ,i,y."""
    if node.symbol:
        return node.symbol
    base, *subscripts = node.name.rpartition(".")[2].split("_")
    if node.per:
        subscripts.append(node.per.letter)
    if isinstance(node, Equation) or node.kind is not Kind.YEARLY:
        subscripts.append("y")
    return f"{base}_{','.join(subscripts)}" if subscripts else base
