"""The guard's hidden fields, and what they say about a post."""

import hashlib
import json
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Self
from urllib.parse import urlsplit

from django.core import signing
from django.http import HttpRequest, QueryDict
from django.utils.http import url_has_allowed_host_and_scheme

from .baselines import Baseline

ORIGIN = "_origin"  # for whom and on which page the form was drawn, signed
FORM_ID = "_form"  # random, for each form each time it is drawn
BASELINE = "_baseline"
# The script adds these when typing is put back in a new drawing, after Back or a sign-in.
EARLIER = "_earlier"  # the baseline of the drawing in which it was typed
REFILLED = "_refilled"  # the names of the fields that were put back
# The script adds these to an htmx post, since one drawn form may send many.
TURN = "_turn"  # new for each post, unless it repeats one that was not answered
PART = "_part"  # the post comes from something in the form, such as a field that redraws it

_SALT = "form_guard.origin"
_FORM_ID = re.compile(r"[\w-]{1,32}")
_NOT_CONTENT = {"csrfmiddlewaretoken", ORIGIN, BASELINE, EARLIER, REFILLED}


def signed_origin(user_id: int, page: str) -> str:
    return signing.Signer(salt=_SALT).sign_object([user_id, page])


def page_around(request: HttpRequest) -> str | None:
    """Return the address of the page from which htmx made this request, if it did."""
    url = urlsplit(request.headers.get("HX-Current-URL", ""))
    page = f"{url.path}?{url.query}" if url.query else url.path
    return page if url_has_allowed_host_and_scheme(page, allowed_hosts=None) else None


@dataclass
class Post:
    """A post that has the guard's fields. `data` stays as it was sent, whatever is merged."""

    request: HttpRequest
    data: QueryDict
    user_id: int
    page: str
    form_id: str

    @classmethod
    def of(cls, request: HttpRequest) -> Self | None:
        data = request.POST
        try:
            user_id, page = signing.Signer(salt=_SALT).unsign_object(data.get(ORIGIN, ""))
        except signing.BadSignature:
            return None
        if not _FORM_ID.fullmatch(form_id := data.get(FORM_ID, "")):
            return None
        return cls(request, data, user_id, page_around(request) or page, form_id)

    @property
    def by_htmx(self) -> bool:
        return "HX-Request" in self.request.headers

    @property
    def is_part(self) -> bool:
        return PART in self.data

    @cached_property
    def baseline(self) -> Baseline | None:
        """What each field held when its user last saw it as stored."""
        baseline = Baseline.read(self.data.get(BASELINE, ""))
        if baseline and (earlier := Baseline.read(self.data.get(EARLIER, ""))):
            return baseline.resuming(earlier, self.data.getlist(REFILLED))
        return baseline

    @cached_property
    def key(self) -> str:
        """What two posts share only if one drawn form sent the same thing twice.

        It is a digest of the fields, followed by one of the files if there are any.
        """
        fields = [pair for pair in self.data.lists() if self._is_content(*pair)]
        content = json.dumps([self.user_id, self.request.path, fields])
        return hashlib.sha256(content.encode()).hexdigest()[:32] + self._digest_of_files()

    def _is_content(self, name: str, values: list[str]) -> bool:
        """Empty fields do not count, since a file's box is sent as one when it has no file."""
        if name in _NOT_CONTENT:
            return False
        return any(values) or self.baseline is None or name in self.baseline.buttons

    def _digest_of_files(self) -> str:
        total = hashlib.sha256()
        for name, uploads in self.request.FILES.lists():
            for upload in uploads:
                total.update(json.dumps([name, upload.name, upload.size]).encode())
                for chunk in upload.chunks():
                    total.update(chunk)
                upload.seek(0)
        return total.hexdigest()[:32] if self.request.FILES else ""
