"""The register: each misstatement's tonnes, their sums, and what later versions corrected.

By hand, a MWh generated earns 0.9 × 3,600 × 0.0007168 / (35.9 × 0.4) × 28 = 4.528419 t, and a MWh
used costs 0.4682 t. The filled period generates 6,000 MWh and uses 96, so its ER is 27,125.5664.
"""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from tests import factories
from tests.logs.building import END_OF_2024, add, correct, make_log
from tests.methodologies.building import BIOMASS
from tests.verification import steps
from tests.verification.bundles import add_sites
from tgo_portal.logs.actions.rows import save_rows
from tgo_portal.projects.actions.activities import save_fixed_values
from tgo_portal.projects.setup import SetupValue
from tgo_portal.verification import integrity
from tgo_portal.verification.access import step_url
from tgo_portal.verification.actions import engagements, misstatements
from tgo_portal.verification.figures import StepAddress, inputs_of
from tgo_portal.verification.misstatements.register import Register
from tgo_portal.verification.models import DraftFinding, Misstatement


@pytest.fixture
def found(verifier):
    def record(submission, address, value, **more):
        return misstatements.record_misstatement(
            submission=submission, address=address, value=Decimal(value), user=verifier, **more
        )

    return record


@pytest.fixture
def resubmitted(verifier):
    def resubmit(submission, change):
        steps.send_back(submission, verifier)
        submission.period.refresh_from_db()
        change()
        return steps.in_review(submission.period, verifier)

    return resubmit


def tonnes(*figures):
    return [f"{figure:.2f}" for figure in figures]


def states(register):
    return [(one.state, *tonnes(one.corrected, one.uncorrected)) for one in register.entries]


def value_of(submission, parameter, slot=""):
    figures = inputs_of(submission.dossier).values()
    return next(f.address for f in figures if (f.step.name, f.step.slot) == (parameter, slot))


def url(name, submission, **query):
    return reverse(f"verification:{name}", args=[submission.pk], query=query)


def test_the_sums_are_gross_net_and_recalculated_together(reviewed, activity, engagement, found):
    found(reviewed, steps.cell(activity), 450_000)
    march = found(reviewed, steps.cell(activity), 400, unit="MWh")  # the same figure again
    found(reviewed, steps.cell(activity, "2024-04", "EC_PJ"), 6000)
    assert (march.name, march.submitted, march.value) == ("M-1", 500_000, 400_000)
    register = Register(reviewed, engagement)
    assert states(register) == [("uncorrected", "0.00", "-452.84"), ("uncorrected", "0.00", "0.94")]
    left = register.uncorrected
    assert tonnes(left.gross, left.net, register.threshold) == ["453.78", "-451.91", "1356.28"]
    assert (register.is_material, register.credits) == (False, 26_673)

    # 3/28 of BE is 2,911.13, but together BE is 5,900 × 0.161729 × 25 = 23,855.06 and PE is 44.01.
    found(reviewed, value_of(reviewed, "GWP_CH4"), 25)
    register = Register(reviewed, engagement)
    assert tonnes(register.uncorrected.net, register.change) == ["-3363.03", "-3314.51"]
    assert (register.is_material, register.credits) == (True, 23_811)


def test_errors_that_cancel_are_still_material_and_never_add_credits(
    reviewed, activity, engagement, found
):
    found(reviewed, steps.cell(activity), 100_000)
    found(reviewed, steps.cell(activity, "2024-04"), 910_000)
    register = Register(reviewed, engagement)
    assert tonnes(register.change, register.uncorrected.gross) == ["45.28", "3668.02"]
    assert (register.is_material, register.credits) == (True, 27_125)
    assert "above the threshold by itself" in register.words


