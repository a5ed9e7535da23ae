"""1,000 kWh generated earns 4.528 t. 10,000 kWh used costs 4.682 t from 2023."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse
from django.utils import timezone
from pytest_django.asserts import assertContains

from tests.api.calling import Caller, token_of
from tests.dashboard.test_credits import by_year, rows, sheets
from tests.factories import fill, make_period, make_user
from tests.factors.builders import release
from tests.verification import steps
from tests.verification.steps import told
from tgo_portal.accounts.models import Role
from tgo_portal.projects.amendments import AmendmentFinder
from tgo_portal.verification import integrity
from tgo_portal.verification.access import last_verified_before
from tgo_portal.verification.actions.engagements import end_engagement
from tgo_portal.verification.actions.submissions import certify
from tgo_portal.verification.actions.ticks import tick, tick_as_seen
from tgo_portal.verification.actions.withdrawals import withdraw_opinion
from tgo_portal.verification.models import Decision, Proposal
from tgo_portal.verification.opinions.concerns import concerns_of
from tgo_portal.verification.opinions.work import VerificationWork


def certificate(submission, tonnes, user):
    today = timezone.localdate()
    certify(submission=submission, reference="T-1", tonnes=tonnes, certified_on=today, user=user)


def concerns(submission, engagement):
    return [concern.code for concern in concerns_of(VerificationWork(submission, engagement))]


def withdraw(decision, user):
    withdraw_opinion(decision=Decision.objects.get(pk=decision.pk), reason="Forged", user=user)


@pytest.fixture
def two_years(project, activity, engagement, verifier):
    """2022 leaves a deficit of 12. Then 2023 earns 543 and half of 2024 earns 271."""
    steps.opine(
        steps.in_review(steps.year(activity, 2022, EG_PJ=0, EC_PJ=2000), verifier), verifier
    )
    period = make_period(project, date(2023, 1, 1), date(2024, 6, 30))
    fill(period, activity, "EG_PJ", 10_000)
    fill(period, activity, "EC_PJ", 0)
    return steps.in_review(period, verifier)


def test_each_concern_needs_a_reason_that_is_kept(reviewed, engagement, activity, verifier, admin):
    steps.misstate(reviewed, verifier, steps.cell(activity), 210_000)  # 4.8% of ER
    assert concerns(reviewed, engagement) == ["coverage"]
    steps.misstate(reviewed, verifier, steps.cell(activity), 190_000)  # 5.2%
    release(admin, "grid", "0.44", 2024)
    with pytest.raises(ValidationError) as refusal:
        steps.opine(reviewed, verifier, reasons={"coverage": "Read on site", "material": " "})
    assert set(refusal.value.message_dict) == {"reason_material", "reason_factor"}
    steps.opine(reviewed, verifier)
    coverage, material, factor = Proposal.objects.get().stated_reasons
    assert (coverage.concern.en[:7], coverage.reason) == ("Only 0%", "The risk is low")
    assert "threshold of 1,356.28 tCO₂e" in material.concern.en
    assert "change by −1,403.81 tCO₂e" in material.concern.en
    assert "2567" in factor.concern.th


def test_coverage_is_enough_from_a_quarter_of_the_tonnes(reviewed, engagement, activity, verifier):
    for month, expected in (
        (1, True),
        (2, True),
        (3, True),
        (4, False),
    ):  # 8.3% each, less a little
        tick(submission=reviewed, addresses=[steps.cell(activity, f"2024-0{month}")], user=verifier)
        assert ("coverage" in concerns(reviewed, engagement)) == expected


def test_a_difference_is_a_concern_until_it_is_followed_up(
    reviewed, engagement, activity, verifier
):
    march = steps.cell(activity)
    tick_as_seen(submission=reviewed, address=march, user=verifier, differs=True, note="No stamp")
    assert concerns(reviewed, engagement) == ["coverage", "differences"]
    steps.find(reviewed, verifier, about=march)
    assert concerns(reviewed, engagement) == ["coverage"]


def test_a_deficit_that_an_opinion_cannot_raise_is_a_concern(activity, engagement, verifier):
    submission = steps.in_review(steps.year(activity, 2023, EG_PJ=0, EC_PJ=20_000), verifier)
    steps.misstate(submission, verifier, steps.cell(activity, "2023-03", "EC_PJ"), 25_000)
    *_, concern = concerns_of(VerificationWork(submission, engagement))
    assert "from 113 to 115 tCO₂e" in concern.words.en  # 240 and 245 MWh


def test_no_year_is_verified_for_more_than_its_claim(two_years, verifier):
    for tonnes, reasons, refused in [
        ({2023: 532}, "Why", "between 0 and the 531"),
        ({2023: 500, 2024: 272}, "Why", "between 0 and the 271"),
        ({2025: 1}, "Why", "between 0 and the 0"),
        ({2023: -1}, "Why", "between 0"),
        ({2023: Decimal("1.5")}, "Why", "whole tonnes"),
        ({2023: 530}, " ", "Say why"),
    ]:
        with pytest.raises(ValidationError, match=refused):
            steps.opine(two_years, verifier, tonnes=tonnes, reduction_reasons=reasons)
    assert steps.opine(two_years, verifier, tonnes={2023: 531, 2024: 271}).reduction is None


def test_the_verified_tonnes_are_shown_and_certified(
    two_years, activity, verifier, developer, client
):
    steps.misstate(two_years, verifier, steps.cell(activity, "2023-03"), 11_000)  # understated
    steps.misstate(two_years, verifier, steps.cell(activity, "2024-03"), 0)
    client.force_login(verifier)
    page = reverse("verification:decision", args=[two_years.pk])
    offered = {field.name: field.value() for field in client.get(page).context["form"].year_fields}
    assert offered == {"tonnes_2023": "531", "tonnes_2024": "226"}  # 50 MWh, not 60
    assertContains(client.get(page), "An opinion can verify only 757 of them")  # of 761
    entered = {"outcome": "verified", "final": "on", "reduction_reasons": "No March invoice"}
    entered |= {"reason_coverage": "Seen on site", "reason_material": "It is taken off"}
    assertContains(client.post(page, entered | {"tonnes_2023": "531"}), "This field is required")
    client.post(page, entered | offered)
    assertContains(client.get(reverse("verification:queue")), "757")

    client.force_login(developer)
    period, project = two_years.period, two_years.project
    assert by_year(client) == {2022: [0, 0, 0, 0], 2023: [0, 0, 531, 0], 2024: [0, 0, 226, 0]}
    for url in ("/", project.get_absolute_url(), period.get_absolute_url()):
        assertContains(client.get(url), "757")
    assertContains(client.get(reverse("verification:period", args=[period.pk])), "No March invoice")
    with pytest.raises(ValidationError, match="verified credits, 757"):
        certificate(two_years, 758, developer)
    certificate(two_years, 750, developer)
    assert [row[7:12] for row in rows(sheets(client)[2])[1:3]] == [
        [543, -12, 0, -7, 524],
        [271, 0, -45, 0, 226],
    ]
    listed = Caller(token_of(developer)).get(f"projects/{project.pk}/credits").json()
    last = listed["items"][-1]
    assert [last[name] for name in ("claimed", "verified", "credits")] == [802, 757, 750]
    assert last["years"] == {"2023": 524, "2024": 226}


def test_nothing_at_all_may_be_verified(reviewed, verifier, developer, signed_in):
    steps.opine(reviewed, verifier, tonnes={2024: 0}, reduction_reasons="No meter")
    assert by_year(signed_in) == {2024: [0, 0, 0, 0]}
    page = signed_in.get(reverse("verification:period", args=[reviewed.period_id]))
    assertContains(page, "Credits of 0 tCO₂e are verified.")
    with pytest.raises(ValidationError, match="verified credits, 0"):
        certificate(reviewed, 1, developer)


def test_a_former_body_withdraws_a_certified_opinion(
    reviewed, engagement, project, verifier, developer, client
):
    decision = steps.opine(reviewed, verifier, tonnes={2024: 27_000}, reduction_reasons="March")
    certificate(reviewed, 26_000, developer)
    end_engagement(engagement=engagement, user=developer)
    steps.engage(project, successor := make_user(Role.VERIFIER))
    for user in (successor, developer):
        with pytest.raises(PermissionDenied):
            withdraw(decision, user)
    client.force_login(verifier)
    entered = {"withdraw": "1", "reason": "The invoices were forged", "certain": "on"}
    page = client.post(reverse("verification:decision", args=[reviewed.pk]), entered, follow=True)
    assertContains(page, "The invoices were forged")
    with pytest.raises(ValidationError, match="already been withdrawn"):
        withdraw(decision, verifier)

    for user in (developer, verifier, successor):
        assert "Withdrew the opinion on version 1" in told(user)[0]
    with pytest.raises(ValidationError, match="Returned"):
        certificate(reviewed, 1, developer)
    assert last_verified_before(project, date(2025, 1, 1)) is None
    assert AmendmentFinder(project).verified == []
    client.force_login(developer)
    assert by_year(client) == {2024: [27_125, 0, 0, 0]}
    assert list(integrity.faults()) == []

    again = steps.in_review(reviewed.period, successor)
    client.force_login(successor)
    assertContains(client.get(again.get_absolute_url()), "TGO had issued 26,000 tCO₂e")
    steps.opine(again, successor)
    client.force_login(developer)
    assert by_year(client) == {2024: [0, 0, 27_125, 0]}
    certificate(again, 27_100, developer)  # a new certificate, and no correction of the first
    timeline = client.get(reverse("verification:timeline", args=[project.pk]))
    assert timeline.context["actions"][0][0].changes == []
    assert list(integrity.faults()) == []


def test_later_periods_wait_for_a_withdrawn_one(two_years, activity, verifier):
    first = Decision.objects.get()
    withdraw(first, verifier)
    with pytest.raises(ValidationError, match="must have its opinion first"):
        steps.opine(two_years, verifier)
    period = first.submission.period
    period.refresh_from_db()
    fill(period, activity, "EC_PJ", 4000)
    steps.opine(steps.in_review(period, verifier), verifier)
    with pytest.raises(ValidationError, match="deficit brought forward is no longer 12"):
        steps.opine(two_years, verifier)
