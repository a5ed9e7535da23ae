import pytest
from django.urls import reverse

from tests.factories import make_activity, make_period, make_project
from tests.verification import steps
from tgo_portal.dashboard.search import MOST_FOUND
from tgo_portal.verification.actions.engagements import end_engagement

SEARCH = reverse("dashboard:search")


@pytest.fixture
def farms(developer, outsider):
    for user, name in ((outsider, "Rival"), (developer, "Lampang")):
        project = make_project(
            user, title_en=f"{name} pigs", title_th="ก๊าซชีวภาพ", registration=f"TVER-0412 {name}"
        )
        make_activity(project, name=f"ฟาร์มป้าแดง {name}", site="แม่ทะ")
    return project


def found(client, text):
    results = client.get(SEARCH, {"q": text}).context["found"]
    return [str(row) for row, _url in (*results.projects, *results.sites)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("PIGS", ["Lampang pigs"]),
        ("ชีวภาพ", ["Lampang pigs"]),
        (" tver-0412 ", ["Lampang pigs"]),
        ("ป้าแดง", ["ฟาร์มป้าแดง Lampang"]),
        ("pigs แม่ทะ", ["ฟาร์มป้าแดง Lampang"]),
        *((nothing, []) for nothing in ("Rival", "%", "_", "", "\0", "pigs cows", "z " * 5000)),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_developer_finds_only_their_own(signed_in, farms, text, expected):
    assert found(signed_in, text) == expected


def test_a_number_needs_no_space_after_thai(signed_in, farms):
    for name in ("หนองบัว 7", "หนองบัว 8"):
        make_activity(farms, name=name)
    assert found(signed_in, "หนองบัว7") == ["หนองบัว 7"]


def test_a_site_opens_at_its_readings_once_there_is_a_period(signed_in, farms):
    site = farms.activities.get()
    assert reverse("projects:sources", args=[site.pk]) in signed_in.get(SEARCH, {"q": "แดง"}).text
    grid = reverse("grid:activity", args=[make_period(farms).pk, site.pk])
    assert grid in signed_in.get(SEARCH, {"q": "แดง"}).text


def test_a_verifier_finds_a_project_while_engaged_and_no_site(client, farms, verifier, developer):
    client.force_login(verifier)
    assert found(client, "Lampang") == []
    engagement = steps.engage(farms, verifier)
    assert found(client, "Lampang") == ["Lampang pigs"]
    submission = steps.submit(steps.year(farms.activities.get(), 2024, EG_PJ=1000, EC_PJ=1))
    assert submission.get_absolute_url() in client.get(SEARCH, {"q": "0412"}).text
    end_engagement(engagement=engagement, user=developer)
    assert found(client, "Lampang") == []


def test_every_role_has_search_in_the_header(client, developer, verifier, admin):
    assert SEARCH not in client.get(reverse("account_login")).text
    for user in (developer, verifier, admin):
        client.force_login(user)
        assert f'action="{SEARCH}"' in client.get(reverse("projects:methodologies")).text


def test_a_long_list_is_cut_and_says_so(signed_in, developer):
    for _ in range(MOST_FOUND + 1):
        make_project(developer)
    assert len(found(signed_in, "test")) == MOST_FOUND
    assert "Only the first matches" in signed_in.get(SEARCH, {"q": "test"}).text


def test_the_first_releases_search_address_still_works(signed_in, farms):
    assert "Lampang pigs" in signed_in.get("/", {"q": "0412"}, follow=True).text
