"""Evaluating an expression tree for one year of a case, which gives a term with its numbers in."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any

from . import messages
from .arithmetic import UNKNOWN, apply, average, flag
from .case import Case
from .equations import YEARS_SINCE, Calendar, Caution, Equation, Note, Refusal
from .expressions import Corrected, Expr, ForItem, InEarlierYear, Number, Operation, OverOneYear
from .faults import Fault, Notice, Stake
from .lookup import Lookup
from .numbers import ZERO, fixed, without_residue
from .parameter_expressions import Aggregate, Domain, Given, Items, Months, Switch
from .parameters import Is, Option, Parameter
from .sources import Sources
from .text import Text, year_text
from .trace import Origin, Step, Term, step_key
from .trace_recorder import Scope, TraceRecorder


class Evaluator:
    def __init__(self, case: Case, *, dry_run: bool = False) -> None:
        self.case = case
        self.recorder = TraceRecorder()
        self.sources = Sources(case, self.recorder, dry_run=dry_run)
        self.lookup = Lookup(self.sources)

    def year(self, year: int) -> Term:
        """Calculate the year's ER, and apply every rule of the methodology."""
        methodology = self.case.methodology
        for option in methodology.options.values():
            if option.required:
                self.sources.choice(option)
        reduction = self.term(methodology.reduction, Scope(year))
        self._apply_rules(methodology.rules, Scope(year))
        return reduction

    def term(self, node: Expr, scope: Scope) -> Term:
        return _WALKERS[type(node)](self, node, scope)

    def _equation(self, equation: Equation, scope: Scope) -> Term:
        scope = Scope(scope.year, scope.item if equation.per else "")
        key = step_key(equation.name, scope.year, scope.item if equation.per else None)

        def build() -> Step:
            step = Step(
                key, equation.name, scope.item, scope.year_slot, Origin.ABSENT, ZERO, equation.unit
            )
            applies = equation.applies is None or self.term(equation.applies, scope).value
            if applies is not False:
                step.origin = Origin.EQUATION
                step.term = self.term(equation.body, scope) if applies else UNKNOWN
                step.value = step.term.value
                if equation is self.case.methodology.reduction and isinstance(step.value, Decimal):
                    step.value = without_residue(step.value)
                self.recorder.remark(*equation.rulings)
                self._apply_rules(equation.rules, scope)
            return step

        return self.recorder.cite(key, build)

    def _calendar(self, node: Calendar, scope: Scope) -> Term:
        if node is YEARS_SINCE:
            return Term("age", Decimal(scope.year - scope.earlier))
        return self.lookup.inputs.calendar(node, scope.year)

    def _operation(self, node: Operation, scope: Scope) -> Term:
        if node.op == "if":
            return self._branch(node, scope)
        if node.op in ("and", "or"):
            return self._connective(node, scope)
        args = [self.term(arg, scope) for arg in node.args]
        if node.op == "not" and args[0].op == "flag":
            return flag(None if args[0].value is None else not args[0].value)
        if node.op == "/" and args[1].value == 0 and not self.recorder.rests_on_fault(args[1]):
            self._refuse_divisor(args[1])
        return apply(node.op, args)

    def _connective(self, node: Operation, scope: Scope) -> Term:
        """Evaluate `and` or `or`.

        Conditions on options and sources are decided at once, from left to right. Comparisons of
        figures all stay in the trace.
        """
        decisive, open_, unknown = node.op == "or", [], False
        conditions = self.recorder.frame.conditions
        first = len(conditions)
        for arg in node.args:
            earlier, term = slice(first, len(conditions)), self.term(arg, scope)
            if term.op != "flag":
                open_.append(term)
            elif term.value is None and decisive:  # a later alternative may still hold
                unknown = True
            elif term.value is None or term.value is decisive:
                if decisive:
                    del conditions[earlier]  # the alternatives that failed explain nothing
                return term
        if unknown or not open_:
            return flag(None if unknown else not decisive)
        return open_[0] if len(open_) == 1 else apply(node.op, open_)

    def _branch(self, node: Operation, scope: Scope) -> Term:
        condition = self.term(node.args[0], scope)
        if condition.op == "flag":
            if condition.value is None:
                return UNKNOWN
            return self.term(node.args[1 if condition.value else 2], scope)
        branches, value = [], None
        for branch, taken_if in zip(node.args[1:], (True, False), strict=True):
            if condition.value is taken_if:
                branches.append(self.term(branch, scope))
                value = branches[-1].value
            else:
                with self.recorder.not_taken():
                    term = self.term(branch, scope)
                    # Taking this branch would get the case refused, so it has no value to offer.
                    branches.append(UNKNOWN if any(self.recorder.faults()) else term)
        return Term("if", value, (condition, *branches))

    def _aggregate(self, node: Aggregate, scope: Scope) -> Term:
        letter, scopes = self._members(node.over, scope)
        members = [self.term(node.body, member) for member in scopes]
        return average(members, letter) if node.op == "mean" else apply("sum", members, letter)

    def _members(self, over: Domain, scope: Scope) -> tuple[str, list[Scope]]:
        if isinstance(over, Months):
            return "m", [scope._replace(month=m) for m in self.case.period.months_of(scope.year)]
        if isinstance(over, Items):
            index = over.parameters[0].per
            items = self.sources.items(over, scope.year)
            return index.letter if index else "", [scope._replace(item=item) for item in items]
        history, item = over.history, scope.item if over.history.per else ""
        self.lookup.wanted[history, item] = None
        recorded = self.lookup.inputs.candidates(history, item)
        years = {slot.year for slots in recorded for slot, given in slots.items() if given.value}
        years.update(self.case.period.years)
        return "x", [scope._replace(earlier=year) for year in sorted(years) if year < scope.year]

    def _is(self, node: Is, scope: Scope) -> Term:
        choice = self._choice(node.selector, scope)
        return flag(None if choice is None else choice in node.choices)

    def _switch(self, node: Switch, scope: Scope) -> Term:
        choice = self._choice(node.selector, scope)
        if choice is not None:
            return self.term(node.branches[choice], scope)
        if not self.sources.dry_run:  # what every choice would refuse is named now
            first, *others = (self._faults_of(body, scope) for body in node.branches.values())
            self.recorder.remark(*(f for f in first if all(f in faults for faults in others)))
        return UNKNOWN

    def _faults_of(self, node: Expr, scope: Scope) -> dict[Fault, None]:
        with self.recorder.not_taken():
            self.term(node, scope)
            return dict.fromkeys(self.recorder.faults())

    def _choice(self, selector: Option | Parameter, scope: Scope) -> str | None:
        if isinstance(selector, Option):
            return self.sources.choice(selector)
        choice = self.term(selector, scope).value
        if not isinstance(choice, str):
            return None
        said = messages.CHOSEN.format(label=selector.label, choice=selector.choices[choice])
        self.recorder.frame.conditions.append(said)
        return choice

    def _refuse_divisor(self, divisor: Term) -> None:
        steps = [self.recorder.steps[key] for key in divisor.keys()]  # noqa: SIM118
        for step in [step for step in steps if step.value == 0] or steps:
            fault = Fault("zero_divisor", messages.ZERO_DIVISOR, step.name, step.item, step.slot)
            self.recorder.remark(fault)

    def _corrected(self, node: Corrected, scope: Scope) -> Term:
        return self.term(node.body if self.case.rules >= node.since else node.before, scope)

    def _apply_rules(self, rules: Iterable[Refusal | Note], scope: Scope) -> None:
        for rule in rules:
            if isinstance(rule, Caution):
                with self.recorder.not_taken():
                    remark = self._caution(rule, scope)
            else:
                with self.recorder.unexplained():
                    remark = self._fault_or_notice(rule, scope)
            if remark:
                self.recorder.remark(remark)

    def _fault_or_notice(self, rule: Refusal | Note, scope: Scope) -> Fault | Notice | Stake | None:
        if isinstance(rule, Note):
            holds = rule.condition is None or self.term(rule.condition, scope).value
            return Notice(rule.code, self._message(rule, scope)) if holds else None
        if self.case.rules < rule.since:
            return None
        outcome = self.term(rule.condition, scope)
        # A rule that rests on a fault cannot be judged until that fault is fixed.
        if not outcome.value or self.recorder.rests_on_fault(outcome):
            return None
        slot = "" if outcome.op == "flag" else scope.year_slot
        return Fault("rule", rule.message, rule.about, scope.item, slot)

    def _caution(self, rule: Caution, scope: Scope) -> Fault | Notice | Stake | None:
        holds = rule.condition is None or self.term(rule.condition, scope).value
        if not holds or self.sources.dry_run or any(self.recorder.faults()):
            return None
        notice = Notice(rule.code, self._message(rule, scope), rule.about, scope.item)
        needed = rule.needs_explanation
        if not (needed if isinstance(needed, bool) else self.term(needed, scope).value):
            return notice
        tonnes = None if rule.tonnes is None else self.term(rule.tonnes, scope).value
        return Stake(
            notice, abs(tonnes) if isinstance(tonnes, Decimal) else None, (scope.year_slot,)
        )

    def _message(self, rule: Note, scope: Scope) -> Text:
        values = {name: self.term(node, scope).value for name, node in rule.figures.items()}
        figures = {k: fixed(v) if isinstance(v, Decimal) else "?" for k, v in values.items()}
        return rule.message.format(year=year_text(scope.year), item=scope.item, **figures)


# Not bound to an evaluator, which would then keep its trace until the garbage collector came.
_WALKERS: dict[type, Callable[[Evaluator, Any, Scope], Term]] = {
    Parameter: lambda self, node, scope: self.lookup.term(node, scope),
    Equation: Evaluator._equation,
    Calendar: Evaluator._calendar,
    Number: lambda self, node, scope: Term("number", node.value, (), node.written),
    Operation: Evaluator._operation,
    Aggregate: Evaluator._aggregate,
    ForItem: lambda self, node, scope: self.term(node.body, scope._replace(item=node.item)),
    InEarlierYear: lambda self, node, s: self.term(node.body, Scope(s.earlier, s.item)),
    OverOneYear: lambda self, node, scope: self.term(node.body, scope),
    Corrected: Evaluator._corrected,
    Given: lambda self, node, scope: flag(self.sources.any_given(node, scope.year)),
    Is: Evaluator._is,
    Switch: Evaluator._switch,
}
