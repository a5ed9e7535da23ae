"""Calculating a whole case, year by year, into a Result."""

from dataclasses import replace
from decimal import Decimal, localcontext

from . import messages
from .adjusted_steps import with_adjusted
from .arithmetic import NOUGHT, apply
from .case import Case
from .cells import TOTAL, Slot
from .equations import TCO2E
from .error_directions import with_directions
from .evaluation import Evaluator
from .faults import Fault, Notice, Stake
from .forecast_steps import with_forecast
from .numbers import ARITHMETIC
from .parameters import Ruling
from .quantities import CREDITS, FORECAST_TONNES
from .result import HEADLINES, ChosenOption, LimitShare, Result
from .ruling_effects import has_fractions, with_effect
from .stakes import stakes_of_slips
from .text import Text
from .trace import Origin, Quantity, Step, Term, step_key
from .trace_recorder import Remark, Scope, TraceRecorder

WHOLE_TONNES = Ruling(
    "whole_tonnes",
    Text(
        "A year's credits are its ER rounded down to a whole tonne, as in registered T-VER "
        "projects. The period's credits are the sum of the years', less any deficit brought "
        "forward, and not below 0.",
        "คาร์บอนเครดิตของแต่ละปีคือ ER ของปีนั้นปัดเศษลงเป็นจำนวนเต็มตัน ตามแนวปฏิบัติของโครงการ T-VER "
        "ที่ขึ้นทะเบียนแล้ว เครดิตของช่วงติดตามผลคือผลรวมของทุกปี หักด้วยยอดติดลบยกมา (ถ้ามี) และไม่ต่ำกว่า 0",
    ),
    matters=has_fractions,
)


def evaluate(case: Case, *, find_slips: bool = True) -> Result:
    """Calculate the case.

    What is wrong or missing goes into the result's faults, and is not raised.
    """
    case = with_directions(case)
    methodology, evaluator = case.methodology, Evaluator(case)
    recorder = evaluator.recorder
    with localcontext(ARITHMETIC):
        _add_totals(evaluator)
        shares = _shares(evaluator)
        baseline, first = methodology.has_baseline, Scope(case.period.start.year)
        has_baseline = baseline is None or evaluator.term(baseline, first).value is True
        remarks = recorder.mark_used()
        slips = stakes_of_slips(evaluator) if find_slips else []
    faults = (*case.faults, *(r for r in remarks if isinstance(r, Fault)))
    stakes = [r for r in remarks if isinstance(r, Stake)] + slips
    result = Result(
        methodology=methodology.code,
        version=methodology.version,
        title=methodology.title,
        name=case.name,
        period=case.period,
        options=tuple(
            ChosenOption(option.name, choice, option.label, option.choices[choice])
            for option in methodology.options.values()
            if (choice := evaluator.sources.consulted.get(option))
        ),
        names=methodology.results,
        steps=recorder.steps,
        quantities=_quantities(case, recorder, faults),
        faults=faults,
        notices=_notices(case, recorder, remarks, stakes),
        rulings=_rulings(case, remarks),
        shares=shares,
        has_baseline=has_baseline,
        entered=methodology.entered,
        logs=tuple(case.logs),
        stakes=tuple(stakes),
        rules=case.rules,
        forecast=case.forecast,
    )
    return replace(result, rulings=with_effect(result, methodology))


def _notices(
    case: Case, recorder: TraceRecorder, remarks: list[Remark], stakes: list[Stake]
) -> tuple[Notice, ...]:
    notices = [Notice("forecast", messages.FORECAST)] if case.forecast else []
    notices += [stake.notice for stake in stakes] + [r for r in remarks if isinstance(r, Notice)]
    return (*notices, *case.notices, *_unused(case, recorder))


def _rulings(case: Case, remarks: list[Remark]) -> tuple[Ruling, ...]:
    met = tuple(r for r in remarks if isinstance(r, Ruling))
    return met if case.forecast else (*met, WHOLE_TONNES)


def _add_totals(evaluator: Evaluator) -> None:
    recorder, case = evaluator.recorder, evaluator.case
    years = case.period.years

    def add(name: str, slot: int | str, term: Term) -> Term:
        key = step_key(name, slot)
        step = Step(key, name, "", Slot(slot), Origin.EQUATION, term.value, TCO2E, term)
        return recorder.cite(key, lambda: step)

    credits = [add("credits", y, apply("floor", [evaluator.year(y)])) for y in years]
    for name in HEADLINES:
        equation = case.methodology.equations[name]
        add(name, TOTAL, apply("sum", [evaluator.term(equation, Scope(y)) for y in years], "y"))
    add("credits", TOTAL, apply("max", [apply("sum", credits, "y"), NOUGHT]))


def _shares(evaluator: Evaluator) -> dict[int, LimitShare]:
    rule, shares = evaluator.case.methodology.shared_limit, {}
    if rule is None:
        return {}
    for year in evaluator.case.period.years:
        with evaluator.recorder.not_taken():
            relied_on, counted, limit = (
                evaluator.term(node, Scope(year)).value
                for node in (rule.relied_on, rule.counted, rule.limit)
            )
        if isinstance(counted, Decimal) and isinstance(limit, Decimal):
            breach = Fault("shared_limit", rule.message, rule.about, "", str(year))
            shares[year] = LimitShare(counted, limit, breach if relied_on else None)
    return shares


def _unused(case: Case, recorder: TraceRecorder) -> list[Notice]:
    """Give a notice for each value that a person entered and no equation used.

    Factors and history are left out, since they are filled in whether needed or not.
    """
    entered = (Origin.READING, Origin.PROJECT)
    used = {(s.name, s.item) for s in recorder.steps.values() if s.used and s.origin in entered}
    parameters = case.methodology.parameters
    return [
        Notice("unused", messages.UNUSED.format(name=parameters[name].in_words(item)), name, item)
        for name, items in sorted(case.values.items())
        for item, slots in sorted(items.items())
        if (name, item) not in used
        and any(
            # A history of 0 tonnes adds nothing, so the engine does not go and fetch it.
            given.origin in entered and (given.value or parameters[name].history_of is None)
            for given in slots.values()
        )
    ]


def _quantities(
    case: Case, recorder: TraceRecorder, faults: tuple[Fault, ...]
) -> dict[str, Quantity]:
    methodology = case.methodology
    names = {step.name for step in recorder.steps.values()} | set(methodology.results)
    names |= case.values.keys() | {fault.parameter for fault in faults}
    cited = {name: quantity for name, quantity in methodology.quantities.items() if name in names}
    credits = FORECAST_TONNES if case.forecast else CREDITS
    return with_forecast(with_adjusted(cited, names), names) | {credits.name: credits}
