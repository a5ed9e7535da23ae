"""The size class that a forecast's reduction gives."""

from decimal import Decimal
from typing import NamedTuple

from tgo_portal.projects.models import Project

from .records import Forecast

MICRO_SCALE, SMALL_SCALE = Decimal(20_000), Decimal(60_000)  # tCO2e a year, at most


class SizeClass(NamedTuple):
    size: Project.Size
    highest: Decimal  # the ER of the highest crediting year


def size_class(forecast: Forecast) -> SizeClass:
    """Judge by the highest crediting year, since monitoring holds every year against the limit."""
    yearly = (row.figures["ER"] for row in forecast.crediting_years)
    highest = max(forecast.average["ER"], *yearly)  # the average, if no year is a whole one
    if highest <= MICRO_SCALE:
        return SizeClass(Project.Size.MICRO, highest)
    return SizeClass(Project.Size.SMALL if highest <= SMALL_SCALE else Project.Size.LARGE, highest)
