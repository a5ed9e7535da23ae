"""What must hold of every definition, present or future."""

import dataclasses
import re
from collections.abc import Mapping
from decimal import Decimal
from string import Formatter

import pytest

from methodologies import catalogue
from methodologies.definition import (
    Block,
    Equation,
    Methodology,
    Number,
    Parameter,
    Refusal,
    Text,
    conversion,
    exp,
    same,
    switch,
)
from methodologies.engine import dimensions, messages, units
from methodologies.tools.common import EG_PJ, GWP_CH4, KWH_TO_MWH, flare_option
from methodologies.tools.electricity import EF_EC_PJ

every_methodology = pytest.mark.parametrize(
    "methodology", catalogue.editions(), ids=lambda m: m.code
)
THAI = re.compile("[ก-๙]")
LABEL = same("x")


def texts(node, seen):
    if isinstance(node, Text):
        yield node
    elif id(node) not in seen:
        seen[id(node)] = node
        if dataclasses.is_dataclass(node):
            node = [getattr(node, field.name) for field in dataclasses.fields(node)]
        for child in (
            node.values()
            if isinstance(node, Mapping)
            else node
            if isinstance(node, list | tuple)
            else ()
        ):
            yield from texts(child, seen)


def assert_bilingual(text):
    assert bool(text.en) == bool(text.th), text
    assert not THAI.search(text.en), text
    english, thai = ({field for _, field, *_ in Formatter().parse(t)} - {None} for t in text)
    assert english == thai, text


@every_methodology
def test_every_equation_and_rule_is_dimensionally_sound(methodology):
    for equation in methodology.equations.values():
        dimensions.check_equation(equation)
    dimensions.check_rules(methodology.rules)


@pytest.mark.parametrize(
    "body",
    [
        EG_PJ * KWH_TO_MWH,  # energy, not mass
        EG_PJ * EF_EC_PJ,  # the right dimension, but a thousand times too large
        EG_PJ * conversion("10^-6", "MWh/kWh") * EF_EC_PJ,  # a false conversion
        EG_PJ * KWH_TO_MWH * EF_EC_PJ + EG_PJ,
        Number("1", "tCO2e") * exp(EG_PJ),
        switch(flare_option("flare"), open=Number("1", "tCO2e"), enclosed=Number("1", "kg")),
    ],
)
def test_the_check_catches_an_unsound_equation(body):
    with pytest.raises(dimensions.UnitMismatch):
        dimensions.check_equation(Equation("x", LABEL, body, clause=""))


def test_the_check_catches_an_unsound_rule():
    with pytest.raises(dimensions.UnitMismatch):
        dimensions.check_rules([Refusal(EG_PJ > Number("200", "MWh"), "", LABEL)])


@every_methodology
def test_every_text_is_in_both_languages(methodology):
    found = set(texts(methodology, {}))
    assert methodology.title in found
    for text in found:
        assert_bilingual(text)
    labelled = (methodology.parameters, methodology.options, methodology.equations)
    for node in (*methodology.blocks, *(n for nodes in labelled for n in nodes.values())):
        assert THAI.search(node.label.th), node.label


def test_every_message_is_in_both_languages():
    for text in texts(vars(messages) | vars(units), {}):
        assert_bilingual(text)


@every_methodology
def test_labels_tell_parameters_and_blocks_apart(methodology):
    for nodes in (list(methodology.parameters.values()), methodology.blocks):
        for language in ("en", "th"):
            assert len({node.label(language) for node in nodes}) == len(nodes)
    assert len({block.key for block in methodology.blocks}) == len(methodology.blocks)


@every_methodology
def test_units_are_known_and_picks_are_distinct_numbers(methodology):
    for parameter in methodology.parameters.values():
        assert units.is_unit(parameter.unit), parameter.name
        picks = {pick.key: Decimal(pick.value) for pick in parameter.picks}
        assert len(picks) == len(parameter.picks)


def define(body, *members):
    return Methodology(
        code="X",
        version="01",
        title=LABEL,
        summary=LABEL,
        conditions={},
        blocks=(Block("all", LABEL, members),),
        reduction=Equation("ER", LABEL, body, clause=""),
    )


def test_a_parameter_that_no_block_shows_is_a_mistake():
    with pytest.raises(ValueError, match="GWP_CH4"):
        define(EG_PJ * GWP_CH4, EG_PJ)


def test_two_things_of_one_name_are_a_mistake():
    twin = Parameter("EG_PJ", LABEL, "kWh")
    with pytest.raises(ValueError, match="Two definitions are named EG_PJ"):
        define(EG_PJ + twin, EG_PJ, twin)


def test_a_switch_needs_every_choice():
    with pytest.raises(ValueError, match="one branch for each choice"):
        switch(flare_option("flare"), open=1)


def test_an_expression_cannot_be_used_in_a_python_if():
    with pytest.raises(TypeError, match="no truth value"):
        bool(EG_PJ > 0)
