from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests import factories
from tests.report_content.uploads import add, plain
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.monitoring.models import MonitoringPeriod, Status
from tgo_portal.report_content.queries import content_of, design_content, pictures_of
from tgo_portal.report_content.records import Person
from tgo_portal.reports.actions.description import describe_period
from tgo_portal.reports.report import render_html

TEAM = [{"name": "", "position": "Engineer", "role": "Reads the meters"}]


def page(period):
    return reverse("reports:period", args=[period.pk])


def next_period(project):
    return factories.make_period(project, date(2025, 1, 1), date(2025, 12, 31))


def test_one_bad_file_costs_nothing_else_that_was_sent(signed_in, period):
    sent = {
        "description": "A **covered** lagoon",
        "team-name": ["", ""],
        "team-position": [" Engineer ", ""],
        "team-role": ["Reads the meters", ""],
        "photo": [plain("red"), SimpleUploadedFile("plan.svg", b"<svg/>"), plain("blue")],
    }
    shown = signed_in.post(page(period), sent, follow=True).text
    content = content_of(period)
    assert "“plan.svg” is an SVG" in shown
    assert (content.description, len(content.photos)) == ("A **covered** lagoon", 2)
    assert content.team == (Person(position="Engineer", role="Reads the meters"),)


def test_pictures_are_captioned_ordered_and_removed(signed_in, period):
    red, _green, blue, late = (add(period, "photo", c) for c in ("red", "green", "blue", "grey"))
    first, second, third, _unseen = pictures_of(period).values_list("pk", flat=True)
    sent = {f"caption-{third}": "Flare", f"caption-{second}": "", f"caption-{first}": "Engine"}
    signed_in.post(page(period), sent | {f"remove-{second}": "on"})
    photos = [(p.label, p.record.caption, p.record.sha256) for p in content_of(period).photos]
    assert photos == [("Photo 1", "Flare", blue), ("Photo 2", "Engine", red), ("Photo 3", "", late)]


def test_a_new_logo_replaces_the_old_and_no_picture_is_added_twice(period):
    _old, new = add(period, "logo", "red"), add(period, "logo", "blue")
    photo, _again = add(period, "photo", "red"), add(period, "photo", "red")
    assert [picture.sha256 for picture in content_of(period).pictures] == [new, photo]


def test_too_many_pictures_are_refused_before_any_is_stored(signed_in, period, settings):
    sent = {"diagram": [plain("red", (side, 9)) for side in range(1, 8)]}
    assert "6 diagrams and 24 photos" in signed_in.post(page(period), sent, follow=True).text
    assert not content_of(period).pictures
    assert not [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


def test_too_many_people_are_refused_and_stay_on_the_page(signed_in, period):
    shown = signed_in.post(page(period), {"signatories-role": [*"ABCDEFG"]}).text
    assert "List at most 6 people." in shown
    assert 'value="G"' in shown


def test_a_submitted_periods_pictures_cannot_change(period):
    MonitoringPeriod.objects.update(status=Status.SUBMITTED)
    with pytest.raises(ValidationError, match="has been submitted"):
        add(period, "photo", "red")


def test_what_is_stable_is_copied_to_the_next_period(period, developer):
    texts = {"description": "A lagoon", "other": "An open day", "changes": "A pump", "team": TEAM}
    describe_period(period=period, user=developer, **texts)
    logo, diagram = add(period, "logo", "red"), add(period, "diagram", "blue", "Flow")
    add(period, "photo", "green")
    before, following = content_of(period), next_period(period.project)
    carried = content_of(following)
    assert (carried.description, carried.team) == ("A lagoon", before.team)
    assert (carried.other, following.changes) == ("", "")
    assert [(p.sha256, p.caption) for p in carried.pictures] == [(logo, ""), (diagram, "Flow")]
    add(following, "logo", "black")
    describe_period(period=following, user=developer, description="Two lagoons", team=[])
    assert content_of(period) == before


def test_what_is_added_after_the_next_period_opened_is_offered_there(signed_in, period, developer):
    following = next_period(period.project)
    describe_period(period=following, user=developer, operation="Running")
    describe_period(period=period, user=developer, team=TEAM)
    logo = add(period, "logo", "red")
    shown = signed_in.get(page(following)).text
    assert all(words in shown for words in ("Reads the meters", logo, "Carry these forward"))
    signed_in.post(page(following), {"carry": "on"})
    assert content_of(following).logo.record.sha256 == logo
    assert "Reads the meters" not in signed_in.get(page(following)).text  # it was cleared


def test_the_designs_pictures_start_the_first_period(signed_in, project):
    url = reverse("report_content:design_pictures", args=[project.pk])
    assert signed_in.post(url, {"diagram": plain("red"), "next": "/here/"}).url == "/here/"
    [diagram] = design_content(project).pictures
    assert content_of(factories.make_period(project)).pictures == (diagram,)


def test_plain_text_of_an_earlier_release_reads_as_it_did_even_once_saved(signed_in, period):
    MonitoringPeriod.objects.update(operation="กว้าง*ยาว*สูง\n- 5 °C")
    for _saved in range(2):
        period.refresh_from_db()
        assert "<p>กว้าง*ยาว*สูง<br>\n- 5 °C</p>" in render_html(live_dossier(period), "en")
        initial = signed_in.get(page(period)).context["form"].initial
        signed_in.post(page(period), {"operation": initial["operation"]})
