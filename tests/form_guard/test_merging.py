"""Two tabs on one form: different fields merge, and the same field is the user's to settle."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from threading import Barrier

import pytest
from django.db import connections
from django.urls import reverse

from tests.form_guard.tabs import Tab, said
from tests.logs import building as logs
from tests.report_content import uploads
from tgo_portal.form_guard.labels import label_of
from tgo_portal.form_guard.markup import DrawnForm
from tgo_portal.projects.actions import projects
from tgo_portal.projects.models import Project
from tgo_portal.report_content.queries import content_of


@pytest.fixture
def tabs(signed_in, colleague):
    return lambda url, having: (Tab(signed_in, url, having), Tab(colleague, url, having))


def stored(project):
    return Project.objects.values_list("owner", "location").get(pk=project.pk)


def test_edits_to_different_fields_merge_and_the_user_is_told(tabs, details, project):
    mine, theirs = tabs(details, "owner")
    theirs.send({"location": "Nan"})
    words = said(mine.client, mine.send({"owner": "Mine"}))
    assert stored(project) == ("Mine", "Nan")
    assert "those changes stay: Location" in words


@pytest.mark.parametrize(("side", "owner"), [("mine", "Mine <b>"), ("theirs", "Theirs")])
def test_a_conflict_saves_nothing_until_it_is_settled(tabs, details, project, side, owner):
    mine, theirs = tabs(details, "owner")
    theirs.send({"owner": "Theirs"})
    conflict = mine.send({"owner": "Mine <b>", "location": "Nan"})
    assert conflict.status_code == 409
    assert ">Mine &lt;b&gt;<" in conflict.text
    assert ">Theirs<" in conflict.text
    assert stored(project) == ("Theirs", "Test province")
    mine.settle(conflict, side)
    assert stored(project) == (owner, "Nan")


def test_a_choice_does_not_cover_a_change_that_the_user_has_not_seen(tabs, details, project):
    mine, theirs = tabs(details, "owner")
    theirs.send({"owner": "Second"})
    conflict = mine.send({"owner": "Mine"})
    theirs.send({"owner": "Third"})
    assert ">Third<" in mine.settle(conflict, "mine").text
    assert stored(project)[0] == "Third"


@pytest.mark.parametrize(
    ("field", "expected"), [("location", ("Mine", "Late")), ("owner", ("Late", "Test province"))]
)
def test_a_save_between_the_merge_and_the_lock_is_not_lost(
    signed_in, details, project, monkeypatch, field, expected
):
    update_project = projects.update_project

    def after_another_save(**arguments):
        with monkeypatch.context() as patch:  # as if on another connection
            patch.setattr(connections["default"], "execute_wrappers", [])
            Project.objects.update(**{field: "Late"})
        update_project(**arguments)

    monkeypatch.setattr(projects, "update_project", after_another_save)
    Tab(signed_in, details, "owner").send({"owner": "Mine"})
    assert stored(project) == expected


@pytest.mark.django_db(transaction=True)
def test_two_saves_at_once_both_stay(tabs, details, project, monkeypatch):
    both_have_merged, update_project = Barrier(2, timeout=20), projects.update_project

    def together(**arguments):
        both_have_merged.wait()
        monkeypatch.undo()  # the one that loses the lock tries again alone
        update_project(**arguments)

    def send(tab, changes):
        try:
            return tab.send(changes).status_code
        finally:
            connections.close_all()

    monkeypatch.setattr(projects, "update_project", together)
    with ThreadPoolExecutor() as pool:
        statuses = pool.map(send, tabs(details, "owner"), [{"owner": "A"}, {"location": "Nan"}])
    assert (list(statuses), stored(project)) == ([302, 302], ("A", "Nan"))


def test_a_form_that_was_refused_still_merges(tabs, details, project):
    mine, theirs = tabs(details, "owner")
    theirs.send({"title_en": "Theirs"})
    refused = mine.send({"owner": "Mine", "title_th": ""})
    theirs.send({"location": "Nan"})
    Tab(mine.client, details, "owner", refused).send({"title_th": "ชื่อ"})
    assert stored(project) == ("Mine", "Nan")
    assert Project.objects.get().title_en == "Theirs"


def test_going_back_to_change_ones_own_save_is_neither_a_conflict_nor_dropped(
    signed_in, details, project
):
    tab = Tab(signed_in, details, "owner")
    for owner in ("First", "Test owner", "First"):
        tab.send({"owner": owner})
        assert stored(project)[0] == owner


def test_formatting_and_a_change_of_language_are_no_changes(tabs, project):
    crediting = project.crediting_periods.get()
    mine, theirs = tabs(
        reverse("projects:crediting_period", args=[project.pk, crediting.pk]), "end"
    )
    theirs.send({"end": "31/12/2026", "expected_er": "30,000"})
    mine.client.cookies["django_language"] = "th"
    mine.send({"start": "1/2/2564", "end": "2027-12-31", "expected_er": "๓๐๐๐๐.0"})
    crediting.refresh_from_db()
    assert (crediting.start, crediting.end) == (date(2021, 2, 1), date(2026, 12, 31))
    assert crediting.expected_er == 30000


def test_ticks_merge_box_by_box(tabs, activity):
    mine, theirs = tabs(reverse("projects:sources", args=[activity.pk]), "conditions")
    first, second, *others = mine.values["conditions"]
    theirs.send({"conditions": [second, *others], "source:EC_PJ": []})
    mine.send({"conditions": [first, *others]})
    activity.refresh_from_db()
    assert sorted(activity.conditions) == sorted(others)
    assert activity.sources == [["EG_PJ", ""]]


def test_line_endings_are_no_change_and_the_order_of_pictures_merges(tabs, report, period):
    uploads.add(period, "photo", "red", "Engine")
    uploads.add(period, "photo", "blue", "Flare")
    tabs(report, "operation")[0].send({"operation": "One\r\nTwo"})
    mine, theirs = tabs(report, "operation")
    first = next(name for name in theirs.values if name.startswith("caption-"))
    theirs.send({"operation": "One\r\nThree", first: theirs.values.pop(first)})
    mine.send({"changes": "None"})
    period.refresh_from_db()
    assert (period.operation, period.changes) == ("One\nThree", "None")
    assert [photo.record.caption for photo in content_of(period).photos] == ["Flare", "Engine"]


def test_rows_of_people_conflict_as_one(tabs, report):
    mine, theirs = tabs(report, "operation")
    theirs.send({"team-position": "Engineer"})
    conflict = mine.send({"team-name": "Operator A", "team-position": ""})
    assert conflict.text.count('value="theirs"') == 1


def test_corrections_of_one_log_row_merge(tabs, activity, period):
    log = logs.make_log(activity, "EC_PJ", "entries")
    [row] = logs.add(log, {"date": "2024-12-05", "amount": "8000", "ref": "T-1"})
    mine, theirs = tabs(row.get_absolute_url(), "correct")
    theirs.send({"correct": "1", "ref": "T-2"})
    mine.send({"correct": "1", "amount": "8100"})
    row = log.rows.get()
    assert (row.ref, row.parsed.numbers["amount"]) == ("T-2", Decimal(8100))


def test_a_value_typed_in_a_field_that_has_gone_is_shown(signed_in, colleague, activity):
    mine = Tab(signed_in, reverse("projects:values", args=[activity.pk]), "value:EFF_EG||")
    sources = Tab(colleague, reverse("projects:sources", args=[activity.pk]), "name")
    sources.send({"source:EG_PJ": [], "source:HG_PJ": "on"})
    answer = mine.send({"value:EFF_EG||": "0.43", "note:EFF_EG||": "Bench test"})
    assert answer.status_code == 409
    assert ">Bench test<" in answer.text


def test_a_suggestion_that_has_moved_on_is_not_put_in_a_form_that_adds(tabs, project):
    mine, theirs = tabs(reverse("monitoring:open", args=[project.pk]), "start")
    theirs.send()
    assert mine.send().status_code == 200
    assert project.periods.count() == 1


def test_a_label_does_not_repeat_its_group():
    box = '<input name="share" aria-label="Share, 2025">'
    form = DrawnForm(f'<form><div data-label="Share">{box}</div></form>', "/")
    assert label_of([form.fields["share"]]) == "Share, 2025"
