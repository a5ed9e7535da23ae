"""A project of many small landfill-gas sites, over two months."""

from tests import factories
from tests.checks.years import support


def add_sites(period, count):
    """Add sites. The nth generates n MWh a month, and has no meter, which must be explained."""
    sites = []
    for _ in range(count):
        number = period.project.activities.count() + 1
        site = factories.make_activity(period.project, name=f"Cell {number}")
        fill_site(period, site, 1000 * number)
        sites.append(site)
    return sites


def fill_site(period, site, generated):
    factories.fill(period, site, "EG_PJ", generated)
    factories.fill(period, site, "EC_PJ", 10)
    support(period, site)
