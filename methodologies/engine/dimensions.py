"""Proving that an equation's units work out, in size as well as in dimension."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from . import units
from .equations import TCO2E, Calendar, Caution, Equation, Note, Refusal
from .expressions import Corrected, Expr, ForItem, InEarlierYear, Number, Operation, OverOneYear
from .parameter_expressions import Aggregate, Switch
from .parameters import Parameter


class UnitMismatch(ValueError):
    pass


def check_equation(equation: Equation) -> None:
    """Raise UnitMismatch unless the body comes out in exactly the equation's own unit."""
    _agree([units.quantity(equation.unit), _unit(equation.body)])
    check_rules(equation.rules)


def check_rules(rules: Iterable[Refusal | Note]) -> None:
    for rule in rules:
        if rule.condition is not None:
            _unit(rule.condition)
        if isinstance(rule, Caution) and rule.tonnes is not None:
            _agree([units.quantity(TCO2E), _unit(rule.tonnes)])


def _unit(node: Expr) -> Any:
    """Return the node's unit, or None for a condition and for a bare 0, which suits any unit."""
    match node:
        case Parameter() | Equation() | Calendar():
            return units.quantity(node.unit)
        case Number():
            return _literal(node)
        case Aggregate() | ForItem() | InEarlierYear() | Corrected():
            return _unit(node.body)
        case OverOneYear():
            return _unit(node.body) * units.quantity("year")
        case Operation():
            return _operation(node.op, [_unit(arg) for arg in node.args])
    return _agree(map(_unit, node.branches.values())) if isinstance(node, Switch) else None


def _literal(number: Number) -> Any:
    unit = units.quantity(number.unit)
    if number.converts:
        _agree([unit * Fraction(number.value), units.quantity("-")])
    return unit if number.value else None


def _operation(op: str, operands: list[Any]) -> Any:
    first, *others = operands
    if op in ("*", "/"):
        for other in others:
            first = first * other if op == "*" else first / other
        return first
    if op == "round":
        return first
    if op == "exp":
        return _agree([first, units.quantity("-")])
    common = _agree(operands)
    return None if op in (">", ">=", "<", "<=") else common


def _agree(operands: Iterable[Any]) -> Any:
    known = [operand for operand in operands if operand is not None]
    for other in known[1:]:
        ratio = (other / known[0]).to_base_units()
        if not ratio.dimensionless or ratio.magnitude != 1:
            raise UnitMismatch(f"{other.units} is not {known[0].units}")
    return known[0] if known else None
