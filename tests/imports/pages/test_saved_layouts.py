"""A confirmed layout is used again, can be forgotten, and is shown to the verifier."""

from django.urls import reverse

from tests import factories
from tests.imports.pages.steps import accept, post, say_column, stored, undo, words
from tests.imports.sheets import workbook
from tests.verification import steps
from tgo_portal.calculation.dossier.building import live_dossier
from tgo_portal.evidence.models import LayoutDescription
from tgo_portal.imports.models import Draft, HeaderMapping, SavedLayout

JANUARY, FEBRUARY = "month,Zed\n2024-01,5\n", "month,Zed\n2024-02,6\n"


def confirm(page):
    return accept(say_column(page, "B", "series|EG_PJ|", unit="MWh"))


def test_a_layout_is_saved_on_accepting_and_holds_until_forgotten(upload, period, activity):
    page = say_column(upload(JANUARY), "B", "series|EG_PJ|", unit="MWh")
    assert not SavedLayout.objects.exists()
    accept(page)
    accept(upload(FEBRUARY))
    assert stored() == {"EG_PJ 2024-01": 5000, "EG_PJ 2024-02": 6000}
    listed = page.client.get(reverse("imports:start", args=[period.pk, activity.pk]))
    assert "Column B “Zed” is read as: Net electricity generated" in listed.text
    forget = reverse("imports:forget", args=[period.pk, activity.pk])
    page.client.post(forget, {"layout": SavedLayout.objects.get().pk})
    assert not upload(FEBRUARY).context["plan"].readings


def test_a_saved_layout_can_be_set_aside_for_one_file(upload):
    confirm(upload(JANUARY))
    assert not post(upload(FEBRUARY), "restart").context["plan"].readings
    assert SavedLayout.objects.exists()


def test_a_new_column_is_pointed_out_and_the_others_stay_as_confirmed(upload):
    confirm(upload(JANUARY))
    page = upload("month,Why,Zed\n2024-02,1,6\n")
    assert "differs from the layout saved" in page.text
    assert [one.new.value for one in page.context["plan"].readings] == [6000]


def test_a_title_that_names_another_unit_stops_the_one_click(upload):
    confirm(upload("Meter book (MWh)\n" + JANUARY))
    page = upload("Meter book (kWh)\n" + FEBRUARY)
    assert "differs from the layout saved" in page.text
    assert not page.context["plan"].can_be_accepted


def test_a_layout_serves_its_organisation_and_no_other(upload, project, client, outsider):
    confirm(upload(JANUARY))
    assert upload(FEBRUARY, to=factories.make_activity(project)).context["plan"].can_be_accepted
    theirs = factories.make_project(outsider)
    period, activity = factories.make_period(theirs), factories.make_activity(theirs)
    client.force_login(outsider)
    assert not upload(FEBRUARY, to=activity, into=period).context["plan"].readings
    forget = reverse("imports:forget", args=[period.pk, activity.pk])
    client.post(forget, {"layout": SavedLayout.objects.get().pk})
    assert SavedLayout.objects.exists()


def test_the_next_site_is_not_given_the_first_sites_sheet(upload, project):
    sheets = [(name, [["month", "Zed"], ["2024-01", n]]) for n, name in enumerate(["P", "Q"], 5)]
    confirm(upload(workbook(*sheets), "sites.xlsx"))
    page = upload(workbook(*sheets), "sites.xlsx", factories.make_activity(project, name="Other"))
    assert "Choose the sheet that is for Other." in words(page)
    page = post(page, "decide", tab=1, sheets="only")
    assert [one.new.value for one in page.context["plan"].readings] == [6000]
    assert "This very file" not in page.text


def test_a_header_that_the_first_release_remembered_carries_over(upload, period, activity):
    HeaderMapping.objects.create(activity=activity, header="Zed", parameter="EG_PJ", unit="MWh")
    page = upload(JANUARY)
    assert page.context["plan"].readings[0].new.value == 5000
    page.client.post(reverse("imports:forget", args=[period.pk, activity.pk]), {"header": "Zed"})
    assert not upload(JANUARY).context["plan"].readings


def test_a_draft_of_the_first_release_keeps_its_decisions(upload, signed_in):
    draft = upload(JANUARY + "2024-02,-\n").context["draft"]
    Draft.objects.update(mappings={"Zed": ["EG_PJ", "", "MWh"]}, answers={"dash:EG_PJ": "zero"})
    accept(signed_in.get(draft.get_absolute_url()))
    assert stored() == {"EG_PJ 2024-01": 5000, "EG_PJ 2024-02": 0}


def test_the_dossier_says_how_the_file_was_read_in_both_languages(upload, signed_in, period):
    confirm(post(upload(JANUARY + "2024-02,6\n"), "decide", leave_out="3"))
    SavedLayout.objects.all().delete()
    (file,) = live_dossier(period).activities[0].evidence
    english = " ".join(sentence.en for sentence in file.layout)
    for part in ("dates in column A", "“Zed” is read as", "(EG_PJ), in MWh", "Row 3 is left out"):
        assert part in english
    assert "คอลัมน์ B “Zed” อ่านเป็น" in file.layout[1].th
    undo(signed_in)
    assert not live_dossier(period).activities[0].evidence


def test_the_verifier_sees_the_layout_that_was_submitted(
    upload, client, period, activity, verifier
):
    factories.fill(period, activity, "EG_PJ", 5500)
    factories.fill(period, activity, "EC_PJ", 10)
    confirm(upload(JANUARY))
    steps.engage(period.project, verifier)
    submission = steps.in_review(period, verifier)
    LayoutDescription.objects.all().delete()
    client.force_login(verifier)
    address = f"/submissions/{submission.pk}/results/{activity.pk}/"
    assert "Column B “Zed” is read as" in client.get(address, {"step": "EG_PJ[]=2024-01"}).text


def two_sheets(generated):
    made, used = (
        [["month", "EG_PJ"], ["2024-01", generated]],
        [["month", "EC_PJ"], ["2024-01", 800]],
    )
    return workbook(("Made", made), ("Used", used))


def test_a_sheet_with_a_lacking_series_is_offered_and_the_next_site_gets_both(upload, project):
    page = upload(two_sheets(5000), "a.xlsx")
    assert "The sheet “Used” also has: Electricity used" in words(page)
    accept(post(page, "decide", tab=1, sheets="also"))
    page = upload(two_sheets(6000), "b.xlsx", factories.make_activity(project))
    assert "Ready to import 2 readings." in page.text
    assert "This very file" not in page.text


def test_a_file_that_another_activity_took_is_pointed_out(upload, project, activity):
    confirm(upload(JANUARY))
    assert "This very file" not in upload(JANUARY).text
    page = upload(JANUARY, to=factories.make_activity(project))
    assert f"already been imported for {activity.name}." in words(page)
