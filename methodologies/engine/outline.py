"""Typesetting a definition's equations without a case, for the methodology's reference page."""

from itertools import chain

from .equations import YEARS_SINCE, Calendar, Equation
from .expressions import Corrected, Expr, ForItem, InEarlierYear, Number, Operation, OverOneYear
from .methodology import Methodology
from .parameter_expressions import Aggregate, Domain, Given, Items, Months, Switch
from .parameters import Is, Parameter
from .text import Text
from .trace import Term
from .typeset import EquationToken, Typesetter

_PRESENT = Text("{names} is present", "มี {names}")
_NAMED = Text("{names} has named items", "{names} แยกเป็นรายการที่มีชื่อ")
_ANY_OF_BLOCK = Text("any of its sources is present", "มีแหล่งปล่อยใดในส่วนนี้")
_OR = Text(" or ", " หรือ ")
_MOST_NAMED = 4


class Outliner:
    def __init__(self, methodology: Methodology, language: str) -> None:
        self.language = language
        self.typesetter = Typesetter({}, methodology.quantities, language)

    def lines(self, equation: Equation) -> list[list[EquationToken]]:
        """Typeset the right-hand side, as one line or as one for each choice of its option."""
        term = self._term(equation.body)
        return [self.typesetter.symbols(t) for t in (term.args if term.op == "cases" else [term])]

    def tokens(self, node: Expr) -> list[EquationToken]:
        return self.typesetter.symbols(self._term(node))

    def _term(self, node: Expr) -> Term:  # noqa: PLR0911 (one return for each kind of node)
        match node:
            case Parameter() | Equation() | Calendar():
                return Term("age" if node is YEARS_SINCE else "symbol", None, (), node.name)
            case Number():
                return Term("number", None, (), node.written)
            case Operation(op="or") if sources := _sources(node):
                return self._term(Given(sources))
            case Operation():
                return Term(node.op, None, tuple(map(self._term, node.args)))
            case Aggregate():
                return Term(node.op, None, (self._term(node.body),), _letter(node.over))
            case ForItem() | InEarlierYear() | OverOneYear() | Corrected():
                return self._term(node.body)
            case Switch():
                cases = (
                    Term(
                        "if",
                        None,
                        (self._term(Is(node.selector, (choice,))), self._term(body)),
                    )
                    for choice, body in node.branches.items()
                )
                return Term("cases", None, tuple(cases))
        return Term("words", None, (), self._words(node))

    def _words(self, node: Expr) -> str:
        either = _OR(self.language)
        if isinstance(node, Is):
            choices = (f"“{node.selector.choices[key](self.language)}”" for key in node.choices)
            return f"{node.selector.label(self.language)}: {either.join(choices)}"
        assert isinstance(node, Given)
        if len(node.parameters) > _MOST_NAMED:
            return _ANY_OF_BLOCK(self.language)
        names = either.join(parameter.name for parameter in node.parameters)
        return (_NAMED if node.named else _PRESENT).format(names=names)(self.language)


def _sources(node: Expr) -> tuple[Parameter, ...]:
    """Return the parameters of a condition that only asks whether any of them is present."""
    if isinstance(node, Operation) and node.op == "or":
        alternatives = [_sources(arg) for arg in node.args]
        return tuple(chain(*alternatives)) if all(alternatives) else ()
    return node.parameters if isinstance(node, Given) and not node.named else ()


def _letter(over: Domain) -> str:
    if isinstance(over, Items):
        index = over.parameters[0].per
        return index.letter if index else ""
    return "m" if isinstance(over, Months) else "x"
