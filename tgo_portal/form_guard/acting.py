"""Calling a view for a post: once only, and with other people's edits merged in."""

from collections.abc import Callable

from django.contrib import messages
from django.db import connection
from django.http import HttpRequest, HttpResponse, HttpResponseBase

from tgo_portal.core import formats

from . import actions, conflicts, repeats
from .baselines import digests_of
from .first_write import FirstWrite
from .markup import DrawnForm
from .merging import Merge
from .models import Receipt
from .posts import Post
from .redrawing import forms_now

_MOST_TRIES = 3


class ChangedMeanwhile(Exception):
    """The stored values changed between the merge and the lock."""


class GuardedCall:
    """One post on its way through its view."""

    def __init__(self, post: Post, view: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.post, self.request, self.view = post, post.request, view
        self.baseline = None if post.is_part else post.baseline
        self.drawing = self.baseline.drawing if self.baseline else None
        self.merge: Merge | None = None
        self.forms_before: list[DrawnForm] = []
        self.interruption: Exception | None = None  # what `_before_writing` raised in the view
        self.first_write = FirstWrite(self._before_writing)

    def respond(self) -> HttpResponseBase:
        try:
            return self._merge_and_act()
        except actions.AlreadyDone:
            return repeats.answer_again(self.post)

    def _merge_and_act(self) -> HttpResponseBase:
        for _try in range(_MOST_TRIES):
            self._refuse_repeat()
            self.merge = self._merged()
            if self.merge and self.merge.conflicts:
                break
            try:
                return self._act()
            except ChangedMeanwhile:
                self._rewind_uploads()
        assert self.merge
        fields = self._fields(self.merge)
        return conflicts.conflict_page(self.request, self.merge, fields, self.post.page)

    def _refuse_repeat(self) -> None:
        if repeats.is_repeat(self.post):
            raise actions.AlreadyDone

    def _merged(self) -> Merge | None:
        if not (self.baseline and self.drawing):
            return None
        self.forms_before = forms_now(self.request, self.drawing)
        if (now := self.baseline.find_among(self.forms_before)) is None:
            return None  # the form is no longer offered, and its view will say why
        last = Receipt.objects.filter(form_id=self.post.form_id).order_by("pk").last()
        return Merge(self.post.data, self.baseline, now, last.digests if last else {})

    def _act(self) -> HttpResponseBase:
        vars(self.request)["_post"] = self.merge.data if self.merge else self.post.data
        self.interruption = None
        with connection.execute_wrapper(self.first_write):
            response = self.view(self.request)
        if self.interruption:
            raise self.interruption
        if not self.first_write.has_happened:
            self._refuse_repeat()  # the view may have refused because its twin had just acted
        else:
            repeats.note_answer(self.post, response)
            if self.merge and self.merge.follows_own_save:  # so the user may go back to a value
                actions.remove_earlier_receipts(key=self.post.key, form_id=self.post.form_id)
        if self.first_write.has_happened or "Location" in response:
            self._say_what_was_merged(response)
        return response

    def _before_writing(self) -> None:
        """The action now holds its lock, so what is found here stays true until it commits."""
        if self.merge and self.drawing:
            now = self.merge.baseline.find_among(forms_now(self.request, self.drawing))
            if now is None or digests_of(now) != self.merge.theirs:
                raise ChangedMeanwhile
        sent = self.merge.mine if self.merge else {}
        actions.write_receipt(key=self.post.key, form_id=self.post.form_id, digests=sent)

    def _rewind_uploads(self) -> None:
        for _name, uploads in self.request.FILES.lists():
            for upload in uploads:
                upload.seek(0)

    def _say_what_was_merged(self, response: HttpResponseBase) -> None:
        if not (self.merge and self.merge.taken):
            return
        if not (words := conflicts.merged_notice(self.merge, self._fields(self.merge))):
            return
        if self.post.by_htmx and isinstance(response, HttpResponse):
            repeats.with_notice(response, words)
        else:
            messages.info(self.request, words)

    def _fields(self, merge: Merge) -> conflicts.Fields:
        """Return the form's fields in the user's language, which may not be the form's."""
        language = formats.language()
        if self.drawing is None or self.drawing.language == language:
            return merge.now.fields
        forms = forms_now(self.request, self.drawing._replace(language=language))
        return (merge.baseline.find_among(forms) or merge.now).fields
