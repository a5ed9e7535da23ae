import html
import re
from datetime import date

from django.urls import reverse

from methodologies.engine.cells import Cell
from tests.factories import fill, make_activity, make_period
from tests.markup import unindented
from tgo_portal.monitoring.actions.readings import ReadingChange, save_readings


def words(response):
    text = html.unescape(re.sub(r"<[^>]+>", "", unindented(response.text)))
    return " ".join(text.split())


def follow(client, response, label):
    """Click the first link that reads so."""
    found = re.search(rf'<a href="([^"]+)">{re.escape(label)}</a>', response.text)
    assert found, f"No link reads {label}"
    return client.get(html.unescape(found[1]))


def test_a_total_leads_down_to_a_reading_and_to_a_factor(signed_in, filled_period):
    results = signed_in.get(filled_period.get_absolute_url())
    reduction = follow(signed_in, results, "27,125.57")
    assert "= 27,170.51 − 44.9472 − 0" in words(reduction)
    baseline = follow(signed_in, follow(signed_in, reduction, "27,170.51"), "27,170.51")
    numbers = "(1 − 0.1) × ((6,000,000 × 10−3) × 3,600 × 0.0007168 / (35.9 × 0.4)) × 28"
    assert numbers in words(baseline)
    assert "§4.1" in words(baseline)
    reading = follow(signed_in, follow(signed_in, baseline, "6,000,000"), "500,000")
    assert "Jan 2024" in words(reading)
    assert "No evidence" in words(reading)

    electricity = follow(signed_in, follow(signed_in, results, "44.95"), "44.9472")
    fallback = follow(signed_in, electricity, "0.4682")
    assert "the latest applies" in words(fallback)
    assert "Unconfirmed" in words(follow(signed_in, fallback, "0.4682"))


def test_every_link_in_a_bundled_projects_trace_opens(signed_in, project, activity):
    other = make_activity(project, sources=["V_CH4"], options={"flare": "open"})
    owing = make_period(project, date(2023, 12, 1), date(2023, 12, 31))
    period = make_period(project, date(2024, 1, 1), date(2024, 2, 29))
    fill(owing, activity, "EC_PJ", 10_000)
    fill(period, other, "V_CH4", [1])
    queue, seen = [period.get_absolute_url()], {}
    while queue:
        url = queue.pop()
        if url not in seen:
            seen[url] = response = signed_in.get(html.unescape(url))
            queue += re.findall(r'href="([^"?]*/trace/[^"]*)"', response.text)
    assert [url for url, response in seen.items() if response.status_code != 200] == []
    # A tonne flared is 0.9 × 0.5 × 28 = 12.6 t; 10 MWh used the year before is 4.682 t.
    assert any("max(12 − 5, 0) = 7" in words(response) for response in seen.values())


def test_missing_cells_are_listed_and_the_result_is_provisional(signed_in, period, activity):
    fill(period, activity, "EG_PJ", 1)
    fill(period, activity, "EC_PJ", [1] * 10)
    page = words(signed_in.get(period.get_absolute_url()))
    assert "Provisional" in page
    assert "Electricity used: The reading is missing. Nov 2024 – Dec 2024" in page


def test_a_statement_of_emissions_is_not_shown_as_a_reduction(signed_in, project, period):
    options = {"scale": "small"}
    activity = make_activity(project, "T-VER-P-TOOL-02-02", sources=["BP.EC"], options=options)
    fill(period, activity, "BP.EC", 1)
    page = words(signed_in.get(period.get_absolute_url()))
    assert "statement of emissions" in page
    assert "5.79" in page  # 12 MWh × 0.4682 × 1.03
    assert "−5.79" not in page


def test_entered_figures_are_marked_and_added(signed_in, developer, project, filled_period):
    entered = make_activity(project, "ENTERED", sources=[], companion="T-VER-S-METH-01-01")
    figures = {"BE_entered": 3000, "PE_entered": 100, "LE_entered": 0}
    changes = [ReadingChange(Cell(name, "", "2024"), value) for name, value in figures.items()]
    save_readings(period=filled_period, activity=entered, changes=changes, user=developer)
    page = words(signed_in.get(filled_period.get_absolute_url()))
    assert "Entered, not calculated T-VER-S-METH-01-01" in page
    assert "30,025.57" in page


def test_an_unknown_step_is_not_found(signed_in, filled_period, activity):
    for activity_id, key in [(activity.pk, "ER@1999"), (activity.pk + 1, "ER@2024"), (0, "x")]:
        url = reverse("calculation:step", args=[filled_period.pk, activity_id])
        assert signed_in.get(url, {"step": key}).status_code == 404


def test_a_bundle_lists_each_activitys_totals(signed_in, project, filled_period):
    flare = make_activity(project, sources=["V_CH4"], options={"flare": "open"}, name="Flare")
    fill(filled_period, flare, "V_CH4", 1)  # 12 t × 0.9 × 0.5 × 28
    page = words(signed_in.get(filled_period.get_absolute_url()))
    assert "27,170.5144.950.0027,125.57 Flare151.200.000.00151.20" in page
