import re

from playwright.sync_api import expect

from tests import factories
from tests.accounts.test_two_factor import code_for

PASSWORD = "kingfisher on a wire"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def sign_in(page, email, password):
    page.goto("/accounts/login/")
    page.fill("[name=login]", email)
    page.fill("[name=password]", password)
    press(page, "Sign in")


def test_a_member_is_invited_joins_and_is_removed(visit, developer, project):
    owner, newcomer = visit(developer), visit(width=390)
    owner.goto("/organisations/")
    expect(owner.get_by_role("button", name="Leave the organisation")).to_have_count(0)
    owner.get_by_role("link", name="Invite a member").click()
    owner.get_by_label("Email").fill("new@example.org")
    press(owner, "Invite")
    link = owner.get_by_label("Invitation link").input_value()

    newcomer.goto(link)
    newcomer.get_by_label("Your full name").fill("New member")
    newcomer.fill("[name=password]", PASSWORD)
    newcomer.fill("[name=again]", PASSWORD)
    press(newcomer, "Create my account")
    expect(newcomer.get_by_role("status")).to_contain_text("You are now a member")
    assert newcomer.goto(f"/projects/{project.pk}/").status == 200

    owner.get_by_role("link", name="Back to the organisation").click()
    press(owner, "Remove the member")
    press(owner, "Confirm")
    expect(owner.get_by_role("status")).to_contain_text("New member is no longer a member.")
    assert newcomer.reload().status == 404
    assert newcomer.goto(link).status == 404


def test_a_forgotten_password_is_replaced_by_email(visit, developer, settings, mailoutbox):
    settings.EMAIL_ENABLED = True
    page = visit()
    page.goto("/")
    page.get_by_role("link", name="Forgot your password?").click()
    page.get_by_label("Email").fill(developer.email)
    press(page, "Send the link")
    expect(page.get_by_role("heading", name="Check your email")).to_be_visible()

    page.goto(re.search(r"http\S+", mailoutbox[0].body)[0])
    page.fill("[name=password1]", PASSWORD)
    page.fill("[name=password2]", PASSWORD)
    press(page, "Change password")
    expect(page.get_by_role("heading", name="Sign in with your new password")).to_be_visible()
    sign_in(page, developer.email, factories.PASSWORD)
    expect(page.get_by_text("The email address or the password is wrong.")).to_be_visible()
    sign_in(page, developer.email, PASSWORD)
    expect(page).to_have_url("/")


def test_a_verifier_must_set_up_two_step_sign_in(visit, verifier, settings):
    settings.TWO_FACTOR_ROLES = {"verifier"}
    page = visit(verifier)
    expect(page.get_by_text("This site requires two-step sign-in")).to_be_visible()
    page.fill("[name=password]", factories.PASSWORD)
    press(page, "Confirm")
    page.wait_for_url("/accounts/two-step/on/")
    assert page.get_by_alt_text("QR code").evaluate("image => image.naturalWidth") > 0
    page.fill("[name=code]", code_for(page.locator("code").inner_text()))
    press(page, "Turn on")
    recovery_code = page.locator(".codes li").first.inner_text()

    elsewhere = visit()
    sign_in(elsewhere, verifier.email, factories.PASSWORD)
    elsewhere.fill("[name=code]", recovery_code)
    press(elsewhere, "Sign in")
    expect(elsewhere.get_by_role("button", name=verifier.name)).to_be_visible()
