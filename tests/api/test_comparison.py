from decimal import Decimal

from tests.verification import steps
from tgo_portal.projects.actions.projects import update_project


def test_a_period_beside_the_last_verified(api, filled_period, activity, developer, verifier):
    project = activity.project
    assert api.get(f"periods/{filled_period.pk}/comparison").json()["verified_period"] is None
    steps.engage(project, verifier)
    steps.opine(steps.in_review(filled_period, verifier), verifier)
    project.owner = "A buyer"
    update_project(project=project, user=developer, reason="Sold")
    following = steps.year(activity, 2025, EG_PJ=365_000)

    found = api.get(f"periods/{following.pk}/comparison").json()
    owner = [{"label": "Project owner", "old": "Test owner", "new": "A buyer"}]
    assert (found["verified_period"], found["details"]) == (filled_period.pk, owner)
    assert [(one["fields"], one["reason"]) for one in found["amendments"]] == [(owner, "Sold")]
    used, generated = found["activities"][0]["levels"]
    assert (used["new"], Decimal(generated["new"]["value"])) == (None, 12_000)
