"""Which options are chosen and which sources exist: all that shapes a calculation.

Each question is remembered, which is how the set-up page learns what to ask.
"""

from . import messages
from .case import Case
from .cells import ALL_YEARS
from .faults import Fault
from .parameter_expressions import Given, Items
from .parameters import Option, Parameter
from .trace_recorder import TraceRecorder


class Sources:
    def __init__(self, case: Case, recorder: TraceRecorder, *, dry_run: bool = False) -> None:
        self.case = case
        self.recorder = recorder
        self.dry_run = dry_run
        self.consulted: dict[Option, str | None] = {}
        self.asked: dict[Parameter, bool] = {}  # whether it is required

    def choice(self, option: Option) -> str | None:
        choice = self.consulted[option] = self.case.options.get(option.name, option.default)
        if choice is not None:
            said = messages.CHOSEN.format(label=option.label, choice=option.choices[choice])
            self.recorder.frame.conditions.append(said)
            self.recorder.remark(*option.rulings)
        elif option.name not in self.case.options:
            message = messages.MISSING_OPTION.format(choices=", ".join(option.choices))
            self.recorder.remark(Fault("missing_option", message, option.name))
        return choice

    def any_given(self, given: Given, year: int) -> bool:
        for parameter in given.parameters if given.offered else ():
            self.ask(parameter)
        for parameter in given.parameters:
            found = self._items_of(parameter, year if given.this_year else None)
            if any(found) if given.named else found:
                return True
        if given.offered and len(given.parameters) == 1:
            label = given.parameters[0].label
            self.recorder.frame.conditions.append(messages.NOT_PRESENT.format(label=label))
        return False

    def items(self, over: Items, year: int) -> list[str]:
        leader = over.parameters[0]
        self.ask(leader, required=over.required and self.recorder.taken)
        found = {p: self._items_of(p, year if over.this_year else None) for p in over.parameters}
        named = {item for items in found.values() for item in items if item}
        # An unnamed sum or amount is an item of its own; any other unnamed value holds for all.
        unnamed = any("" in items and (p.adds_up or not named) for p, items in found.items())
        if over.required and not named and not unnamed:
            self.recorder.remark(Fault("missing_source", messages.MISSING_ITEMS, leader.name))
        return sorted(named | {""} if unnamed else named)

    def ask(self, parameter: Parameter, *, required: bool = False) -> None:
        if parameter.history_of is None:
            self.asked[parameter] = self.asked.get(parameter, False) or required

    def _items_of(self, parameter: Parameter, year: int | None) -> list[str]:
        items = self.case.values.get(parameter.name, {})
        if year is None or self.dry_run:
            return list(items)
        return [
            item
            for item, slots in items.items()
            if any(slot == ALL_YEARS or slot.year == year for slot in slots)
        ]
