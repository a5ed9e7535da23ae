"""A level's mean is weighted as the equations weight it."""

from datetime import date
from decimal import Decimal

import pytest

from methodologies.catalogue import find
from methodologies.engine.cells import Slot
from methodologies.engine.means import mean_of
from methodologies.engine.period import Period

QUARTER = Period(date(2025, 1, 1), date(2025, 3, 31))


def months(*figures):
    return {Slot(month): Decimal(n) for month, n in zip(QUARTER.months, figures, strict=True)}


@pytest.mark.parametrize(
    ("code", "name", "weights", "options", "mean"),
    [
        ("T-VER-METH-WM-08", "N_p", (30, 0, 15), {"herd_average": "period_days"}, "730"),
        ("T-VER-METH-WM-08", "N_p", (30, 0, 15), {"herd_average": "as_printed"}, "180"),
        ("T-VER-S-METH-09-09", "D_PJ", (30, 0, 15), {}, "1460"),
        ("T-VER-S-METH-09-07", "COD_inf", (30, 0, 15), {}, "1690"),
        ("T-VER-S-METH-09-09", "D_PJ", (0, 0, 0), {}, None),
    ],
)
def test_the_mean(code, name, weights, options, mean):
    """1,000 × 30 + 2,380 × 15 = 65,700: over 90 days, 365 days, or a load of 45."""
    parameter = find(code).parameters[name]
    found = mean_of(parameter, months(1000, 9, 2380), months(*weights), QUARTER, options)
    assert found == (mean and Decimal(mean))
