"""The demo's saved quick estimate. Its price and costs are as fictional as the rest."""

from methodologies import catalogue
from tgo_portal.accounts.models import Organisation
from tgo_portal.quick_estimates.actions import save_estimate
from tgo_portal.quick_estimates.models import QuickEstimate
from tgo_portal.quick_estimates.page import EstimatePage

ANSWERS = {
    "figure:W:": "3",
    "rate:figure:W:": "day",
    "figure:distance:": "35",
    "option:landfill": "unmanaged_deep",
    "price": "200",
    "investment": "150,000",
    "yearly_cost": "40,000",
}


def add_quick_estimate(organisation: Organisation) -> None:
    methodology = catalogue.find("T-VER-S-METH-09-07")
    page = EstimatePage(methodology, ANSWERS)
    estimate = QuickEstimate(
        organisation=organisation,
        name="เศษอาหารจากตลาดสดเลี้ยงสัตว์ (ข้อมูลและราคาสมมติ)",
        code=methodology.code,
        version=methodology.version,
        answers=page.answers(),
        yearly_er=page.yearly_reduction,
    )
    save_estimate(estimate=estimate)
