"""Adding the guard's hidden fields to every posting form of a response."""

import re
import secrets
from functools import cached_property

from django.http import HttpRequest, HttpResponse

from tgo_portal.core import formats

from .acting import GuardedCall
from .baselines import Baseline, Drawing
from .markup import POSTING_FORM, DrawnForm
from .posts import BASELINE, FORM_ID, ORIGIN, page_around, signed_origin
from .redrawing import forms_now

_TOKEN_OR_END = re.compile(r'(?=<input type="hidden" name="csrfmiddlewaretoken"|</form>)')


class FormMarker:
    """Marks the forms in the answer to `request`. `call` is its post, if that was guarded."""

    def __init__(self, request: HttpRequest, user_id: int, call: GuardedCall | None) -> None:
        self.request, self.call, self.address = request, call, request.get_full_path()
        self.page = call.post.page if call else page_around(request) or self.address
        self.origin = signed_origin(user_id, self.page)

    def mark(self, response: HttpResponse) -> None:
        if b"<form" in response.content:
            response.content = POSTING_FORM.sub(self._marked, response.text)

    def _marked(self, found: re.Match[str]) -> str:
        form = DrawnForm(found[0], self.address)
        if f'name="{ORIGIN}"' in form.markup or 'type="password"' in form.markup:
            return form.markup
        fields = {ORIGIN: self.origin, FORM_ID: secrets.token_urlsafe(12)}
        if form.has_fields:
            fields[BASELINE] = self._baseline(form).signed()
        inputs = "".join(f'<input type="hidden" name="{n}" value="{v}">' for n, v in fields.items())
        return _TOKEN_OR_END.sub(inputs, form.markup, count=1)

    def _baseline(self, form: DrawnForm) -> Baseline:
        """After a post a form shows what was typed, so its baseline comes from a plain drawing."""
        by_htmx = "HX-Request" in self.request.headers
        own = Baseline.of(form, Drawing(self.address, formats.language(), by_htmx))
        if self.request.method != "POST" or not form.merges:
            return own
        if self.call and self.call.post.is_part:
            sent = self.call.post.baseline
            return sent if sent and sent.find_among([form]) else Baseline.of(form, None)
        drawing, forms = self._plain_drawing
        stored = own.find_among(forms)
        return Baseline.of(stored, drawing) if stored else Baseline.of(form, None)

    @cached_property
    def _plain_drawing(self) -> tuple[Drawing | None, list[DrawnForm]]:
        call = self.call
        drawing = call.drawing if call else None
        if call is None or (drawing is None and call.post.by_htmx):
            return None, []
        if drawing and not call.first_write.has_happened:
            return drawing, call.forms_before
        drawing = drawing or Drawing(self.page, formats.language(), by_htmx=False)
        return drawing, forms_now(self.request, drawing)
