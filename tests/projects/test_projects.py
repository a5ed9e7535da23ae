from datetime import date

import pytest
from django.urls import reverse

from tgo_portal.audit.models import Entry
from tgo_portal.projects.models import Project

DETAILS = {
    "title_th": "โครงการทดสอบ",
    "owner": "Test owner",
    "location": "Test province",
    "project_type": "Waste",
    "track": "standard",
    "form": "single",
    "size": "small",
}
CREDITING = {"start": "01/03/2566", "end": "28/02/2573", "expected_er": "25,000.5"}


def test_a_project_is_created_with_its_crediting_period(signed_in):
    signed_in.post(reverse("projects:new"), DETAILS | CREDITING)
    crediting = Project.objects.get().crediting_periods.get()
    assert (crediting.start, crediting.end) == (date(2023, 3, 1), date(2030, 2, 28))
    assert str(crediting.expected_er) == "25000.5"
    assert Entry.objects.filter(code="project.created").count() == 1


def test_sending_the_form_twice_makes_one_project(signed_in):
    signed_in.post(reverse("projects:new"), DETAILS | CREDITING)
    again = signed_in.post(reverse("projects:new"), DETAILS | CREDITING)
    assert "already has a project of this title" in again.text
    details = reverse("projects:edit", args=[Project.objects.get().pk])
    assert signed_in.post(details, DETAILS | {"owner": "Another"}).status_code == 302


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"end": "01/03/2573"}, "lasts 7 years, so it ends by 28 Feb 2030"),
        ({"track": "premium"}, "lasts 5 years, so it ends by 29 Feb 2028"),
        ({"end": "01/01/2566"}, "The end is before the start"),
        ({"expected_er": "many"}, "is not a number"),
    ],
)
def test_a_bad_crediting_period_saves_nothing_and_keeps_the_form(signed_in, change, message):
    page = signed_in.post(reverse("projects:new"), DETAILS | CREDITING | change).text
    assert message in page
    assert "โครงการทดสอบ" in page
    assert not Project.objects.exists()


def test_a_standard_project_is_renewed_once_without_overlap(signed_in, project):
    def renew(start, end):
        dates = {"start": start, "end": end, "expected_er": "1"}
        return signed_in.post(reverse("projects:renew", args=[project.pk]), dates)

    assert "overlaps" in renew("31/12/2027", "31/12/2030").text
    assert renew("01/01/2028", "31/12/2034").status_code == 302
    assert "at most 2 crediting periods" in renew("01/01/2035", "31/12/2040").text


def test_a_crediting_period_cannot_strand_a_monitoring_period(signed_in, project, period):
    url = reverse("projects:crediting_period", args=[project.pk, period.crediting_period_id])
    page = signed_in.post(url, {"start": "01/01/2021", "end": "30/06/2024", "expected_er": "1"})
    assert "would fall outside" in page.text


def test_a_change_is_logged_with_old_and_new(signed_in, project):
    signed_in.post(reverse("projects:edit", args=[project.pk]), DETAILS | {"owner": "<b>New</b>"})
    changes = Entry.objects.get(code="project.changed").data["changes"]
    assert changes["owner"] == ["Test owner", "<b>New</b>"]
    assert "<b>New</b>" not in signed_in.get(reverse("projects:edit", args=[project.pk])).text
