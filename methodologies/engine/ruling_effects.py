"""Whether a ruling changed anything in a result, which lists only those that did."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from .methodology import Methodology
from .parameters import Ruling
from .result import Result
from .trace import Origin, Step

ResultTest = Callable[[Result], bool]


def with_effect(result: Result, methodology: Methodology) -> tuple[Ruling, ...]:
    """Keep the rulings that pass their own test, and that bear on a figure other than 0."""
    counted = {step.name for step in result.steps.values() if step.used and step.value != 0}

    def has_effect(ruling: Ruling) -> bool:
        if ruling.matters is not None:
            return ruling.matters(result)
        names = methodology.ruled_on.get(ruling)
        return not names or not counted.isdisjoint(names)

    return tuple(filter(has_effect, result.rulings))


def never(_result: Result) -> bool:
    """For a ruling that only explains the document, which is followed as printed."""
    return False


def has_fractions(result: Result) -> bool:
    reductions = (result.figure("ER", year) for year in result.period.years)
    return result.has_baseline and any(tonnes is None or tonnes % 1 for tonnes in reductions)


def has_other_than_365_days(result: Result) -> bool:
    return any(result.period.days_of_year(year) != 365 for year in result.period.years)


def has_part_year(result: Result) -> bool:
    return any(result.period.days_of_year(year) < 365 for year in result.period.years)


def has_origin(origin: Origin, *names: str) -> ResultTest:
    """Test for a value of this origin, among these parameters or else among all."""
    return lambda result: any(step.origin is origin for step in _used(result, names))


def has_value(holds: Callable[[Decimal], bool], *names: str) -> ResultTest:
    return lambda result: any(
        isinstance(step.value, Decimal) and holds(step.value) for step in _used(result, names)
    )


def _used(result: Result, names: tuple[str, ...]) -> Iterator[Step]:
    """Yield the used steps with these names, in whichever block they are."""
    endings = tuple(f".{name}" for name in names)
    for step in result.steps.values():
        if step.used and (not names or step.name in names or step.name.endswith(endings)):
            yield step
