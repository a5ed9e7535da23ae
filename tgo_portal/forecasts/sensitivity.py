"""Which inputs move a forecast most."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from methodologies.engine.methodology import Methodology
from methodologies.engine.text import Text, same
from tgo_portal.calculation.forecasts.inputs import InputKey
from tgo_portal.calculation.forecasts.records import Forecast

RISE = Decimal("0.1")
# Defaults that multiply one another all weigh the same, and would crowd out the project's values.
MOST_OWN, MOST_SUPPLIED = 10, 4


class Sensitivity(NamedTuple):
    """What the yearly ER gains if one input rises by a tenth in every year and at every site."""

    parameter: str
    item: str
    label: Text
    symbol: str
    tonnes: Decimal
    percent: Decimal | None  # of ER
    is_own: bool  # the project gave it, so it is neither a default nor a published factor


def sensitivities(forecast: Forecast) -> list[Sensitivity]:
    """List the strongest first. Among equals, the project's own values come first."""
    rows = [row for row in _of_every_input(forecast) if round(row.tonnes, 2)]
    rows.sort(key=lambda row: (-round(abs(row.tonnes), 2), not row.is_own))
    own = [row for row in rows if row.is_own][:MOST_OWN]
    supplied = [row for row in rows if not row.is_own][:MOST_SUPPLIED]
    return [row for row in rows if row in own or row in supplied]


def _of_every_input(forecast: Forecast) -> Iterator[Sensitivity]:
    weights: dict[tuple[Methodology, InputKey], Decimal] = defaultdict(Decimal)
    for activity in forecast.activities:
        methodology = activity.methodology
        for weighted in activity.weights:
            weights[methodology, weighted.key] += weighted.tonnes
    own, reduction = set(_own_inputs(forecast)), forecast.total["ER"]
    has_several = len({methodology.code for methodology, _key in weights}) > 1
    form = same("{label} · {code}" if has_several else "{label}")
    for (methodology, key), tonnes in weights.items():
        label = methodology.parameters[key.parameter].label_of(key.item)
        yield Sensitivity(
            parameter=key.parameter,
            item=key.item,
            label=form.format(label=label, code=methodology.code),
            symbol=methodology.quantities[key.parameter].symbol,
            tonnes=forecast.a_year(tonnes * RISE),
            percent=tonnes * RISE / reduction * 100 if reduction > 0 else None,
            is_own=(methodology, key) in own,
        )


def _own_inputs(forecast: Forecast) -> Iterator[tuple[Methodology, InputKey]]:
    for activity in forecast.activities:
        for value in activity.case["values"]:
            if value.get("origin") == "project":
                yield activity.methodology, InputKey(value["parameter"], value.get("item", ""))
