import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains, assertRedirects

from tests.factories import fill, make_period
from tests.factors.builders import draft, release, starter, timeline
from tests.markup import unindented
from tgo_portal.factor_pages.views import previews
from tgo_portal.factors.models import Factor, FactorSeries

CHART = '<svg class="chart"'
GRID = {"year": "2567", "value": "440", "unit": "kgCO2/MWh", "source_th": "ประกาศทดสอบ"}
PDF = b"%PDF-1.7 a test notice"


def url(name, *args):
    return reverse(f"factor_pages:{name}", args=args)


@pytest.fixture
def keeper(client, admin):
    client.force_login(admin)
    return client


def accept(client, preview, **fields):
    seen = preview.context["form"]["seen"].value()
    return client.post(preview.request["PATH_INFO"], {"seen": seen, **fields}, follow=True)


def upload(client, text):
    file = SimpleUploadedFile("factors.csv", text.encode())
    return client.post(url("import"), {"file": file}, follow=True)


def test_every_user_can_browse_but_sees_no_draft(signed_in, admin):
    drafted = draft(admin, "grid", "0.4321", 2023)
    release(admin, "grid", "0.47", 2022, reason="<b>Mistyped</b>")
    assertContains(signed_in.get(url("index")), "0.47 tCO₂/MWh")
    history = signed_in.get(url("series", "grid"))
    for words in (CHART, "0.4682", "Superseded", "&lt;b&gt;Mistyped"):
        assertContains(history, words)
    assertNotContains(history, "0.4321")
    assertNotContains(signed_in.get(url("export")), "0.4321")
    assert signed_in.get(url("factor", drafted.pk)).status_code == 404
    assertContains(signed_in.get(url("series", "ncv"), {"item": "lpg"}), CHART, count=2)
    assert signed_in.get(url("series", "unknown")).status_code == 404


def test_only_admins_may_change_the_library(signed_in, admin):
    pk = draft(admin, "grid", "0.46", 2023).pk
    posts = [url(name, pk) for name in ("edit", "correct", "publish", "discard")]
    posts += [url("add", "grid"), url("confirm", "grid"), url("import"), url("import_preview")]
    assert {signed_in.post(each, GRID).status_code for each in posts} == {403}
    assert {signed_in.get(url(name)).status_code for name in ("home", "log")} == {403}


@pytest.mark.parametrize("series", FactorSeries.values)
def test_each_series_has_its_pages(keeper, series):
    for name in ("series", "add", "confirm"):
        assertContains(keeper.get(url(name, series)), FactorSeries(series).label)


def test_a_value_is_added_with_its_file_and_logged(keeper, admin, outsider):
    file = SimpleUploadedFile("ประกาศ.pdf", PDF)
    preview = keeper.post(url("add", "grid"), GRID | {"file": file}, follow=True)
    assertContains(preview, "has no value for 2023")
    assertContains(accept(keeper, preview), "0.44 tCO₂/MWh")
    assert timeline("grid")[-1] == ("2024-01-01..2024-12-31", "0.44")
    log = keeper.get(url("log"))
    assertContains(log, "Published Grid factor for consumption (2024)")
    assertContains(log, str(admin))
    keeper.force_login(outsider)
    assert keeper.get(url("announcement", Factor.objects.latest("pk").pk)).getvalue() == PDF


def test_a_refused_form_keeps_what_was_typed(keeper):
    page = keeper.post(url("add", "grid"), GRID | {"unit": "MJ/L"})
    for words in ("is not a unit that converts", "ประกาศทดสอบ", 'value="440"', 'value="2567"'):
        assertContains(page, words)


def test_a_correction_asks_for_its_reason_and_logs_both_values(keeper):
    old = starter("ncv", "36.42")
    fields = {"value": "36.5", "unit": "MJ/L", "source_en": "A test edition"}
    preview = keeper.post(url("correct", old.pk), fields, follow=True)
    assertContains(preview, "To be superseded")
    assertContains(accept(keeper, preview), "Give the reason for superseding")
    assert "<td>36.42</td><td>36.5</td>" in unindented(
        accept(keeper, preview, reason="Mistyped").text
    )
    assertContains(keeper.get(old.get_absolute_url()), "Superseded by")
    assertRedirects(keeper.get(url("correct", old.pk)), old.get_absolute_url())


