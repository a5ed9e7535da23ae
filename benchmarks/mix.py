"""The projects of a made-up country: this mix of the demo's, over and over."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from methodologies.engine.period import Period
from tgo_portal.demo import plans
from tgo_portal.demo.plans import ProjectPlan

YEARS = range(2019, 2026)
SEVEN_YEARS = Period(date(YEARS[0], 1, 1), date(YEARS[-1], 12, 31))


class ActivityKind(NamedTuple):
    plan: ProjectPlan
    yearly: bool = True  # otherwise it has never submitted, and one period covers all seven years
    consulted: bool = False  # run by the one consultancy, whose list of projects is the longest

    @property
    def spans(self) -> list[Period]:
        years = [Period(date(year, 1, 1), date(year, 12, 31)) for year in YEARS]
        return years if self.yearly else [SEVEN_YEARS]


_LANDFILL_ALONE = replace(plans.LANDFILL_GAS, activities=plans.LANDFILL_GAS.activities[:1])

MIX = (
    *(ActivityKind(plan, consulted=True) for plan in plans.PROJECTS),
    *(ActivityKind(plan) for plan in plans.PROJECTS),
    ActivityKind(_LANDFILL_ALONE),
    ActivityKind(plans.ANIMAL_FEED),
    ActivityKind(plans.BIOMASS),
    ActivityKind(_LANDFILL_ALONE, yearly=False),
)
ACTIVITIES = sum(len(kind.plan.activities) for kind in MIX)
