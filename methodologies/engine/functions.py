"""The functions in which equations are written, beside Python's own operators."""

from .expressions import Expr, Number, Operand, as_expr, operation
from .parameter_expressions import Aggregate, Domain, Given, Items, Switch
from .parameters import Option, Parameter


def conversion(written: str, unit: str) -> Number:
    """Make a literal that only changes the unit, such as 10^-3 MWh/kWh.

    The unit check proves it.
    """
    return Number(written, unit, converts=True)


def group(body: Expr) -> Expr:
    """Add brackets that the document prints although the arithmetic does not need them."""
    return operation("group", body)


def exp(power: Expr) -> Expr:
    return operation("exp", power)


def maximum(*operands: Operand) -> Expr:
    return operation("max", *operands)


def rounded(body: Expr, places: int) -> Expr:
    """Round half up to this many decimal places."""
    return operation("round", body, places)


def when(condition: Expr, then: Operand, otherwise: Operand = 0) -> Expr:
    return operation("if", condition, then, otherwise)


def switch(selector: Option | Parameter, /, **branches: Operand) -> Expr:
    if set(branches) != set(selector.choices):
        raise ValueError(f"A switch on {selector.name} needs one branch for each choice.")
    return Switch(selector, {choice: as_expr(body) for choice, body in branches.items()})


def given(
    *parameters: Parameter, this_year: bool = False, offered: bool = True, named: bool = False
) -> Expr:
    return Given(parameters, this_year, offered, named)


def items(*parameters: Parameter, required: bool = False, this_year: bool = False) -> Items:
    return Items(parameters, required=required, this_year=this_year)


def total(over: Domain, body: Operand) -> Expr:
    return Aggregate("sum", over, as_expr(body))


def mean(over: Domain, body: Expr) -> Expr:
    return Aggregate("mean", over, body)