def test_a_later_version_corrects_fully_partly_or_not(
    reviewed, activity, engagement, developer, found, resubmitted
):
    for month in ("01", "02", "03", "04", "05"):
        found(reviewed, steps.cell(activity, f"2024-{month}"), 400_000)
    found(reviewed, value_of(reviewed, "EF_EC_PJ", "2022"), "0.5")

    def change():
        months = [400_000, 440_000, 500_000, 390_000, 600_000]
        factories.fill(reviewed.period, activity, "EG_PJ", months)
        own = SetupValue("EF_EC_PJ", value="0.5", note="The supplier's letter")
        save_fixed_values(activity=activity, values=[own], user=developer)

    second = resubmitted(reviewed, change)
    register = Register(second, engagement)
    assert states(register) == [
        ("corrected", "-452.84", "0.00"),
        ("partly", "-271.71", "-181.14"),
        ("uncorrected", "0.00", "-452.84"),
        ("partly", "-452.84", "45.28"),
        ("uncorrected", "0.00", "-905.68"),
        ("corrected", "-3.05", "0.00"),  # 96 × (0.5 − 0.4682)
    ]
    assert (register.corrected.count, register.uncorrected.count) == (4, 4)
    assert register.credits == 24_858  # 5,500 × 4.528419 − 48
    assert {one.state for one in Register(reviewed, engagement).entries} == {"uncorrected"}


def slips(period, activity):
    factories.fill(period, activity, "EG_PJ", 500_000)
    log = make_log(activity, "EC_PJ", "entries", units={"amount": "MWh"}, until=END_OF_2024)
    days = {"2024-03-02": "10", "2024-03-09": "20", "2024-04-01": "40"}
    rows = add(log, *({"date": day, "amount": mwh, "ref": day[5:]} for day, mwh in days.items()))
    return rows, [StepAddress(activity.pk, f"EC_PJ[]#{row.pk}") for row in rows]


def test_a_row_and_its_month_are_counted_once(
    period, activity, engagement, verifier, found, resubmitted
):
    rows, (first, _second, april) = slips(period, activity)
    submission = steps.in_review(period, verifier)
    assert tonnes(found(submission, first, 110).effect) == ["-46.82"]
    found(submission, april, 50_000, unit="kWh")
    found(submission, steps.cell(activity, "2024-03", "EC_PJ"), 130, unit="MWh")
    register = Register(submission, engagement)
    assert tonnes(*(one.uncorrected for one in register.entries)) == ["0.00", "-4.68", "-46.82"]
    assert tonnes(register.uncorrected.gross, register.change) == ["51.50", "-51.50"]
    assert "includes this row" in register.entries[0].remark

    second = resubmitted(submission, lambda: correct(rows[0], "CAR-1", amount="110"))
    register = Register(second, engagement)
    assert [one.state for one in register.entries] == ["corrected", "uncorrected", "corrected"]
    assert tonnes(register.corrected.gross, register.change) == ["46.82", "-4.68"]


def test_a_row_that_is_entered_again_is_followed(
    period, activity, engagement, developer, verifier, found, resubmitted
):
    rows, addresses = slips(period, activity)
    submission = steps.in_review(period, verifier)
    found(submission, addresses[0], 0)
    found(submission, addresses[2], 140)

    def change():
        void = [rows[0].pk, rows[2].pk]
        save_rows(log=rows[0].log, void=void, reason="CAR-1", user=developer)
        add(rows[0].log, {"date": "2024-04-01", "amount": "40", "ref": "04-01"}, reason="Again")

    register = Register(resubmitted(submission, change), engagement)
    assert states(register) == [("removed", "4.68", "0.00"), ("uncorrected", "0.00", "-46.82")]


def test_a_dial_reading_moves_tonnes_between_years(project, activity, engagement, verifier, found):
    period = factories.make_period(project, date(2023, 12, 1), date(2024, 1, 31))
    factories.fill(period, activity, "EC_PJ", 0)
    log = make_log(activity, "EG_PJ", "register", settings={"multiplier": "1000"})
    dial = {"2023-11-30": "1000", "2023-12-31": "1500", "2024-01-31": "1700"}
    rows = add(log, *({"date": day, "reading": reading} for day, reading in dial.items()))
    submission = steps.in_review(period, verifier)
    new_year = StepAddress(activity.pk, f"EG_PJ[]#{rows[1].pk}")
    with pytest.raises(ValidationError, match="falls from 1,800 to 1,700"):
        found(submission, new_year, 1800)
    assert tonnes(abs(found(submission, new_year, 1400).effect)) == ["0.00"]
    assert Register(submission, engagement).credits_by_year == {2023: 1811, 2024: 1358}

    stated = {"submission": submission, "about": "Diesel was left out", "user": verifier}
    for _twice in range(2):
        misstatements.state_misstatement(effect=Decimal("-58.6"), year=2024, **stated)
    register = Register(submission, engagement)
    assert (register.credits_by_year, register.credits) == ({2023: 1811, 2024: 1299}, 3110)
    with pytest.raises(ValidationError, match="not in this period"):
        misstatements.state_misstatement(effect=Decimal(1), year=2025, **stated)


