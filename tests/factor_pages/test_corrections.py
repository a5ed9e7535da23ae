"""A correction finds the versions that used the old value, and a new fuel needs both factors."""

from datetime import date

from django.urls import reverse

from tests.factories import make_activity, make_user
from tests.factors.builders import draft, release, starter
from tests.verification import steps
from tgo_portal.accounts.models import Role
from tgo_portal.calculation.actions import index_factors_where_missing
from tgo_portal.calculation.models import UsedFactors
from tgo_portal.calculation.used_factors import outdated_versions
from tgo_portal.factor_requests.actions import ask_for_factor
from tgo_portal.factors.models import FactorSeries
from tgo_portal.factors.publication_plans import plan_for
from tgo_portal.projects.missing_factors import MissingFactor
from tgo_portal.verification import integrity
from tgo_portal.verification.actions.engagements import end_engagement

LISTED = "Submitted periods that used the old value"


def concerned(admin, *args, **fields):
    plan = plan_for(draft(admin, *args, **fields))
    found = outdated_versions(plan.superseded, plan.after)
    return [str(factor.value) for version in found for factor in version.used]


def test_only_a_change_of_a_used_figure_lists_a_version(filled_period, verifier, admin):
    """2024 takes the GWP of 28, and falls back on 2022's grid factor."""
    steps.engage(filled_period.project, verifier)
    submission = steps.in_review(filled_period, verifier)
    UsedFactors.objects.all().delete()
    assert "index of the factors" in next(integrity.faults())
    index_factors_where_missing()

    assert concerned(admin, "grid", "0.47", 2022) == ["0.4682"]
    assert concerned(admin, "grid", "0.4682", 2022) == []
    assert concerned(admin, "grid", "0.48", 2021) == []
    assert concerned(admin, "gwp_ch4", "27", starts=date(2025, 1, 1)) == []
    release(admin, "gwp_ch4", "27", starts=date(2025, 1, 1), reason="A new report")
    assert concerned(admin, "gwp_ch4", "29", 2024) == ["28"]  # by now a copy of the one it used
    steps.send_back(submission, verifier)
    assert concerned(admin, "grid", "0.47", 2022) == []


def test_the_body_that_verified_and_the_present_one_are_told(
    filled_period, developer, verifier, admin, client
):
    project, successor = filled_period.project, make_user(Role.VERIFIER)
    engagement = steps.engage(project, verifier)
    steps.opine(steps.in_review(filled_period, verifier), verifier)
    end_engagement(engagement=engagement, user=developer)
    steps.engage(project, successor)
    old = starter("grid", "0.4682")
    client.force_login(admin)
    preview = reverse("factor_pages:publish", args=[draft(admin, "grid", "0.47", 2022).pk])
    assert LISTED in client.get(preview).text

    new = release(admin, "grid", "0.47", 2022, reason="Misread")
    for user in (verifier, successor):
        assert "used a value that has been corrected" in steps.told(user)[0]
        assert "0.4682" in steps.told(user)[0]
    for factor in (old, new):
        assert LISTED in client.get(factor.get_absolute_url()).text
    client.force_login(developer)
    assert LISTED not in client.get(new.get_absolute_url()).text


def test_a_new_fuel_is_offered_with_its_second_factor(project, developer, admin, client):
    def offered(activity):
        client.force_login(developer)
        return "Rice spirit" in client.get(reverse("projects:sources", args=[activity.pk])).text

    fuel = {"item": "spirit", "label_en": "Rice spirit", "label_th": "เหล้าข้าว"}
    release(admin, "ncv", "30", unit="MJ/L", **fuel)
    other = make_activity(project)
    using = make_activity(project, sources=[("FC_PJ", "spirit")], fuel_units={"spirit": "L"})
    assert (offered(other), offered(using)) == (False, True)
    client.force_login(admin)
    assert "/ef_co2/add/?item=spirit" in client.get(reverse("factor_pages:home")).text
    release(admin, "ef_co2", "70000", **fuel)
    assert offered(other)


def test_a_request_for_a_new_fuel_stays_open_until_it_is_offered(activity, developer, admin):
    missing = MissingFactor(FactorSeries.NCV, "Rice spirit", "MJ/L")
    ask_for_factor(activity=activity, missing=missing, user=developer)
    fuel = {"item": "spirit", "label_en": "Rice spirit", "label_th": "เหล้าข้าว"}
    release(admin, "ncv", "30", unit="MJ/L", **fuel)
    assert steps.told(developer) == []
    release(admin, "ef_co2", "70000", **fuel)
    assert "Choose “Rice spirit” in the set-up" in steps.told(developer)[0]
