"""A factor that the library lacks: entered once for the project, or asked of the admins."""

from datetime import date

import pytest
from django.test import Client
from django.urls import reverse

from tests import factories
from tests.verification.steps import told
from tgo_portal.factor_pages.actions import import_file
from tgo_portal.factor_requests.models import FactorRequest
from tgo_portal.projects.forms.value_fields import row_id
from tgo_portal.projects.models import Activity
from tgo_portal.projects.setup import SetupValue

HEADER = "series,item,label_en,label_th,year,value,unit,source_en"


def seller(project, **fields):
    return factories.make_activity(project, "T-VER-S-METH-01-01", sources=["EG_Grid"], **fields)


def values_url(activity):
    return reverse("projects:values", args=[activity.pk])


def ask(client, activity, parameter, item="", vehicle=""):
    row = row_id(parameter, item)
    url = reverse("factor_requests:ask", args=[activity.pk])
    return client.post(url, {"row": row, f"vehicle:{row}": vehicle}).text


def publish(admin, row):
    import_file(
        content=f"{HEADER}\n{row}\n".encode(), name="f.csv", user=admin, accept_unusual=True
    )


def own_values(activity):
    return [(v.slot, v.value, v.note) for v in Activity.objects.get(pk=activity.pk).setup.values]


@pytest.fixture
def as_admin(admin, settings):
    client = Client()
    client.force_login(admin)
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    return client


def test_nothing_is_said_while_the_library_has_all_that_is_needed(activity, period, signed_in):
    assert "Ask the admin" not in signed_in.get(values_url(activity)).text


def test_a_value_is_entered_once_for_the_project(project, signed_in):
    first, second = seller(project), seller(project)
    other = seller(project, values=[SetupValue("EF_EG_RE", value="0.6", note="Own")])
    posted = {"value:EF_EG_RE||2024": "0.41", "project:EF_EG_RE||": "on"}
    assert "Give the source" in signed_in.post(values_url(first), posted).text
    posted["note:EF_EG_RE||"] = "Made up"
    signed_in.post(values_url(first), posted)
    signed_in.post(values_url(second), posted | {"value:EF_EG_RE||2025": "0.4"})
    assert own_values(first) == [("2024", "0.41", "Made up"), ("2025", "0.4", "Made up")]
    assert own_values(other) == [("", "0.6", "Own")]


def test_a_later_activity_is_offered_the_projects_value(project, signed_in):
    seller(project, name="Roof", values=[SetupValue("EF_EG_RE", value="0.41", note="Made up")])
    page = signed_in.get(values_url(seller(project))).text
    assert "entered for “Roof” is filled in" in page
    assert 'value="0.41"' in page


def test_the_admin_sees_a_request_once_and_the_user_is_told_when_it_is_met(
    project, signed_in, developer, admin, as_admin
):
    factories.make_period(project, date(2023, 7, 1), date(2024, 6, 30))
    activity = seller(project)
    assert "TGO announces it" in signed_in.get(values_url(activity)).text
    for _twice in range(2):
        assert "The admins were asked" in ask(signed_in, activity, "EF_EG_RE")
    assert len(told(admin)) == 1
    assert "/grid_re/add/?year=2023" in as_admin.get(reverse("factor_pages:home")).text
    publish(admin, "grid_re,,,,2024,0.41,,Made up")
    assert FactorRequest.objects.get().closed_at is None
    publish(admin, "grid_re,,,,2023,0.42,,Made up")
    assert any("that you asked for has been published" in one for one in told(developer))
    assert "Ask the admin" not in signed_in.get(values_url(activity)).text


def test_a_year_that_only_the_library_may_give_can_be_asked_for(developer, signed_in):
    project = factories.make_project(developer, start=date(2019, 1, 1), end=date(2025, 12, 31))
    activity = factories.make_activity(project)
    assert "Only an admin can add it" in signed_in.get(values_url(activity)).text
    ask(signed_in, activity, "EF_EC_PJ")
    assert FactorRequest.objects.get().years == [2019, 2020]


def test_a_vehicle_is_asked_for_in_words(project, signed_in, developer, admin):
    options = {"landfill": "semi_aerobic", "landfill_model": "lifetime", "transport": "distance"}
    sources = ["FSC", ("FSC_i", "van")]
    activity = factories.make_activity(
        project, "T-VER-S-METH-09-09", sources=sources, options=options
    )
    assert "Say which vehicle" in ask(signed_in, activity, "EF_tkm", "van", " ")
    assert "at most 200" in ask(signed_in, activity, "EF_tkm", "van", "x" * 201)
    assert "&lt;b&gt;" in ask(signed_in, activity, "EF_tkm", "van", "รถสามล้อ <b>")
    publish(admin, "truck,,Tricycle,รถสามล้อ <b>,,0.3,,Made up")
    assert "Choose “Tricycle” in the set-up" in told(developer)[0]


def test_an_admin_may_reply_in_place_of_a_value(project, signed_in, developer, as_admin):
    activity = factories.make_activity(
        project, sources=["EG_PJ", ("FC_PJ", "fuel_oil")], fuel_units={"fuel_oil": "L"}
    )
    ask(signed_in, activity, "NCV", "fuel_oil")
    url = reverse("factor_requests:reply", args=[FactorRequest.objects.get().pk])
    as_admin.post(url, {"reply": "Use the invoice."})
    assert "already been answered" in as_admin.post(url, {"reply": "Again"}, follow=True).text
    (message,) = told(developer)
    assert message.endswith("Fuel oil · MJ/L”: Use the invoice.")
    assert "Use the invoice." in signed_in.get(values_url(activity)).text
