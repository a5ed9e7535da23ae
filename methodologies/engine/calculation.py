"""A whole case, year by year, to its result."""

from decimal import Decimal, localcontext

from . import messages
from .arithmetic import NOUGHT, apply
from .case import Case
from .equations import TCO2E
from .evaluation import Evaluator
from .faults import Fault, Notice
from .ledger import Ledger, Scope
from .numbers import ARITHMETIC
from .parameters import Ruling
from .quantities import CREDITS
from .result import HEADLINES, Chosen, Result, Share
from .text import Text
from .trace import TOTAL, Origin, Quantity, Step, Term, step_key

WHOLE_TONNES = Ruling(
    "whole_tonnes",
    Text(
        "A year's credits are its ER rounded down to a whole tonne, as in registered T-VER "
        "projects. The period's credits are the sum of the years', and not below 0.",
        "คาร์บอนเครดิตของแต่ละปีคือ ER ของปีนั้นปัดเศษลงเป็นจำนวนเต็มตัน ตามแนวปฏิบัติของโครงการ T-VER "
        "ที่ขึ้นทะเบียนแล้ว เครดิตของช่วงติดตามผลคือผลรวมของทุกปี และไม่ต่ำกว่า 0",
    ),
)


def evaluate(case: Case) -> Result:
    """Never refuses: what is wrong or missing is in the result's faults."""
    methodology, evaluator = case.methodology, Evaluator(case)
    ledger = evaluator.ledger
    with localcontext(ARITHMETIC):
        _add_totals(evaluator)
        shares = _shares(evaluator)
        baseline, first = methodology.has_baseline, Scope(case.period.start.year)
        has_baseline = baseline is None or evaluator.term(baseline, first).value is True
    remarks = ledger.settle()
    faults = (*case.faults, *(r for r in remarks if isinstance(r, Fault)))
    notices = [r for r in remarks if isinstance(r, Notice)] + case.notices + _unused(case, ledger)
    return Result(
        methodology=methodology.code,
        version=methodology.version,
        title=methodology.title,
        name=case.name,
        period=case.period,
        options=tuple(
            Chosen(option.name, choice, option.label, option.choices[choice])
            for option in methodology.options.values()
            if (choice := evaluator.sources.consulted.get(option))
        ),
        names=methodology.results,
        steps=ledger.steps,
        quantities=_quantities(case, ledger, faults),
        faults=faults,
        notices=tuple(notices),
        rulings=(*(r for r in remarks if isinstance(r, Ruling)), WHOLE_TONNES),
        shares=shares,
        has_baseline=has_baseline,
        entered=methodology.entered,
    )


def _add_totals(evaluator: Evaluator) -> None:
    ledger, case = evaluator.ledger, evaluator.case
    years = case.period.years

    def add(name: str, slot: int | str, term: Term) -> Term:
        key = step_key(name, slot)
        step = Step(key, name, "", str(slot), Origin.EQUATION, term.value, TCO2E, term)
        return ledger.cite(key, lambda: step)

    credits = [add("credits", y, apply("floor", [evaluator.year(y)])) for y in years]
    for name in HEADLINES:
        equation = case.methodology.equations[name]
        add(name, TOTAL, apply("sum", [evaluator.term(equation, Scope(y)) for y in years], "y"))
    add("credits", TOTAL, apply("max", [apply("sum", credits, "y"), NOUGHT]))


def _shares(evaluator: Evaluator) -> dict[int, Share]:
    rule, shares = evaluator.case.methodology.shared_limit, {}
    if rule is None:
        return {}
    for year in evaluator.case.period.years:
        with evaluator.ledger.not_taken():
            relied_on, counted, limit = (
                evaluator.term(node, Scope(year)).value
                for node in (rule.relied_on, rule.counted, rule.limit)
            )
        if isinstance(counted, Decimal) and isinstance(limit, Decimal):
            breach = Fault("shared_limit", rule.message, rule.about, "", str(year))
            shares[year] = Share(counted, limit, breach if relied_on else None)
    return shares


def _unused(case: Case, ledger: Ledger) -> list[Notice]:
    """Only for what a person entered: factors and history are filled in whether needed or not."""
    given = (Origin.READING, Origin.PROJECT)
    used = {(s.name, s.item) for s in ledger.steps.values() if s.used and s.origin in given}
    parameters = case.methodology.parameters
    return [
        Notice("unused", messages.UNUSED.format(name=parameters[name].in_words(item)), name, item)
        for name, items in sorted(case.values.items())
        for item, slots in sorted(items.items())
        if (name, item) not in used
        and any(
            # A history of 0 tonnes adds nothing, so the engine does not go and fetch it.
            entry.origin in given and (entry.value or parameters[name].history_of is None)
            for entry in slots.values()
        )
    ]


def _quantities(case: Case, ledger: Ledger, faults: tuple[Fault, ...]) -> dict[str, Quantity]:
    methodology = case.methodology
    names = {step.name for step in ledger.steps.values()} | set(methodology.results)
    names |= case.values.keys() | {fault.parameter for fault in faults}
    cited = {name: quantity for name, quantity in methodology.quantities.items() if name in names}
    return cited | {CREDITS.name: CREDITS}
