import pytest

from tests import factories

from .designing import END, START, expect


@pytest.fixture
def project(developer):
    """In design, for seven years from July 2026."""
    return factories.make_project(developer, start=START, end=END, expected=None)


@pytest.fixture
def planned(activity):
    """Landfill gas: 6,000 MWh generated a year, and 96 MWh used."""
    expect(activity, EG_PJ=6_000_000, EC_PJ=96_000)
    return activity
