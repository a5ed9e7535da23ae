"""The Checks tab calls a period ready only when it can be submitted."""

from django.urls import reverse

from tests.grid.pages import year

from . import steps

READY = "The period is ready to submit"


def test_checks_names_what_else_is_in_the_way(signed_in, filled_period, verifier):
    url, project = reverse("checks:period", args=[filled_period.pk]), filled_period.project
    assert "No verification body is engaged." in signed_in.get(url).text  # beside the warnings

    steps.explain_all(filled_period)
    page = signed_in.get(url).text
    assert READY not in page
    assert reverse("verification:engagements", args=[project.pk]) in page

    steps.engage(project, verifier)
    assert READY in signed_in.get(url).text

    year(project, 2023)
    page = signed_in.get(url).text
    assert READY not in page
    assert "must be submitted first" in page
