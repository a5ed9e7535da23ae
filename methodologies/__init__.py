"""Emission reductions under TGO's T-VER methodologies, with a trace of every figure.

The names in `__all__` are the public library; docs/python.md describes them.
"""

from collections.abc import Mapping
from typing import Any

from . import catalogue
from .engine.calculation import evaluate
from .engine.case import read_case
from .engine.case_file import parse_case
from .engine.crediting_years import CreditingYear, crediting_years
from .engine.faults import Fault, Notice, Refused, Stake
from .engine.result import Result
from .engine.revisions import CURRENT_RULES, RELEASES
from .logs.case import read_logs

__all__ = [
    "CreditingYear",
    "Fault",
    "Notice",
    "Refused",
    "Result",
    "Stake",
    "calculate",
    "crediting_years",
    "parse_case",
]


def calculate(
    case: Mapping[str, Any],
    *,
    provisional: bool = False,
    rules: int = CURRENT_RULES,
    stakes: bool = True,
) -> Result:
    """Calculate a case, or raise Refused with every fault.

    With `provisional`, a case whose methodology and period can be read always gives a result,
    from the values that it has, and the faults are in `Result.faults`. With a stored result's
    `rules`, the case is calculated as the release that made that result did. Without `stakes`,
    unusual values and running totals are not looked for, which changes no figure.
    """
    if rules not in RELEASES:
        raise ValueError(f"Unknown revision of the rules: {rules!r}.")
    read = read_case(case, catalogue.find, read_logs)
    read.rules = rules
    result = evaluate(read, find_slips=stakes)
    if result.faults and not provisional:
        raise Refused(result.faults)
    return result
