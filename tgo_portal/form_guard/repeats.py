"""Answering a repeated post as the first was answered."""

import time

from django.contrib import messages
from django.core.cache import cache
from django.db.models import QuerySet
from django.http import HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect, trigger_client_event

from . import actions
from .models import Receipt
from .posts import Post

_FRAGMENT_SECONDS = 60 * 60
_LOOKS, _PAUSE_SECONDS = 100, 0.1


def is_repeat(post: Post) -> bool:
    return _receipts(post).exists()


def note_answer(post: Post, response: HttpResponseBase) -> None:
    """Remember where a post that has acted led. A whole page is not kept: it may hold a secret."""
    if response.streaming or "Content-Disposition" in response:
        actions.remove_receipt(key=post.key)  # a download may be asked for again
        return
    location = response.get("HX-Redirect") or response.get("Location")
    is_fragment = post.by_htmx and response.status_code == 200 and not location
    if is_fragment and isinstance(response, HttpResponse):
        headers = {name: value for name, value in response.items() if name.startswith("HX-")}
        cache.set(_fragment_key(post), (response.content, headers), _FRAGMENT_SECONDS)
    actions.complete_receipt(key=post.key, location=location or post.page)


def answer_again(post: Post) -> HttpResponse:
    location = _location(post)
    words = _(
        "That was already done, so it has not been done again. If you do want it a second time, "
        "open the form anew, without the Back button."
    )
    if post.by_htmx and (fragment := cache.get(_fragment_key(post))):
        content, headers = fragment
        return with_notice(HttpResponse(content, headers=headers), words)
    list(messages.get_messages(post.request))  # drops the view's refusal to do it twice
    messages.info(post.request, words)
    return HttpResponseClientRedirect(location) if post.by_htmx else HttpResponseRedirect(location)


def with_notice(response: HttpResponse, words: str) -> HttpResponse:
    """Have the script show these words over the page, since a fragment shows no messages."""
    return trigger_client_event(response, "form-notice", {"words": words, "target": "body"})


def _receipts(post: Post) -> QuerySet[Receipt]:
    """Going back may refill a form without its files, so a post with none matches any files."""
    return Receipt.objects.filter(form_id=post.form_id, key__startswith=post.key)


def _location(post: Post) -> str:
    """Wait a little for the first request, which may still be in its view."""
    for _look in range(_LOOKS):
        receipt = _receipts(post).first()
        if receipt is None or receipt.location:
            break
        time.sleep(_PAUSE_SECONDS)
    return receipt.location if receipt and receipt.location else post.page


def _fragment_key(post: Post) -> str:
    return f"form-guard-{post.key}"
