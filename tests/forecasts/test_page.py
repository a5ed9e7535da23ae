"""The forecast page, for one site and for many."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from tests import factories
from tests.api.calling import Caller, token_of
from tgo_portal.forecasts.models import ForecastQuantity
from tgo_portal.forecasts.quantities import YearlyQuantity
from tgo_portal.projects.setup import EVERY_DAY, SetupValue

from .designing import GENERATED, USED, expect, forecast_of, page_of, words

YEARLY = 6000 * GENERATED - 96 * USED  # 27,125.57


def save(client, activity, do="save", query=None, **typed):
    data = {f"{activity.pk}|{name.replace('__', '||')}": text for name, text in typed.items()}
    address = page_of(activity.project, **query or {})
    return client.post(address, data | {"do": do}, follow=True)


def test_a_project_in_design_is_led_to_its_forecast_and_can_claim_nothing(signed_in, planned):
    home = words(signed_in.get("/"))
    assert "Work on the forecast" in home
    assert "In design" in home
    assert "27,1" not in home
    with pytest.raises(ValidationError, match="still in design"):
        factories.make_period(planned.project, date(2027, 1, 1), date(2027, 12, 31))


def test_quantities_growth_and_a_single_year_give_the_table(signed_in, activity):
    typed = {"EG_PJ__value": "6,000 MWh", "EG_PJ__growth": "−10%", "EG_PJ__2027": "1000000"}
    page = words(save(signed_in, activity, EC_PJ__value="0", **typed))
    first = (6000 * 184 / 365 + 1000 * 181 / 365) * GENERATED
    third = (6000 * 0.9**2 * 184 / 366 + 6000 * 0.9**3 * 181 / 365) * GENERATED
    assert f"1 Jul 2026 – 30 Jun 2027 {first:,.2f} 0.00 0.00 {first:,.2f}" in page
    assert f"1 Jul 2028 – 30 Jun 2029 {third:,.2f}" in page
    assert "Size Small-scale" in page  # the third year passes 20,000, though the average does not
    assert forecast_of(activity.project).average["ER"] < 20_000


def test_a_missing_quantity_is_not_zero(signed_in, activity):
    page = words(save(signed_in, activity, EG_PJ__value="6000000", EC_PJ__value=""))
    assert "has no figures until" in page
    assert "27,1" not in page
    assert "Register this forecast" not in page
    refused = signed_in.get(page_of(activity.project, "file", kind="pdf"), follow=True)
    assert "once the forecast is complete" in words(refused)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"EG_PJ__value": "5 kg"}, "kg"),
        ({"EG_PJ__value": "-5"}, "negative"),
        ({"EG_PJ__value": "", "EG_PJ__growth": "3"}, "Growth needs a quantity"),
        ({"EG_PJ__value": "5", "EG_PJ__growth": "-100"}, "above −100"),
        ({"EG_PJ__value": "5", "EG_PJ__basis": "x" * 301}, "300"),
    ],
)
def test_a_bad_figure_saves_nothing_and_stays_in_the_form(signed_in, activity, typed, cause):
    response = save(signed_in, activity, EC_PJ__value="4321", **typed)
    assert cause in words(response).partition("Nothing was saved.")[2].partition("Save and")[0]
    assert 'value="4321"' in response.content.decode()
    assert not ForecastQuantity.objects.exists()


def test_the_inputs_that_matter_and_the_trace(signed_in, planned):
    page = words(signed_in.get(page_of(planned.project)))
    assert f"own value +{600 * GENERATED:,.2f} +10.0%" in page
    assert f"own value −{9.6 * USED:,.2f}" in page
    address = reverse("forecasts:step", args=[planned.project_id, planned.pk])
    assert f"{YEARLY:,.2f}" in words(signed_in.get(address, {"step": "ER@2027"}))


def test_a_herd_grows_and_may_stay_in_its_pens_every_day(project):
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    methods = [["N_da", "sow", EVERY_DAY]]
    farm = factories.make_activity(
        project, "T-VER-METH-WM-08", sources=[("N_p", "sow")], options=options, methods=methods
    )
    herd = YearlyQuantity(Decimal(1000), growth=Decimal(10))
    expect(farm, N_p__sow=herd, nd=350, MS_BL=1, MS_P=1)
    years = forecast_of(project).activities[0].years
    assert years[2029]["ER"] / years[2027]["ER"] == pytest.approx(Decimal("1.21"))


def test_a_survey_is_assumed_without_becoming_a_fixed_value(project):
    options = {"landfill": "unmanaged_deep", "landfill_model": "lifetime", "transport": "fuel"}
    values = [SetupValue(name, value="50") for name in ("DD_BL", "DD_LE")]
    values += [SetupValue(name, pick="garbage_6w_100") for name in ("EF_tkm_BL", "EF_tkm_LE")]
    sources = [("FC_PJ", "diesel")]
    bank = factories.make_activity(
        project, "T-VER-S-METH-09-09", sources=sources, options=options, values=values
    )
    expect(bank, FSC=600, FC_PJ__diesel=0)
    assert {fault.parameter for fault in forecast_of(project).activities[0].faults} == {"R_FWC"}
    expect(bank, R_FWC=5)
    assert forecast_of(project).is_complete
    assert not bank.fixed_values.filter(parameter="R_FWC").exists()


def test_a_site_that_starts_late_counts_only_its_own_days(planned):
    late = factories.make_activity(planned.project, first_day=date(2027, 10, 1))
    expect(late, EG_PJ=3_650_000, EC_PJ=0)
    first, second = forecast_of(planned.project).crediting_years[:2]
    assert float(first.figures["ER"]) == pytest.approx(YEARLY)
    both = YEARLY * (184 / 365 + 182 / 366) + 3650 * GENERATED * (92 / 365 + 182 / 366)
    assert float(second.figures["ER"]) == pytest.approx(both)


def test_a_site_that_closes_early_takes_the_newest_grid_factor_too(developer):
    days = {"start": date(2021, 1, 1), "end": date(2027, 12, 31)}
    project = factories.make_project(developer, expected=None, **days)
    closed = factories.make_activity(project, last_day=date(2021, 12, 31))
    expect(closed, EG_PJ=0, EC_PJ=1000)
    assert float(forecast_of(project).total["PE"]) == pytest.approx(USED)  # 2022's, not 0.4857


def test_a_notice_that_every_year_repeats_is_listed_once(signed_in, project):
    options = {"baseline": "volatile_solids", "herd_average": "period_days"}
    farm = factories.make_activity(
        project, "T-VER-METH-WM-08", sources=[("N_p", "sow")], options=options
    )
    expect(farm, N_p__sow=1000, N_da__sow=365, nd=350, MS_BL=1, MS_P=1)
    page = words(signed_in.get(page_of(project)))
    assert page.count("The document itself fixes 25") == 1
    assert "More notices like this one: 7." in page


def test_a_new_figure_loses_the_basis_that_the_portal_wrote_for_the_old_one(activity):
    def bases_after(generated, used):
        expect(
            activity,
            EG_PJ=YearlyQuantity(Decimal(generated), basis=assumed),
            EC_PJ=YearlyQuantity(Decimal(used), basis="Last year's bills"),
        )
        return dict(ForecastQuantity.objects.values_list("parameter", "basis"))

    assumed = "ค่าที่ระบบสมมติไว้ในการประเมินเบื้องต้น ยังต้องตรวจสอบ"
    assert bases_after(900, 10)["EG_PJ"] == bases_after(900, 20)["EG_PJ"] == assumed
    assert bases_after(800, 30) == {"EG_PJ": "", "EC_PJ": "Last year's bills"}


def test_a_bundle_takes_one_sites_quantities_and_then_a_pasted_table(signed_in, project):
    sites = [factories.make_activity(project, name=f"Site {n}") for n in range(6)]
    expect(sites[1], EG_PJ=2_000_000)
    typed = {"EG_PJ__value": "1000000", "EC_PJ__value": "0"}
    response = save(signed_in, sites[0], "share", {"site": sites[0].pk}, **typed)
    assert f"average a year {7000 * GENERATED:,.2f}" in words(response)
    heading = response.context["table_form"].initial["table"].splitlines()[0]

    def paste(*rows):
        data = {"do": "table", "table": "\r\n".join([heading, *rows])}
        return words(signed_in.post(page_of(project), data, follow=True))

    refused = paste("Site 2\t5,000,000\t", "Site 9\t1\t1", "Site 3\tmany\t")
    assert "no site named “Site 9”" in refused
    assert "Site 3, Net electricity" in refused
    assert f"average a year {7000 * GENERATED:,.2f}" in refused
    assert f"average a year {11_000 * GENERATED:,.2f}" in paste("Site 2\t5,000,000\t")


def test_the_api_gives_the_forecast_and_a_case_that_gives_it_again(developer, planned):
    api = Caller(token_of(developer))
    data = api.get(f"projects/{planned.project_id}/forecast").json()
    assert (data["in_design"], data["version"], data["size"]) == (True, None, "small")
    assert float(data["crediting_years"][0]["ER"]) == pytest.approx(YEARLY)
    again = api.post("calculate", data["activities"][0]["case"]).json()
    assert float(again["total"]["ER"]) == pytest.approx(7 * YEARLY)
