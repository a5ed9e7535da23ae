"""A form acts once, however often it is sent, and an honest repeat still acts."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse

from tests import factories
from tests.form_guard.tabs import Tab, client_of, said
from tests.verification import steps
from tgo_portal.api.models import Token
from tgo_portal.audit import actions as audit
from tgo_portal.form_guard.models import Receipt
from tgo_portal.monitoring.actions import periods

DONE = "That was already done"


@pytest.fixture
def reply(signed_in, finding):
    return Tab(signed_in, finding.get_absolute_url(), "text")


@pytest.fixture
def opening(signed_in, project):
    return Tab(signed_in, reverse("monitoring:open", args=[project.pk]), "start")


def test_only_the_same_words_from_the_same_drawn_form_are_a_repeat(signed_in, finding, reply):
    first, again = reply.send({"text": "Sent"}), reply.send()
    assert again["Location"] == first["Location"]
    assert DONE in said(signed_in, again)
    reply.send({"text": "Changed"})
    reply.send({"text": "Sent"})
    Tab(signed_in, reply.url, "text").send({"text": "Sent"})
    assert [one.text for one in finding.replies.order_by("pk")] == ["Sent", "Changed", "Sent"]


def test_another_file_of_the_same_name_is_no_repeat_but_a_missing_file_is(finding, reply):
    for ending in (b"a", b"a", b"b"):
        reply.send({"text": "See this", "file": SimpleUploadedFile("a.pdf", steps.PDF + ending)})
    reply.send({"file": ""})
    assert finding.replies.count() == 2


def test_a_post_without_the_guards_fields_acts_each_time(signed_in, finding):
    for _ in range(2):
        signed_in.post(finding.get_absolute_url(), {"text": "Sent"})
    assert finding.replies.count() == 2
    assert not Receipt.objects.exists()


@pytest.mark.parametrize("fault", [ValidationError("Not now"), OSError("The disk is full")])
def test_a_post_that_was_rolled_back_can_be_sent_again(opening, project, monkeypatch, fault):
    def fail(*args, **kwargs):
        assert project.periods.exists()
        raise fault

    opening.client.raise_request_exception = False
    with monkeypatch.context() as patch:
        patch.setattr(audit, "record_all", fail)
        assert opening.send().status_code in (200, 500)
    assert not project.periods.exists()
    assert DONE not in said(opening.client, opening.send())
    assert project.periods.count() == 1


def test_a_repeated_removal_leads_where_the_first_did(signed_in, project):
    sources = reverse("projects:sources", args=[factories.make_activity(project).pk])
    tab = Tab(signed_in, sources, "name")
    tab.url = reverse("projects:remove_activity", args=[project.activities.get().pk])
    del tab.values["_baseline"]
    assert tab.send()["Location"] == tab.send()["Location"]


def test_reloading_a_secret_neither_makes_another_nor_shows_it(signed_in, developer):
    url = reverse("api:tokens", args=[factories.organisation_of(developer).pk])
    tab = Tab(signed_in, url, "name")
    assert tab.send({"name": "Meter"}).status_code == 200
    assert tab.send()["Location"] == url
    assert Token.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_two_requests_at_once_act_once_and_lead_to_one_place(developer, opening, monkeypatch):
    both_are_in_the_view, open_period = Barrier(2, timeout=20), periods.open_period

    def together(**arguments):
        both_are_in_the_view.wait()
        return open_period(**arguments)

    def send(client):
        try:
            return client.post(opening.url, opening.values)
        finally:
            connection.close()

    monkeypatch.setattr(periods, "open_period", together)
    clients = [client_of(developer), client_of(developer)]
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(send, clients)
    assert first["Location"] == second["Location"]
    assert sorted(DONE in said(client, first) for client in clients) == [False, True]
