"""Emission reductions under TGO's T-VER methodologies, with a trace of every figure.

The names in `__all__` are the public library; docs/python.md describes them.
"""

from collections.abc import Mapping
from typing import Any

from . import catalogue
from .engine.calculation import evaluate
from .engine.case import read_case
from .engine.case_file import parse_case
from .engine.faults import Fault, Notice, Refused
from .engine.result import Result
from .logs.case import read_logs

__all__ = ["Fault", "Notice", "Refused", "Result", "calculate", "parse_case"]


def calculate(case: Mapping[str, Any], *, provisional: bool = False) -> Result:
    """Calculate a case, or raise Refused with every fault.

    With `provisional`, a case whose methodology and period can be read always gives a result,
    from the values that it has, and the faults are in `Result.faults`.
    """
    result = evaluate(read_case(case, catalogue.find, read_logs))
    if result.faults and not provisional:
        raise Refused(result.faults)
    return result
