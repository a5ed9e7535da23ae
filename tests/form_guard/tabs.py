"""A browser's tab without the browser: it holds one drawn form, and sends all of it."""

from urllib.parse import urljoin

from django.test import Client
from lxml import html


def client_of(user, language="en"):
    client = Client()
    client.force_login(user)
    client.cookies["django_language"] = language
    return client


def values_in(form):
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value.removeprefix("\n").replace("\n", "\r\n"))
    return values


class Tab:
    """The form that has the field `having`, at `url` or in the `response` to a post there."""

    def __init__(self, client, url, having, response=None):
        self.client = client
        page = html.fromstring((response or client.get(url)).text)
        form = next(form for form in page.forms if form.xpath(".//*[@name=$n]", n=having))
        self.url = urljoin(url, form.get("hx-post") or form.get("action") or "")
        self.values = values_in(form)

    def send(self, changes=(), **options):
        self.values |= dict(changes)
        return self.client.post(self.url, self.values, **options)

    def settle(self, conflict, side, **changes):
        """Answer each question of a conflict's page in the same way."""
        asked = html.fromstring(conflict.text).xpath("//input[@type='radio']/@name")
        page = Tab(self.client, self.url, asked[0], conflict)
        return page.send(dict.fromkeys(asked, side) | changes)


def said(client, response):
    """The messages on the page to which a response leads."""
    page = html.fromstring(client.get(response["Location"]).text)
    return " ".join(" ".join(one.text_content().split()) for one in page.find_class("alert"))
