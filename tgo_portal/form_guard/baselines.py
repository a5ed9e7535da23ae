"""A form's baseline: what its fields held when it was drawn, which it sends back, signed."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from django.core import signing

from .markup import DrawnForm
from .values import FieldKind, digest, digests

_SALT = "form_guard.baseline"


class Drawing(NamedTuple):
    """How a page was asked for, so that it can be drawn again in the same way."""

    address: str
    language: str
    by_htmx: bool


@dataclass
class Baseline:
    action: str
    buttons: list[str]
    kinds: dict[str, FieldKind]
    digests: dict[str, list[str]]
    drawing: Drawing | None  # a form that is not merged has none, and no digests

    @classmethod
    def of(cls, form: DrawnForm, drawing: Drawing | None) -> Self:
        kinds = {name: field.kind for name, field in form.fields.items()}
        if drawing is None or not form.merges:
            return cls(form.action, form.buttons, kinds, {}, None)
        return cls(form.action, form.buttons, kinds, digests_of(form), drawing)

    @classmethod
    def read(cls, signed: str) -> Self | None:
        try:
            action, buttons, fields, drawing = signing.loads(signed, salt=_SALT)
        except signing.BadSignature:
            return None
        kinds = {name: FieldKind(kind) for name, kind, _held in fields}
        held = {name: own for name, _kind, own in fields if drawing}
        return cls(action, buttons, kinds, held, drawing and Drawing(*drawing))

    def signed(self) -> str:
        fields = [(name, kind, self.digests.get(name, [])) for name, kind in self.kinds.items()]
        parts = [self.action, self.buttons, fields, self.drawing]
        return signing.dumps(parts, salt=_SALT, compress=True)

    def resuming(self, earlier: Self, refilled: Iterable[str]) -> Self:
        """Return this baseline with an earlier one's digests for the fields that were refilled."""
        if not (self.drawing and earlier.drawing):
            return self
        held = {name: earlier.digests.get(name, []) for name in refilled}
        return replace(self, digests=self.digests | held)

    def find_among(self, forms: Iterable[DrawnForm]) -> DrawnForm | None:
        """Find the same form on another drawing of its page. Its fields may have changed."""
        own = _features(self.kinds, self.digests)

        def likeness(form: DrawnForm) -> float:
            kinds = {name: field.kind for name, field in form.fields.items()}
            other = _features(kinds, digests_of(form))
            return len(own & other) / len(own | other)

        alike = (
            form
            for form in forms
            if form.has_fields and form.action == self.action and form.fields.keys() & self.kinds
        )
        return max(alike, key=likeness, default=None)


def digests_of(form: DrawnForm) -> dict[str, list[str]]:
    return {name: digests(field.values, field.kind) for name, field in form.fields.items()}


def _features(kinds: dict[str, FieldKind], held: dict[str, list[str]]) -> set[str]:
    """What tells a form from its neighbours: its fields' names, and its hidden values."""
    hidden = (name for name, kind in kinds.items() if kind == FieldKind.HIDDEN)
    return {*kinds, *(digest(f"{name}={held.get(name)}") for name in hidden)}