def test_figures_that_cannot_both_be_right_give_no_credits(
    project, activity, engagement, verifier, found, at_desk
):
    period = factories.make_period(project, end=date(2024, 1, 31))
    factories.fill(period, activity, "EC_PJ", 0)
    log = make_log(activity, "EG_PJ", "register")
    rows = add(
        log, {"date": "2023-12-31", "reading": "10"}, {"date": "2024-01-31", "reading": "90"}
    )
    submission = steps.in_review(period, verifier)
    for row, reading in zip(rows, (60, 40), strict=True):
        found(submission, StepAddress(activity.pk, f"EG_PJ[]#{row.pk}"), reading)
    register = Register(submission, engagement)
    assert (register.credits, register.is_material) == (None, True)
    assert "falls from 60 to 40" in at_desk.get(url("decision", submission)).text


def test_the_credits_that_remain_are_after_the_deficit(
    filled_period, activity, engagement, verifier, found
):
    steps.submit(steps.year(activity, 2023, EG_PJ=0, EC_PJ=100_000))  # ER is −561.84
    submission = steps.in_review(filled_period, verifier)
    found(submission, steps.cell(activity), 400_000)
    register = Register(submission, engagement)
    assert (register.credits_by_year, register.credits) == ({2024: 26_672}, 26_672 - 562)


def test_a_year_that_was_found_wrong_does_not_spread_to_the_others(
    project, activity, engagement, developer, verifier, found, resubmitted
):
    period = factories.make_period(project, date(2023, 12, 1), date(2024, 1, 31))
    factories.fill(period, activity, "EG_PJ", 500_000)
    factories.fill(period, activity, "EC_PJ", [100_000, 10_000])
    by_year = [
        SetupValue("EF_EC_PJ", slot=y, value="0.5", note="A letter") for y in ("2023", "2024")
    ]
    save_fixed_values(activity=activity, values=by_year, user=developer)
    first = steps.in_review(period, verifier)
    found(first, value_of(first, "EF_EC_PJ", "2024"), "0.7")
    own = [SetupValue("EF_EC_PJ", value="0.6", note="For every year")]
    second = resubmitted(
        first, lambda: save_fixed_values(activity=activity, values=own, user=developer)
    )
    assert states(Register(second, engagement)) == [("partly", "-1.00", "-1.00")]


@pytest.mark.parametrize(("used", "threshold", "percent"), [(0, "0.00", None), (1000, "0.28", 8)])
def test_an_er_of_zero_or_below(
    period, activity, engagement, verifier, found, used, threshold, percent
):
    factories.fill(period, activity, "EG_PJ", 0)
    factories.fill(period, activity, "EC_PJ", used)
    submission = steps.in_review(period, verifier)
    found(submission, steps.cell(activity, "2024-03", "EC_PJ"), used + 1000)
    register = Register(submission, engagement)
    assert tonnes(register.change, register.threshold) == ["-0.47", threshold]
    assert (register.percent and int(register.percent)) == percent
    assert (register.is_material, register.credits) == (True, 0)


def test_a_statement_of_emissions_has_no_credits(project, engagement, verifier, found, at_desk):
    route = [
        SetupValue("BT.D", "road", value="100"),
        SetupValue("BT.vehicle", "road", value="heavy"),
    ]
    activity = factories.make_activity(
        project, BIOMASS, sources=[("BT.FR", "road")], values=route, options={"scale": "small"}
    )
    period = factories.make_period(project, end=date(2024, 1, 31))
    factories.fill(period, activity, "BT.FR", 1000, "road")
    submission = steps.in_review(period, verifier)
    found(submission, value_of(submission, "BT.D"), 110)  # 10 km × 1,000 t × 129 g
    register = Register(submission, engagement)
    assert tonnes(register.change, register.percent) == ["-1.29", "10.00"]
    assert (register.credits, register.credits_by_year) == (0, {})
    assert "only states emissions" in at_desk.get(url("findings", submission)).text


