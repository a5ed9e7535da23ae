from playwright.sync_api import expect

from tests.factories import PASSWORD, make_activity


def test_an_expired_login_loses_nothing_that_was_typed(visit, developer, project):
    page = visit(developer)
    page.goto(f"/projects/{project.pk}/activities/new/T-VER-S-METH-11-02/")
    page.get_by_label("Name of the activity").fill("Cell 4")
    page.context.clear_cookies(name="sessionid")
    page.get_by_label("Electricity generated").check()
    expect(page.get_by_role("alert")).to_contain_text("signed out")

    other = page.context.new_page()
    other.goto("/accounts/login/")
    other.fill("[name=login]", developer.email)
    other.fill("[name=password]", PASSWORD)
    other.press("[name=password]", "Enter")
    other.wait_for_url(lambda url: "login" not in url)

    page.get_by_role("button", name="Save and continue").click()
    expect(page.get_by_role("heading", name="Cell 4")).to_be_visible()
    assert project.activities.get().sources == [["EG_PJ", ""]]


def test_a_row_picked_during_a_slow_redraw_is_kept(visit, developer, project):
    activity = make_activity(
        project,
        "T-VER-P-TOOL-02-02",
        sources=[("A_SOC", "north"), ("BR", "husk")],
        options={"scale": "small"},
        blocks=["soil_carbon", "residues"],
    )
    page = visit(developer)
    page.goto(f"/activities/{activity.pk}/values/")
    soil = page.locator("[name='pick:SOC_REF|north|']")

    def pick_meanwhile(route):
        soil.select_option("tropical_wet.sandy")
        route.continue_()

    page.route(page.url, pick_meanwhile)
    page.select_option("[name='value:scenario|husk|']", "B4")
    expect(page.locator("[value=B4][selected]")).to_be_attached()  # the server's drawing
    expect(soil).to_have_value("tropical_wet.sandy")


def test_a_double_click_sends_a_form_once(visit, developer, project):
    page, sent = visit(developer), []
    page.goto(f"/projects/{project.pk}/periods/new/")
    page.route("**/periods/new/", lambda route: (sent.append(route), route.fulfill(status=204)))
    with page.expect_response("**/periods/new/"):
        page.get_by_role("button", name="Open the period").dblclick(delay=50)
    page.goto("/")
    assert len(sent) == 1
