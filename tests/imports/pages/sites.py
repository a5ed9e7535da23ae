"""The activities of the fictional users whose workbooks are in tests/journeys."""

from datetime import date
from pathlib import Path

from tests import factories
from tgo_portal.projects.setup import SetupValue

JOURNEYS = Path(__file__).parents[2] / "journeys"
VEHICLES = {"กระบะ": "0.2706", "มอเตอร์ไซค์": "0.5", "รถห้องเย็น": "0.35"}  # kgCO2/tkm, made up


def fiscal_2568(project):
    return factories.make_period(project, date(2024, 10, 1), date(2025, 9, 30))


def pig_farm(project, name="ฟาร์มสมมติ", *, herds=("sow", "fattening"), meters=("EG_PJ", "EC_PJ")):
    return factories.make_activity(
        project,
        "T-VER-METH-WM-08",
        name=name,
        options={
            "baseline": "electricity" if "EG_PJ" in meters else "volatile_solids",
            "herd_average": "period_days",
        },
        sources=[*(("N_p", herd) for herd in herds), *meters],
        values=[SetupValue("EF_Grid_CM", value="0.5", note="A test")] if meters else [],
    )


def food_bank(project):
    values = {"R_FWC": "5", "DD_BL": "40", "EF_tkm_BL": "0.1", "DD_LE": "20"}
    return factories.make_activity(
        project,
        "T-VER-S-METH-09-09",
        name="ธนาคารอาหารสมมติ",
        options={
            "transport": "distance",
            "landfill": "managed_anaerobic",
            "landfill_model": "lifetime",
        },
        sources=[("FSC_i", vehicle) for vehicle in VEHICLES],
        values=[
            *(SetupValue(name, value=value, note="A test") for name, value in values.items()),
            *(SetupValue("EF_tkm", one, value=VEHICLES[one], note="A test") for one in VEHICLES),
        ],
    )
