"""A log's formulas, and the working of a month that it gives, as lines of tokens."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from methodologies.engine.log_trace import TracedLog, run_of
from methodologies.engine.numbers import brief, exact
from methodologies.engine.text import Text
from methodologies.engine.trace import Term
from methodologies.engine.typeset import EquationToken, Typesetter, as_text
from tgo_portal.core import formats
from tgo_portal.core.formats import say

from .log_rows import TracedRow

_LONGEST_SUM = 8  # a sum of more parts than this, such as a daily stock card's, is shown as one


class LogTypesetter:
    def __init__(self, log: TracedLog) -> None:
        self.log = log
        self._labels = {column.key: _with_unit(column.label, column.unit) for column in log.columns}
        self._labels |= {setting.key: say(setting.label) for setting in log.settings}

    def formula(self, term: Term) -> list[EquationToken]:
        """A row's formula in the columns' names: (Gross weight [kg] − Tare [kg]) × 0.001."""
        return _tokens(_replaced(term, lambda leaf: _words(self._labels[leaf.text])))

    def equations(self) -> list[str]:
        """Each formula as a line of text, but for one that only takes a column as it is."""
        amount = _with_unit(self.log.amount_label, self.log.amount_unit)
        worked_out = (formula for formula in self.log.formulas if formula.op != "column")
        return [f"{amount} = {as_text(self.formula(formula))}" for formula in worked_out]

    def row_numbers(self, term: Term) -> list[EquationToken]:
        """A row's formula with its numbers in: (6,200 − 4,000) × 0.001."""
        return _tokens(_replaced(term, _entered))

    def month_words(self, term: Term) -> list[EquationToken]:
        """What a month is made of: [Row of 10 Jan 2024] × 10 days / 20 days + ∑ 21 rows."""
        return _tokens(_replaced(_shortened(term), self._named))

    def month_numbers(self, term: Term) -> list[EquationToken]:
        """The same with the numbers in. A row that stands alone shows its own formula."""
        return _tokens(_replaced(_shortened(term), self._figured))

    def _named(self, leaf: Term) -> Term:
        if leaf.op == "days":
            return _words(_days(leaf))
        if leaf.op == "parts":
            by_days = any(part.op == "days" for part in _leaves(leaf.args[0]))
            rows = rows_in_words(
                sum(len(run_of(p)) for p in _leaves(leaf.args[0]) if p.op == "rows")
            )
            return _words(
                _("∑ %(rows)s, each × its days") % {"rows": rows} if by_days else f"∑ {rows}"
            )
        positions = run_of(leaf)
        if leaf.op == "weights":
            return _words(_("∑ their weights"))
        if len(positions) == 1:
            row = _("Row of %(when)s") % {"when": TracedRow(self.log, positions[0]).when}
            return _words(f"[{row}]")
        return _words(f"∑ {rows_in_words(len(positions))}")

    def _figured(self, leaf: Term) -> Term:
        if leaf.op == "rows" and len(positions := run_of(leaf)) == 1:
            term = self.log.row_term(positions[0])
            assert term is not None
            numbers = _replaced(term, _entered)
            return Term("group", term.value, (numbers,)) if term.op == "/" else numbers
        assert isinstance(leaf.value, Decimal)
        return _number(brief(leaf.value))


def cites_days(term: Term) -> bool:
    """Whether a month's working shares or weighs anything by days."""
    return any(leaf.op == "days" for leaf in _leaves(term))


def _with_unit(label: Text, unit: str) -> str:
    return f"{say(label)} [{shown}]" if (shown := formats.unit(unit)) else say(label)


def _is_leaf(term: Term) -> bool:
    return term.op in ("column", "setting", "rows", "weights", "days", "parts")


def _leaves(term: Term) -> Iterator[Term]:
    if _is_leaf(term):
        yield term
    else:
        for arg in term.args:
            yield from _leaves(arg)


def _replaced(term: Term, replace: Callable[[Term], Term]) -> Term:
    if _is_leaf(term):
        return replace(term)
    return term._replace(args=tuple(_replaced(arg, replace) for arg in term.args))


def _shortened(term: Term) -> Term:
    """Join days that are added, and fold a long sum into one "parts" term."""
    if term.op == "+" and all(arg.op == "days" for arg in term.args):
        return Term("days", term.value)
    if term.op == "+" and len(term.args) > _LONGEST_SUM:
        return Term("parts", term.value, (term,))
    return term if _is_leaf(term) else term._replace(args=tuple(map(_shortened, term.args)))


def _entered(leaf: Term) -> Term:
    assert isinstance(leaf.value, Decimal)
    return _number(exact(leaf.value))


def _number(written: str) -> Term:
    return _words(f"(−{written[1:]})" if written.startswith("-") else written)


def _words(text: str) -> Term:
    return Term("words", None, (), text)


def _tokens(term: Term) -> list[EquationToken]:
    return Typesetter({}, {}, formats.language()).numbers(term)


def _days(leaf: Term) -> str:
    assert isinstance(leaf.value, Decimal)
    count = int(leaf.value)
    return ngettext("%(count)s day", "%(count)s days", count) % {"count": count}


def rows_in_words(count: int) -> str:
    return ngettext("%(count)s row", "%(count)s rows", count) % {"count": f"{count:,}"}
