"""The form in which a bundle's warnings of one kind are explained together."""

from collections.abc import Iterator
from functools import cached_property
from html import escape
from typing import Any

from django import forms
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from .cache import cached_problems
from .forms import LONGEST, text_field
from .page import ChecksPage
from .summary import CheckKind

_TICK = (
    '<label><input class="form-check-input" type="checkbox" name="sites" value="{}"{}> {}</label>'
)


class KindsForm(forms.Form):
    """A box for each kind. It explains the warnings that have no explanation yet, on any page.

    The page of one kind also offers its sites to tick, and then only those are explained.
    """

    def __init__(self, page: ChecksPage, data: Any = None) -> None:
        super().__init__(data)
        self.page = page
        kinds = [page.kind] if page.kind else page.listed_kinds
        self.kinds = {f"kind-{kind.code}": kind for kind in kinds if not kind.is_error}
        for name, kind in self.kinds.items():
            if kind.unexplained:
                self.fields[name] = text_field()

    def rows(self) -> Iterator[tuple[CheckKind, forms.BoundField | None]]:
        for name, kind in self.kinds.items():
            yield kind, self[name] if name in self.fields else None

    @cached_property
    def ticked(self) -> set[str]:
        return set(self.data.getlist("sites")) if self.is_bound else set()  # type: ignore[attr-defined]

    def site_ticks(self) -> SafeString:
        """Render a box for each site, which a template would take ten times as long over."""
        kind, names = self.page.kind, self.page.names
        ids = sorted(kind.sites[: kind.unexplained_sites]) if kind else []
        ticks = (
            _TICK.format(
                pk, " checked" if str(pk) in self.ticked else "", escape(names.get(pk, ""))
            )
            for pk in ids
        )
        return mark_safe("".join(ticks))

    def clean(self) -> None:
        written = {
            n: text for n, text in self.data.items() if n.startswith("kind-") and text.strip()
        }
        for name, text in written.items():
            if name not in self.fields:
                message = _(
                    "A warning has changed or gone while you were writing, so nothing was saved. "
                    "You had written: “%(text)s”"
                )
                self.add_error(None, message % {"text": text[:LONGEST]})
            elif self.data.get(f"seen-{name}") != self.kinds[name].token:
                message = _(
                    "The figures behind a warning changed while you were writing, so nothing was "
                    "saved. Read the warnings again, then save."
                )
                self.add_error(name, message)
        if self.ticked and not written:
            self.add_error(None, _("Write the explanation for the ticked sites."))

    def explanations(self) -> dict[str, str]:
        """Return what was written, keyed by the token of each warning that it explains."""
        written = {name: text for name, text in self.cleaned_data.items() if text}
        if not written:
            return {}
        problems, found = cached_problems(self.page.period), {}
        for name, text in written.items():
            for warning in self.kinds[name].among(problems).unexplained:
                if not self.ticked or str(warning.activity_id) in self.ticked:
                    found[warning.token] = text
        return found
