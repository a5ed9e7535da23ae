"""What a user does on the import page, in a browser."""

from playwright.sync_api import expect


def upload(page, period, activity, file):
    page.goto(f"/periods/{period.pk}/activities/{activity.pk}/import/")
    page.set_input_files("[type=file]", file)
    page.click("main form:has([type=file]) .btn-primary")
    expect(page.locator("#workspace")).to_be_visible()


def decide(page, button):
    """Click something that changes how the file is read, and wait for the page to be redrawn."""
    old = page.query_selector("#workspace")
    button.click()
    old.wait_for_element_state("hidden")
    expect(page.locator(".htmx-settling, .htmx-added")).to_have_count(0)


def accept(page):
    page.click("[name=accept]")
    expect(page.locator("main > .alert-success")).to_be_visible()
