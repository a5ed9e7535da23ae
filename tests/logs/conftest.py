from datetime import date

import pytest

from tests.logs.building import make_log


@pytest.fixture
def tickets(activity, period):
    return make_log(activity, "EC_PJ", "entries", until=date(2024, 2, 29))


@pytest.fixture
def dial(activity, period):
    return make_log(activity, "EG_PJ", "register", settings={"multiplier": "10"})
