"""No entry raises ER when it should not, unless a notice says so. Tried on seeded changes."""

from dataclasses import replace
from decimal import Decimal
from functools import cache
from random import Random

import pytest

from methodologies import Refused, calculate, catalogue
from tests.methodologies.building import SWINE, calculable_cases, on_file, value
from tests.methodologies.directions import (
    DESCRIBE_THE_SITE,
    DIRECTIONS,
    DOWN,
    MAY_BE_NOTHING,
    UP,
    direction_of,
    plain_name,
)

every_methodology = pytest.mark.parametrize("code", [m.code for m in catalogue.editions()])
SAY_NOTHING = {"unused", "factor_fallback"}


class Trial:
    """An ordinary case, and the changes to it that raise ER with no new notice."""

    def __init__(self, case):
        self.case, self.result = case, calculate(case)
        self.methodology = catalogue.find(case["methodology"])
        self.inputs = {}
        for step in self.result.steps.values():
            is_input = step.used and step.term is None and step.origin != "absent"
            if is_input and step.name in self.methodology.parameters:
                self.inputs.setdefault(step.name, []).append(step)

    def gains_quietly(self, changed):
        try:
            result = calculate(changed)
        except Refused:
            return False
        new = {notice.code for notice in set(result.notices) - set(self.result.notices)}
        gain = result.total["ER"] - self.result.total["ER"]
        return gain > Decimal("1e-9") and not new - SAY_NOTHING

    def without(self, name):
        return self.case | {"values": [v for v in self.case["values"] if v["parameter"] != name]}

    def with_values(self, name, change):
        rows = [step.cell.as_value() | change(step) for step in self.inputs[name]]
        return self.case | {"values": self.without(name)["values"] + rows}

    def scaled(self, name, factor):
        return self.with_values(name, lambda s: {"value": str(s.value * factor), "unit": s.unit})


def ordinary_cases(code):
    paths = [path for path in calculable_cases() if "guard" not in path and "published" not in path]
    for case in map(on_file, [*paths, "examples/entered.json"]):
        if case["methodology"] == code and "logs" not in case:
            yield treating_all_of_the_baseline(case) if code == SWINE else with_digester_fuel(case)


def treating_all_of_the_baseline(case):
    """Above MS_BL, treating less manure only leaks less. The fault starts where they are equal."""
    rows = [row for row in case["values"] if row["parameter"] not in ("MS_BL", "MS_P")]
    shares = ["MS_P", "MS_BL"] if case["options"]["baseline"] == "volatile_solids" else ["MS_P"]
    return case | {"values": [*rows, *(value(name, "0.9") for name in shares)]}


def with_digester_fuel(case):
    """No case on file has any, so it is copied from the composting's."""
    names = {row["parameter"] for row in case["values"]}
    if not {"BP.comp.FC", "BP.AD.EC"} <= names:
        return case
    fuel = [row for row in case["values"] if row["parameter"] == "BP.comp.FC"]
    return case | {"values": [*case["values"], *(r | {"parameter": "BP.AD.FC"} for r in fuel)]}


@cache
def trials(code):
    return [Trial(case) for case in ordinary_cases(code)]


@cache
def sample(code):
    """Draw a case for each input, and for each direction that it is declared to have."""
    found, random = {}, Random(code)
    for trial in trials(code):
        for name in trial.inputs:
            is_choice = trial.methodology.parameters[name].choices
            direction = None if is_choice else direction_of(trial.case, name)
            found.setdefault((plain_name(name), direction), []).append((trial, name, direction))
    return [random.choice(candidates) for candidates in found.values()]


def against_their_direction(code):
    random = Random(code)
    for trial, name, direction in sample(code):
        change = Decimal(random.randint(2, 10)) / 100
        factors = {UP: 1 - change, DOWN: 1 + change}
        if direction in factors:
            try:
                result = calculate(trial.scaled(name, factors[direction]))
            except Refused:
                continue
            rises = result.total["ER"] - trial.result.total["ER"] > Decimal("1e-9")
            if rises and set(result.stakes) <= set(trial.result.stakes):
                yield name


@every_methodology
def test_every_input_has_a_declared_direction_and_is_tried(code):
    parameters = catalogue.find(code).parameters.values()
    assert DIRECTIONS[code].keys() == {plain_name(p.name) for p in parameters if not p.choices}
    tried = {plain_name(name) for _, name, _ in sample(code)}
    assert DIRECTIONS[code].keys() - tried <= {"GWP_announced"}


@every_methodology
def test_a_change_for_the_worse_never_raises_the_reduction_unquestioned(code):
    assert list(against_their_direction(code)) == []


def test_that_finds_the_manure_share_once_its_guard_is_taken_away(monkeypatch):
    sample(SWINE)
    unguarded = replace(catalogue.find(SWINE), rules=(catalogue.find(SWINE).rules[-1],))
    monkeypatch.setattr(catalogue, "editions", lambda: (unguarded,))
    assert list(against_their_direction(SWINE)) == ["MS_P"]


@every_methodology
def test_nought_or_nothing_gains_only_where_a_site_may_really_have_none(code):
    gains = set()
    for trial, name, direction in sample(code):
        if direction is None or plain_name(name) in MAY_BE_NOTHING:
            continue
        changes = [trial.scaled(name, 0)]
        if trial.methodology.parameters[name].default is None:  # else the document's applies
            changes.append(trial.without(name))
        gains |= {name for changed in changes if trial.gains_quietly(changed)}
    assert gains == set()


@every_methodology
def test_a_fixed_value_in_a_unit_a_thousand_times_too_small_never_gains_quietly(code):
    fixed = [
        (trial, name)
        for trial, name, direction in sample(code)
        if direction and not trial.methodology.parameters[name].adds_up
    ]
    assert [name for trial, name in fixed if trial.gains_quietly(trial.scaled(name, 1000))] == []


def other_choices(code):
    """Yield each choice that some case could have made instead, once."""
    seen = set()
    for trial in trials(code):
        options = trial.case.get("options", {})
        for name, chosen, *_labels in trial.result.options:
            for choice in trial.methodology.options[name].choices.keys() - {chosen}:
                if (key := (plain_name(name), chosen, choice)) not in seen:
                    seen.add(key)
                    yield trial, name, trial.case | {"options": options | {name: choice}}
    for trial, name, _direction in sample(code):
        for choice in trial.methodology.parameters[name].choices:
            yield trial, name, trial.with_values(name, lambda _, word=choice: {"value": word})


@every_methodology
def test_a_choice_gains_quietly_only_if_it_describes_the_site(code):
    others = (one for one in other_choices(code) if plain_name(one[1]) not in DESCRIBE_THE_SITE)
    assert [name for trial, name, changed in others if trial.gains_quietly(changed)] == []
