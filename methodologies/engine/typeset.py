"""Typesetting a term as a line of tokens, in symbols or with its numbers put in."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Literal, NamedTuple

from .numbers import brief, exact
from .text import Text
from .trace import Origin, Quantity, Step, Term

_SIGNS = {"+": "+", "-": "−", "*": "×", "/": "/", ">": ">", ">=": "≥", "<": "<", "<=": "≤"}
_OPPOSITES = {">": "<=", ">=": "<", "<": ">=", "<=": ">"}
_BINDING = {"if": 0, "cases": 0, "or": 1, "and": 2, "+": 4, "-": 4, "sum": 4, "*": 5, "/": 5}
_BINDING |= dict.fromkeys(_OPPOSITES, 3) | {"neg": 5}
_TIGHTEST = 9
_WORDS = {
    "and": Text(" and ", " และ "),
    "or": Text(" or ", " หรือ "),
    "not": Text("not ", "ไม่ใช่ "),
    "if": Text(" if ", " เมื่อ "),
    "else": Text(", otherwise ", " มิฉะนั้น "),
    "so": Text(", so ", " จึงได้ "),
    "mean": Text("mean", "ค่าเฉลี่ย"),
    "floor": Text("round down", "ปัดลง"),
    "round": Text("round", "ปัดเศษ"),
    "max": Text("max", "max"),
}


class EquationToken(NamedTuple):
    """A piece of a typeset equation.

    A `symbol` has its subscript after an underscore; `open` and `close` enclose an exponent.
    """

    kind: Literal["text", "symbol", "number", "open", "close"]
    text: str = ""
    key: str = ""  # of the step that it stands for


class Typesetter:
    def __init__(
        self, steps: Mapping[str, Step], quantities: Mapping[str, Quantity], language: str = "en"
    ) -> None:
        self.steps, self.quantities, self.language = steps, quantities, language

    def symbols(self, term: Term) -> list[EquationToken]:
        return list(self._tokens(term, numbers=False))

    def numbers(self, term: Term) -> list[EquationToken]:
        return list(self._tokens(term, numbers=True))

    def value(self, step: Step) -> str:
        """Write an input with every digit, and a calculated figure with enough to redo the sum."""
        if isinstance(step.value, str):
            return self.quantities[step.name].word(step.value)(self.language)
        if not isinstance(step.value, Decimal) or step.origin is Origin.MISSING:
            return "?"
        shown = (
            brief(step.value) if step.term or step.entered or step.from_log else exact(step.value)
        )
        return shown.replace("-", "−")

    def _tokens(self, term: Term, numbers: bool) -> Iterator[EquationToken]:
        match term.op:
            case "step":
                yield from self._step(self.steps[term.text], numbers)
            case "symbol":
                yield EquationToken("symbol", self.quantities[term.text].symbol, term.text)
            case "words":
                yield EquationToken("text", term.text)
            case "number":
                yield from _literal(term.text)
            case "age":
                yield EquationToken("text", str(term.value) if numbers else "(y − x)")
            case "unknown":
                yield EquationToken("text", "?")
            case "sum" | "mean":
                yield from self._aggregate(term, numbers)
            case "if":
                yield from self._outcome(term) if numbers else self._rule(term)
            case _:
                yield from self._operation(term, numbers)

    def _step(self, step: Step, numbers: bool) -> Iterator[EquationToken]:
        if not numbers:
            yield EquationToken("symbol", self.quantities[step.name].symbol, step.key)
            return
        shown = self.value(step)
        yield EquationToken("number", f"({shown})" if shown.startswith("−") else shown, step.key)

    def _operation(self, term: Term, numbers: bool) -> Iterator[EquationToken]:
        op, args = term.op, term.args
        if op == "exp":
            yield from (EquationToken("text", "e"), EquationToken("open"))
            yield from (*self._tokens(args[0], numbers), EquationToken("close"))
        elif op == "^":
            yield from (*self._operand(args[0], _TIGHTEST, numbers), EquationToken("open"))
            yield from (*self._tokens(args[1], numbers), EquationToken("close"))
        elif op == "neg":
            yield from (EquationToken("text", "−"), *self._operand(args[0], 5, numbers))
        elif op in ("group", "max", "round", "floor", "not"):
            yield EquationToken("text", ("" if op == "group" else self._word(op)) + "(")
            yield from _joined((self._tokens(arg, numbers) for arg in args), ", ")
            yield EquationToken("text", ")")
        else:
            sign = f" {_SIGNS[op]} " if op in _SIGNS else "; " if op == "cases" else self._word(op)
            binding, strict = _BINDING[op], op in ("-", "/")
            operands = (
                self._operand(arg, binding + (n > 0 and strict), numbers)
                for n, arg in enumerate(args)
            )
            yield from _joined(operands, sign)

    def _operand(self, term: Term, binding: int, numbers: bool) -> Iterator[EquationToken]:
        if self._binding(term, numbers) < binding:
            yield from (
                EquationToken("text", "("),
                *self._tokens(term, numbers),
                EquationToken("text", ")"),
            )
        else:
            yield from self._tokens(term, numbers)

    def _binding(self, term: Term, numbers: bool) -> int:
        if term.op == "sum" and (not numbers or not term.args):
            return _TIGHTEST
        if term.op == "sum" and len(term.args) == 1:
            return self._binding(term.args[0], numbers)
        return _BINDING.get(term.op, _TIGHTEST)

    def _aggregate(self, term: Term, numbers: bool) -> Iterator[EquationToken]:
        members = [
            member.args[1] if member.op == "where" else member
            for member in term.args
            if member.op != "where" or member.args[0].value or not numbers
        ]
        if not members:
            yield EquationToken("text", "0")
        elif not numbers:
            yield EquationToken(
                "symbol", f"{'∑' if term.op == 'sum' else self._word('mean')}_{term.text}"
            )
            yield from (EquationToken("text", " "), *self._operand(members[0], _TIGHTEST, numbers))
        elif term.op == "sum":
            binding = 4 if len(members) > 1 else 0
            yield from _joined((self._operand(m, binding, numbers) for m in members), " + ")
        else:
            yield EquationToken("text", "(")
            yield from _joined((self._operand(m, 4, numbers) for m in members), " + ")
            yield EquationToken("text", f") / {len(members)}")

    def _rule(self, term: Term) -> Iterator[EquationToken]:
        condition, then, *otherwise = term.args
        if then.op == "unknown" and term.value is not None:  # say only what is known
            yield from (*self._tokens(otherwise[0], False), EquationToken("text", self._word("if")))
            yield from self._tokens(_negated(condition), False)
            return
        yield from (*self._operand(then, 1, False), EquationToken("text", self._word("if")))
        yield from self._tokens(condition, False)
        for branch in otherwise:
            if branch.op != "unknown":
                yield from (EquationToken("text", self._word("else")), *self._tokens(branch, False))

    def _outcome(self, term: Term) -> Iterator[EquationToken]:
        """Write each comparison as it turned out, then the branch taken: 140 ≤ 200, so 0."""
        condition, then, otherwise = term.args
        facts = (self._tokens(fact, True) for fact in _facts(condition))
        yield from (*_joined(facts, self._word("and")), EquationToken("text", self._word("so")))
        if condition.value is None:
            yield EquationToken("text", "?")
        else:
            yield from self._tokens(then if condition.value else otherwise, True)

    def _word(self, op: str) -> str:
        return _WORDS[op](self.language)


def as_text(tokens: Iterable[EquationToken]) -> str:
    marks = {"open": "^(", "close": ")"}
    return "".join(marks.get(token.kind, token.text) for token in tokens)


def _negated(condition: Term) -> Term:
    if condition.op in _OPPOSITES:
        return condition._replace(op=_OPPOSITES[condition.op])
    return Term("not", None, (condition,))


def _facts(condition: Term) -> Iterator[Term]:
    if condition.op in _OPPOSITES:
        yield _negated(condition) if condition.value is False else condition
    else:
        for arg in condition.args:
            yield from _facts(arg)


def _literal(written: str) -> Iterator[EquationToken]:
    base, _, power = written.partition("^")
    yield EquationToken("text", format(Decimal(base), ",f"))
    if power:
        yield from (
            EquationToken("open"),
            EquationToken("text", power.replace("-", "−")),
            EquationToken("close"),
        )


def _joined(parts: Iterable[Iterable[EquationToken]], separator: str) -> Iterator[EquationToken]:
    for n, part in enumerate(parts):
        if n:
            yield EquationToken("text", separator)
        yield from part
