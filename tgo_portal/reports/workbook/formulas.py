"""The trace's terms as spreadsheet formulas.

A spreadsheet calculates in binary floating point, where 0.1 × 3 is not quite 0.3. So whatever is
rounded or compared is first cleared of that noise, far below any digit that was measured.
"""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import pairwise

from methodologies.engine.trace import Step, Term, Value

from .sheet import SheetWriter, WorkbookCell

_COMPARISONS = (">", ">=", "<", "<=")
_BINDING = dict.fromkeys(_COMPARISONS, 1) | {"+": 2, "-": 2, "neg": 2, "*": 3, "/": 3, "^": 4}
_FUNCTIONS = {"exp": "EXP", "max": "MAX", "and": "AND", "or": "OR", "not": "NOT", "if": "IF"}
_TIGHTEST = 9
_NOISE = Decimal("5e-8")  # what rounding to 7 places takes away
_LONGEST_SUM = 3000  # characters; Excel refuses a formula of over 8,192
_MOST_ARGUMENTS = 255  # that Excel allows a function


def rounded_down(formula: str, exactly: Value) -> str:
    if isinstance(exactly, Decimal) and math.ceil(exactly) - _NOISE <= exactly != int(exactly):
        # It truly is a hair under a whole number, which the spreadsheet cannot tell from noise.
        return f"(-INT(-ROUND({formula},7))-1)"
    return f"INT(ROUND({formula},7))"


def added(cells: Sequence[WorkbookCell], sheet: SheetWriter) -> str:
    if len(cells) > 2 and (span := _range(cells, sheet)):
        return f"SUM({span})"
    return "+".join(cell.address(sheet) for cell in cells) or "0"


class Formulas:
    """Writes terms as formulas for the cells of one sheet."""

    def __init__(
        self, steps: Mapping[str, Step], cells: Mapping[str, WorkbookCell], sheet: SheetWriter
    ) -> None:
        self.steps, self.cells, self.sheet = steps, cells, sheet

    def of(self, term: Term) -> str:  # noqa: PLR0911, PLR0912 (one case for each kind of term)
        op, args = term.op, term.args
        match op:
            case "step":
                return self.cells[term.text].address(self.sheet)
            case "number":
                return term.text
            case "age":
                return str(term.value)
            case "flag" if term.value is not None:
                return "TRUE" if term.value else "FALSE"
            case "flag" | "unknown":
                return "NA()"
            case "group":
                return f"({self.of(args[0])})"
            case "neg":
                return f"-{self._operand(args[0], _TIGHTEST)}"
            case "floor":
                return rounded_down(self.of(args[0]), args[0].value)
            case "round":
                return f"ROUND(ROUND({self.of(args[0])},10),{self.of(args[1])})"
            case "sum":
                return self._sum(args)
            case "mean":
                return self._mean(args)
            case _ if op in _FUNCTIONS:
                return f"{_FUNCTIONS[op]}({','.join(map(self.of, args))})"
            case _ if op in _COMPARISONS:
                return op.join(map(self._compared, args))
        return self._arithmetic(term)

    def _arithmetic(self, term: Term) -> str:
        binding, strict = _BINDING[term.op], term.op in ("-", "/")
        operands = (self._operand(a, binding + (n > 0 and strict)) for n, a in enumerate(term.args))
        formula = term.op.join(operands)
        if term.value == 0 and any(arg.value is None for arg in term.args):
            # As in a provisional result: 0 times a value that is still missing is 0.
            zero = next(arg for arg in term.args if arg.value == 0)
            return f"IF({self._operand(zero, 2)}=0,0,{formula})"
        return formula

    def _operand(self, term: Term, binding: int) -> str:
        formula, own = self.of(term), _BINDING.get(term.op, _TIGHTEST)
        if term.op == "sum":
            own = _TIGHTEST if self._span(term.args) or not term.args else 2
        elif term.op == "number" and "^" in term.text:
            own = _TIGHTEST - 1  # Excel reads -10^2 as 100
        return f"({formula})" if own < binding else formula

    def _compared(self, term: Term) -> str:
        given = term.op == "number" or (term.op == "step" and self.steps[term.text].term is None)
        return self.of(term) if given else f"ROUND({self.of(term)},9)"

    def _sum(self, members: Sequence[Term]) -> str:
        if span := self._span(members):
            return f"SUM({span})"
        formula = "+".join(self._operand(member, 2) for member in members) or "0"
        if len(formula) <= _LONGEST_SUM or len(members) == 1:
            return formula
        halves = members[: len(members) // 2], members[len(members) // 2 :]
        return "+".join(self._set_aside(half).address(self.sheet) for half in halves)

    def _set_aside(self, members: Sequence[Term]) -> WorkbookCell:
        sheet = self.sheet.book.overflow
        formula = Formulas(self.steps, self.cells, sheet)._sum(members)
        values = [member.value for member in members if isinstance(member.value, Decimal)]
        value = sum(values, Decimal(0)) if len(values) == len(members) else None
        cell = WorkbookCell(sheet, sheet.add([f"∑ ({len(members)})", ""]), 1)
        cell.calculate(formula, value, "cell", 6)
        return cell

    def _mean(self, members: Sequence[Term]) -> str:
        """Write the mean of the members that count, or 0 if none does."""
        if not any(member.op == "where" for member in members):
            return self._plain_mean(members) if members else "0"
        pairs = [self._counted(member) for member in members]
        count = "+".join(f"IF({condition},1,0)" for condition, _ in pairs)
        total = "+".join(f"IF({condition},{value},0)" for condition, value in pairs)
        return f"(({total})/MAX({count},1))"

    def _plain_mean(self, members: Sequence[Term]) -> str:
        if span := self._span(members):
            return f"AVERAGE({span})"
        listed = ",".join(map(self.of, members))
        if len(listed) <= _LONGEST_SUM and len(members) <= _MOST_ARGUMENTS:
            return f"AVERAGE({listed})"
        return f"(({self._sum(members)})/{len(members)})"

    def _counted(self, member: Term) -> tuple[str, str]:
        if member.op != "where":
            return "TRUE", self.of(member)
        condition, value = member.args
        if condition.op == "flag" and not condition.value:  # missing: it counts once it is typed in
            return f"ISNUMBER({self.of(value)})", self.of(value)
        return self.of(condition), self.of(value)

    def _span(self, members: Sequence[Term]) -> str:
        if len(members) < 2 or any(member.op != "step" for member in members):
            return ""
        return _range([self.cells[member.text] for member in members], self.sheet)


def _range(cells: Sequence[WorkbookCell], sheet: SheetWriter) -> str:
    """Write the cells as a range, or return "" unless each is just under the one before."""
    if any(below != cell._replace(row=cell.row + 1) for cell, below in pairwise(cells)):
        return ""
    return f"{cells[0].address(sheet)}:{cells[-1].address(cells[-1].sheet)}"
