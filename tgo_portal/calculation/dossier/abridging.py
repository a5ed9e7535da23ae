"""Cutting a result down to what the results page shows."""

from dataclasses import replace

from methodologies.engine.result import HEADLINES, Result
from methodologies.engine.trace import Step


def abridged(result: Result) -> Result:
    """Return the result with only as much of its trace as the results page shows."""
    shown = {*result.names, *HEADLINES, "credits"}
    faults = (*result.faults, *(share.breach for share in result.shares.values() if share.breach))
    named = shown | {fault.parameter for fault in faults}
    return replace(
        result,
        options=(),
        logs=(),
        steps={
            key: replace(step, term=step.term if adds_up(step) else None, conditions=())
            for key, step in result.steps.items()
            if step.name in shown
        },
        quantities={name: about for name, about in result.quantities.items() if name in named},
    )


def adds_up(step: Step) -> bool:
    return step.term is not None and step.term.op in ("+", "-", "step")