def test_one_of_many_sites(project, engagement, verifier, found):
    period = factories.make_period(project, end=date(2024, 1, 31))
    sites = add_sites(period, 6)
    submission = steps.in_review(period, verifier)
    found(submission, steps.cell(sites[5], "2024-01"), 1000)
    register = Register(steps.fresh(submission), engagement)
    assert register.submission.is_by_site
    assert (tonnes(register.change), register.credits) == (["-22.64"], 72)  # 16 MWh are left


def test_from_what_if_to_a_car(period, activity, engagement, developer, verifier, at_desk):
    _rows, (first, *_others) = slips(period, activity)
    submission = steps.in_review(period, verifier)
    field = f"{first}|amount"
    assert f'name="{field}"' in at_desk.get(url("what_if", submission, add=str(first))).text
    same = {field: "110", str(steps.cell(activity)): "500 MWh"}
    assert "so that is no misstatement" in at_desk.post(url("what_if", submission, **same)).text
    assert not Misstatement.objects.exists()

    at_desk.post(url("what_if", submission, **{field: "110"}), {"note": "Our secret doubt"})
    page = url("misstatement", submission, number=1)
    at_desk.post(page, {"value": "117.24", "note": "Our secret doubt"})
    for _twice in range(2):
        at_desk.post(page, {"action": "draft"})
    draft = DraftFinding.objects.get()
    assert (draft.kind, draft.key) == ("CAR", first.key)
    assert draft.text == (
        "The report has 10 MWh, but 117.24 MWh was found. "
        "ER would change by −50.21 tCO₂e. Please correct it."
    )
    assert "Our secret doubt" in at_desk.get(page).text
    assert "Its draft CAR" in at_desk.get(url("findings", submission)).text
    row_page = step_url(submission.pk, *first)
    assert "117.24 MWh" in at_desk.get(row_page).text

    at_desk.force_login(developer)
    timeline = reverse("verification:timeline", args=[period.project_id])
    for address in (url("findings", submission), timeline, row_page):
        assert "117.24" not in at_desk.get(address).text
    assert not any("117.24" in message for message in steps.told(developer))


def test_stated_tonnes_stay_until_the_verifier_says_otherwise(
    reviewed, engagement, at_desk, resubmitted
):
    stated = {"about": "A flare was out", "sign": "-1", "tonnes": "2,000", "year": "2024"}
    at_desk.post(url("misstatement", reviewed), stated)
    second = resubmitted(reviewed, lambda: None)
    assert states(Register(second, engagement)) == [("uncorrected", "0.00", "-2000.00")]
    page = url("misstatement", second, number=1)
    assert "more than the whole" in at_desk.post(page, stated | {"remaining": "2001"}).text
    at_desk.post(page, stated | {"remaining": "500"})
    register = Register(second, engagement)
    assert states(register) == [("partly", "-1500.00", "-500.00")]
    assert register.credits == 26_625


def test_the_register_is_append_only_and_the_bodys_own(
    reviewed, activity, engagement, developer, verifier, found
):
    march = steps.cell(activity)
    refused = {
        "no such figure": (StepAddress(activity.pk, "ER@total"), 1, ""),
        "cannot be converted": (march, 1, "kg"),
    }
    for message, (address, value, unit) in refused.items():
        with pytest.raises(ValidationError, match=message):
            found(reviewed, address, value, unit=unit)
    first, amended = found(reviewed, march, 1), found(reviewed, march, 2)
    withdrawal = {"submission": reviewed, "reason": "Misread"}
    with pytest.raises(PermissionDenied):
        misstatements.withdraw_misstatement(misstatement=amended, user=developer, **withdrawal)
    with pytest.raises(ValidationError, match="amended or withdrawn meanwhile"):
        misstatements.withdraw_misstatement(misstatement=first, user=verifier, **withdrawal)
    misstatements.withdraw_misstatement(misstatement=amended, user=verifier, **withdrawal)
    assert found(reviewed, march, 3).name == "M-2"
    register = Register(reviewed, engagement)
    assert (len(register.history), len(register.entries), len(register.withdrawn)) == (4, 1, 1)
    assert list(integrity.faults()) == []

    engagements.end_engagement(engagement=engagement, user=developer)
    other = steps.engage(reviewed.project, factories.make_user("verifier"))
    assert Register(reviewed, other).history == []
