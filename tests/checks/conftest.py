import pytest

from tests import factories
from tests.checks.years import support

GENERATED = [n * 1000 + 317 for n in (481, 447, 502, 476, 493, 468, 489, 511, 473, 498, 466, 485)]
USED = [8012, 7640, 8233, 7958, 8140, 7871, 8065, 8302, 7799, 8111, 7904, 8047]


@pytest.fixture
def clean(period, activity):
    """An ordinary 2024 with evidence for every reading: an ER of about 26,200 tCO2e."""
    factories.fill(period, activity, "EG_PJ", GENERATED)
    factories.fill(period, activity, "EC_PJ", USED)
    support(period, activity)
    factories.register_meters(activity)
    return period
