"""Seeded, fictional years of an ordinary plant under each methodology."""

from decimal import Decimal
from math import pi, sin
from typing import NamedTuple

from methodologies.engine.cells import Cell
from tests import factories
from tgo_portal.evidence.actions.attachments import add_evidence, attach
from tgo_portal.evidence.queries import cells_of
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings
from tgo_portal.projects.setup import SetupValue


def _swing(slot, by):
    return 1 + by * sin(2 * pi * int(slot[5:]) / 12)


def flow(monthly, season=0.2, noise=0.06):
    """A metered total, with a season, and less in a month that the period cuts."""
    return lambda random, slot, days: round(
        monthly * days / 30 * _swing(slot, season) * random.lognormvariate(0, noise), 2
    )


def level(usual, season=0.15, noise=0.12):
    return lambda random, slot, days: round(
        usual * _swing(slot, season) * random.lognormvariate(0, noise), 1
    )


def constant(value):
    return lambda random, slot, days: value


def standby(random, slot, days):
    """Diesel for a generator that seldom runs, bought by the drum."""
    return random.choice([0, 0, 0, 0, 200, 200, 400, 600])


def harvest(random, slot, days):
    """Four busy months, and a trickle for the rest of the year."""
    busy = slot[5:] in {"12", "01", "02", "03"}
    return flow(2000 if busy else 150, season=0)(random, slot, days)


def every_day(random, slot, days):
    return days


def most_days(random, slot, days):
    return max(days - random.choice([0, 0, 0, 1, 2]), 0)


class Plant(NamedTuple):
    code: str
    series: dict
    options: dict
    values: tuple = ()


PLANTS = {
    "landfill gas": Plant(
        "T-VER-S-METH-11-02",
        {
            ("EG_PJ", ""): flow(430_000),
            ("HG_PJ", ""): flow(90_000),
            ("V_CH4", ""): flow(4.6, season=0.35, noise=0.15),
            ("EC_PJ", ""): flow(8000, season=0.1, noise=0.03),
            ("FC_PJ", "diesel"): standby,
        },
        {"flare": "enclosed"},
    ),
    "animal feed": Plant(
        "T-VER-S-METH-09-07",
        {
            ("W", ""): flow(130, season=0.35),
            ("FC_PJ", "diesel"): standby,
            ("Q_ww", ""): flow(85),
            ("COD_inf", ""): level(9300),
            ("COD_eff", ""): level(620),
        },
        {"landfill": "managed_anaerobic", "landfill_model": "decay", "wastewater": "always"},
        (SetupValue("distance", value="80"),),
    ),
    "food donation": Plant(
        "T-VER-S-METH-09-09",
        {
            ("FSC", ""): flow(47, season=0.3, noise=0.12),
            ("FSC_i", "van"): flow(52, season=0.3, noise=0.12),
            ("D_PJ", "van"): constant(21.5),
            ("EC_S", ""): flow(1900),
        },
        {"landfill": "semi_aerobic", "landfill_model": "lifetime", "transport": "distance"},
        (
            SetupValue("R_FWC", slot="2024", value="5.6", sample_size=60),
            SetupValue("R_FWC", slot="2025", value="6.1", sample_size=64),
            SetupValue("R_FWC", slot="2026", value="4.9", sample_size=58),
            SetupValue("DD_BL", value="66"),
            SetupValue("DD_LE", value="30"),
            SetupValue("EF_tkm_BL", value="0.0475"),
            SetupValue("EF_tkm_LE", value="0.0653"),
            SetupValue("EF_tkm", "van", value="0.3805"),
        ),
    ),
    "swine": Plant(
        "T-VER-METH-WM-08",
        {
            ("N_p", "boar"): constant(30),
            ("N_da", "boar"): every_day,
            ("N_p", "sow"): constant(1166),
            ("N_da", "sow"): every_day,
            ("N_p", "fattening"): level(9000, season=0.1, noise=0.05),
            ("N_da", "fattening"): most_days,
            ("nd", ""): most_days,
            ("MS_BL", ""): constant(0.95),
            ("MS_P", ""): constant(0.95),
            ("EC_PJ", ""): flow(4300),
            ("FC_PJ", "diesel"): standby,
        },
        {"baseline": "volatile_solids", "herd_average": "period_days"},
        (SetupValue("EF_Grid_CM", value="0.52"),),
    ),
    "biomass": Plant(
        "T-VER-P-TOOL-02-02",
        {
            ("BE_host", ""): constant(9000),
            ("BR", "straw"): harvest,
            ("moisture", "straw"): constant(11),
            ("BRT.FR", "mill"): harvest,
        },
        {"scale": "small"},
        (
            SetupValue("EF_CO2_LE", value="0.101"),
            SetupValue("scenario", "straw", value="B3"),
            SetupValue("NCV_BR", "straw", value="13.57"),
            SetupValue("BRT.D", "mill", value="90"),
            SetupValue("BRT.vehicle", "mill", value="heavy"),
        ),
    ),
    "renewable electricity": Plant(
        "T-VER-S-METH-01-01",
        {
            ("EG_Grid", ""): flow(380_000),
            ("EG_Consumer", ""): flow(45_000),
            ("EC_PJ", ""): flow(3000, season=0.1, noise=0.03),
        },
        {},
        (SetupValue("EF_EG_RE", value="0.41"),),
    ),
    "entered": Plant(
        "ENTERED",
        {
            ("BE_entered", ""): constant(9000),
            ("PE_entered", ""): constant(400),
            ("LE_entered", ""): constant(0),
        },
        {},
    ),
}


def set_up(project, plant):
    activity = factories.make_activity(
        project, plant.code, sources=list(plant.series), options=plant.options, values=plant.values
    )
    return factories.register_meters(activity)


def run(period, activity, plant, random):
    """Fill the period, with evidence for everything."""
    changes, user = [], factories.developer_of(period.project)
    for series in activity.setup.requirements.readings:
        name = series.parameter.name, series.item
        for slot in series.slots(period.span):
            days = period.span.days_of_month(slot) if series.parameter.monthly else 0
            value = plant.series[name](random, slot, days)
            changes.append(ReadingChange(Cell(*name, slot), Decimal(str(value))))
    save_readings(period=period, activity=activity, changes=changes, user=user)
    support(period, activity)


def support(period, activity, places=None):
    user = factories.developer_of(activity.project)
    bills = add_evidence(project=activity.project, content=b"%PDF-1.7", name="bills.pdf", user=user)
    if period and places is None:
        support(None, activity)  # the choices in its set-up
    places = cells_of(activity, period) if places is None else [Cell(*place) for place in places]
    attach(evidence=bills, activity=activity, period=period, cells=places, user=user)