def test_a_stale_preview_is_shown_again_without_its_tick(keeper, admin, filled_period):
    preview = keeper.get(url("publish", draft(admin, "grid", "0.4999", 2024).pk))
    release(admin, "grid", "0.47", 2024)
    again = accept(keeper, preview, accept_unusual="on", reason="Typed already")
    for words in ("after your preview", "To be superseded", "Typed already", "−2.87"):
        assertContains(again, words)  # 96 MWh × (0.47 − 0.4999)
    assertNotContains(again, " checked>")
    assertContains(accept(keeper, again, accept_unusual="on", reason="Mistyped"), "Published.")


def test_a_draft_is_edited_and_discarded(keeper):
    keeper.post(url("add", "grid"), GRID)
    pk = Factor.objects.latest("pk").pk
    assertContains(keeper.get(url("home")), "0.44 tCO₂/MWh")
    assertContains(keeper.get(url("edit", pk)), 'value="2024"')
    preview = keeper.post(url("edit", pk), GRID | {"value": "0.45", "unit": ""}, follow=True)
    assertNotContains(preview, "As typed")
    assertNotContains(keeper.post(url("discard", pk), follow=True), "0.45")
    log = keeper.get(url("log"))
    assert "<td>0.44</td><td>0.45</td>" in unindented(log.text)
    assertContains(log, "Discarded the draft")


def test_a_new_fuel_cannot_take_a_known_name(keeper):
    fields = {"label_th": "ทดสอบ", "value": "70,000", "source_en": "Test"}
    assertContains(
        keeper.post(url("add", "ef_co2"), fields | {"label_en": "Fuel Oil"}), "already has"
    )
    keeper.post(url("add", "ef_co2"), fields | {"label_en": "Test oil"})
    assert Factor.objects.latest("pk").item == "test_oil"


def test_values_are_confirmed_together(keeper):
    chosen = [starter("grid", number).pk for number in ("0.4857", "0.4682")]
    fields = {"factors": chosen, "checked_against": "A test notice"}
    assertContains(keeper.get(url("home")), "0.4857")
    file = SimpleUploadedFile("notice.pdf", PDF)
    assertNotContains(
        keeper.post(url("confirm", "grid"), fields | {"file": file}, follow=True), "0.4857"
    )
    assertContains(keeper.get(url("factor", chosen[0])), "notice.pdf")


def test_the_effect_is_paged_but_totalled_whole(
    keeper, admin, activity, filled_period, monkeypatch
):
    monkeypatch.setattr(previews, "PAGE", 1)
    later = make_period(
        activity.project,
        *(day.replace(year=2025) for day in (filled_period.start, filled_period.end)),
    )
    fill(later, activity, "EC_PJ", 1000)
    page = keeper.get(url("publish", draft(admin, "grid", "0.44", 2024).pk), {"page": 2})
    for words in ("Page 2 of 2", "+0.34", "+3.05"):  # 12 MWh and 108 MWh × 0.0282
        assertContains(page, words)
    assertNotContains(page, "+2.71")


def test_an_import_shows_its_effect_and_its_doubts_first(keeper, filled_period):
    preview = upload(keeper, "series,year,value,source_en,unusual\ngrid,2567,0.4999,Test,yes\n")
    assertContains(preview, "−3.04")  # 96 MWh × (0.4682 − 0.4999)
    assertContains(accept(keeper, preview), "Tick the box")
    assert len(timeline("grid")) == 2
    assertContains(accept(keeper, preview, accept_unusual="on"), "Imported.")
    assert timeline("grid")[-1][1] == "0.4999"


def test_a_refused_import_lists_its_faults_as_sentences_that_quote_the_whole_cell(keeper):
    page = upload(keeper, 'series,year,value,source_en\ngrid,2567,"0,46x",Test\n')
    assertContains(page, "<li>Row 2, column value: “0,46x” is not a number.</li>")


def test_an_import_is_checked_again_when_it_is_accepted(keeper, admin):
    preview = upload(keeper, "series,year,value,source_en\ngrid,2024,0.46,Test\n")
    release(admin, "grid", "0.47", 2023)
    assertContains(accept(keeper, preview), "after your preview")
    release(admin, "grid", "0.45", 2024)
    assertContains(accept(keeper, preview), "Row 2, column reason")
    assert timeline("grid")[-1][1] == "0.45"


def test_the_downloaded_file_changes_nothing(keeper):
    exported = keeper.get(url("export")).content.decode()
    assert exported.startswith("\ufeffseries,")
    assertContains(upload(keeper, exported), "This file changes nothing")
    assertContains(upload(keeper, "series,value\ngrid,x\n"), "Row 2, column value")
