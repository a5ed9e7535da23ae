"""What a user does on the import page. Each step takes a response and returns the next."""

from django.urls import reverse

from tgo_portal.imports.models import Import
from tgo_portal.monitoring.models import Reading

HTMX = {"HX-Request": "true"}


def post(page, route, **data):
    url = reverse(f"imports:{route}", args=[page.context["draft"].pk])
    return page.client.post(url, data, headers=HTMX)


def get(page, route, /, **query):
    url = reverse(f"imports:{route}", args=[page.context["draft"].pk])
    return page.client.get(url, query, headers=HTMX)


def answer(page, choice):
    """Answer the first question."""
    return post(page, "decide", question=page.context["questions"][0].doubt.key, answer=choice)


def say_column(page, at, holds, **fields):
    named = {f"m0-{name}": value for name, value in fields.items()}
    return post(page, "column", at=at, save="", **{"m0-holds": holds}, **named)


def accept(page, **more):
    data = {"accept": page.context["plan"].digest, **more}
    return page.client.post(page.context["draft"].get_absolute_url(), data, follow=True)


def undo(client, done=None):
    done = done or Import.objects.first()
    return client.post(reverse("imports:undo", args=[done.pk]), follow=True)


def stored():
    return {f"{r.parameter} {r.slot}": r.value for r in Reading.objects.all()}


def statuses(page, number=0):
    return [month.status for month in page.context["figures"][number].months]


def words(page):
    return " ".join(page.text.split())
