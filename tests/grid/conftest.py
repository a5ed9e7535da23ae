import pytest
from django.urls import reverse


@pytest.fixture
def save(signed_in, period, activity):
    """`save({key: text})` posts as the page does. In place of a text, a dict is a whole edit."""

    def save(texts, *, period=period, activity=activity, **extra):
        edits = [
            {"cell": key, "seen": None} | (text if isinstance(text, dict) else {"text": text})
            for key, text in texts.items()
        ]
        url = reverse("grid:save", args=[period.pk, activity.pk])
        return signed_in.post(url, {"edits": edits} | extra, content_type="application/json")

    return save


@pytest.fixture
def get(signed_in, period, activity):
    def get(route, *, period=period, activity=activity, **query):
        return signed_in.get(reverse(f"grid:{route}", args=[period.pk, activity.pk]), query)

    return get


@pytest.fixture
def post(signed_in, period, activity):
    def post(route, *, activity=activity, **data):
        url = reverse(f"grid:{route}", args=[period.pk, activity.pk])
        return signed_in.post(url, data, follow=True)

    return post
