"""What 1.0.0 submitted keeps its figures, although today's rules correct or refuse its cases."""

from pathlib import Path

import pytest
from django.core.management import CommandError
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from tests.factories import developer_of
from tests.operations.commands import empty_the_site, manage
from tests.reports.test_bundle import mended, unzipped
from tests.verification import steps
from tgo_portal.accounts.models import Role, User
from tgo_portal.calculation.service import dossier_for
from tgo_portal.checks.service import run_checks
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.verification.brought_forward import drifts
from tgo_portal.verification.models import Submission
from tgo_portal.verification.what_if import what_if

FOLDER = Path(__file__).with_name("corrected")
CORRECTED = "Boiler: ER would be 20,974.00 tCO₂e instead of 21,400.00."
REFUSED = (
    "Farm: It would be refused: Share of manure that reaches the digester (MS_P) 2024",
    "Field: It would be refused: Freight carried (biomass) (BT.FR)",
)


def verified(path):
    return manage("verify", path, "--language", "en")


def test_a_corrected_bundle_verifies_and_is_told_the_correction():
    said = verified(FOLDER / "corrected.zip")
    assert "hashes match" in said
    assert CORRECTED in said
    assert "credits would be 20,974 instead of 21,400" in said


def test_a_refused_bundle_verifies_and_is_told_why():
    said = verified(FOLDER / "refused.zip")
    assert "hashes match" in said
    assert all(line in said for line in REFUSED)
    assert "Flares:" not in said


@pytest.mark.parametrize(
    ("name", "old", "new", "named"),
    [
        ("corrected", b'"value":"21400"', b'"value":"31400"', "BE_host 2023"),
        ("refused", b'"value":"900"', b'"value":"990"', "N_p"),
        # Claiming today's rules does not get the old figures past them.
        ("corrected", b'"rulings":', b'"rules":2,"rulings":', "recalculates to"),
        ("corrected", b'"rulings":', b'"rules":99,"rulings":', "a later release"),
    ],
)
def test_a_tampered_one_still_fails(name, old, new, named, tmp_path):
    members = unzipped((FOLDER / f"{name}.zip").read_bytes())
    assert old in members["dossier.json"]
    members["dossier.json"] = members["dossier.json"].replace(old, new, 1)
    (tmp_path / "bundle.zip").write_bytes(mended(members))
    with pytest.raises(CommandError, match=named):
        verified(tmp_path / "bundle.zip")


def page(client, route, *arguments):
    response = client.get(reverse(route, args=arguments), headers={"accept-language": "en"})
    assert response.status_code == 200, route
    return response


def check_submission(client, verifier, submission, lines):
    period, dossier = submission.period, submission.snapshot.dossier
    client.force_login(developer_of(period.project))
    shown = [
        page(client, route, period.pk) for route in ("calculation:results", "verification:period")
    ]
    for activity in dossier.activities:
        page(client, "grid:activity", period.pk, activity.id)
    client.force_login(verifier)
    shown.append(page(client, "verification:submission", submission.pk))
    for route in ("results", "inputs", "what_if", "changes"):
        page(client, f"verification:{route}", submission.pk)
    for response in shown:
        for line in lines:
            assertContains(response, line)
    assert what_if(dossier, [], 5).recalculates
    assert not drifts(submission)


@pytest.mark.django_db(transaction=True)
def test_its_site_opens_unchanged_and_both_sides_are_told(client, settings):
    empty_the_site()
    manage("restore", FOLDER / "backup.zip")
    manage("check_integrity")
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    verifier = User.objects.get(memberships__role=Role.VERIFIER)
    first, second, refused = Submission.objects.order_by("pk")
    check_submission(client, verifier, first, [CORRECTED])
    check_submission(client, verifier, second, ["deficit carried forward would be 326"])
    check_submission(client, verifier, refused, REFUSED)
    assert dossier_for(first.period).totals.total["credits"] == 21400
    assertContains(page(client, "verification:queue"), "rules differ")
    steps.opine(refused, verifier)  # its review can be finished

    # The open period takes today's rules and conditions, and inherits no corrected deficit.
    period = MonitoringPeriod.objects.get(start__year=2025)
    totals = dossier_for(period).totals
    assert (totals.deficit_in, totals.total["credits"]) == (0, 5000 - 426)
    assert "condition" in {error.code for error in run_checks(period).errors}
    client.force_login(developer_of(period.project))
    assertNotContains(page(client, "calculation:results", period.pk), "treat this version")
    for url in (period.project.get_absolute_url(), reverse("checks:period", args=[period.pk])):
        assertContains(client.get(url), "would correct or refuse")
        assert first.period in client.get(url).context["corrected"]
    ticks = dict.fromkeys(
        page(client, "projects:conditions", period.project_id).context["form"].fields, "on"
    )
    client.post(reverse("projects:conditions", args=[period.project_id]), ticks)
    assert "condition" not in {error.code for error in run_checks(period).errors}
