"""The demo's project in design: a forecast for next year, and the start of its PDD."""

from datetime import date
from decimal import Decimal

from django.utils import timezone

from methodologies.engine.cells import SeriesKey
from tgo_portal.accounts.models import Organisation, User
from tgo_portal.forecasts.actions.narratives import save_narratives
from tgo_portal.forecasts.actions.quantities import save_quantities
from tgo_portal.forecasts.quantities import YearlyQuantity
from tgo_portal.projects.actions.projects import create_project
from tgo_portal.projects.models import CreditingPeriod, Project
from tgo_portal.projects.setup import SetupValue
from tgo_portal.projects.terms import last_day

from .building import add_activity
from .plans import FICTION, ActivityPlan, TypicalReading, fictional_details

_DETAILS = fictional_details(
    "เศษอาหารโรงอาหารมหาวิทยาลัยตัวอย่าง", "Sample University canteen food to feed", "การจัดการขยะมูลฝอย"
)
_ACTIVITY = ActivityPlan(
    name="จุดรวบรวมเศษอาหาร",
    code="T-VER-S-METH-09-07",
    options={"landfill": "managed_anaerobic", "landfill_model": "decay"},
    levels=(TypicalReading("W", 75), TypicalReading("EC_PJ", 800)),
    values=(SetupValue("distance", value="25", note=FICTION),),
)
_ACTIVITIES = (
    "ปัจจุบันเศษอาหารจากโรงอาหารทั้งหกแห่งถูกส่งไปฝังกลบ โครงการจะ\n\n"
    "- คัดแยกและกรองน้ำออกจากเศษอาหารทุกวัน\n"
    "- ชั่งน้ำหนัก แล้วส่งให้ฟาร์มสุกรภายในวันเดียวกัน"
)


def design(organisation: Organisation, user: User) -> Project:
    start = date(timezone.localdate().year + 1, 7, 1)
    project = Project(organisation=organisation, preparer=user.name, **_DETAILS)
    crediting = CreditingPeriod(start=start, end=last_day(start, 7))
    create_project(project=project, crediting_period=crediting, user=user)
    activity = add_activity(project, _ACTIVITY, user)
    quantities = {
        SeriesKey(level.parameter): YearlyQuantity(
            Decimal(level.usual * 12), growth=Decimal(3), basis=FICTION
        )
        for level in _ACTIVITY.levels
    }
    save_quantities(activity=activity, crediting_period=crediting, quantities=quantities, user=user)
    save_narratives(crediting_period=crediting, texts={"activities": _ACTIVITIES}, user=user)
    return project
