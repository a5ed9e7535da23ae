"""The three-way merge of a post, its baseline, and what its form would hold now."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from django.http import QueryDict

from .baselines import Baseline, digests_of
from .markup import DrawnField, DrawnForm
from .values import FieldKind, digest, digests

MINE, THEIRS = "mine", "theirs"


@dataclass
class EditConflict:
    """A field, or several that go together, that both sides have changed differently."""

    names: list[str]
    choice_name: str  # holds their values' digest, so a choice lapses if they change again


class Merge:
    """`data` is the post with the other side's changes in it. It is good if there is no conflict.

    `saved` holds the digests of what this very form last saved. Its user may have gone back to it
    since, or it may save as they type, and their own save is nobody else's change.
    """

    def __init__(
        self, post: QueryDict, baseline: Baseline, now: DrawnForm, saved: Mapping[str, list[str]]
    ) -> None:
        self.post, self.baseline, self.now = post, baseline, now
        kinds = baseline.kinds | {name: field.kind for name, field in now.fields.items()}
        self.mine = {name: digests(post.getlist(name), kind) for name, kind in kinds.items()}
        self.theirs = digests_of(now)
        moved = [name for name, held in self.theirs.items() if held != self._drawn(name)]
        self.base = baseline.digests | {name: saved[name] for name in moved if name in saved}
        self.follows_own_save = any(saved.get(name) == self.theirs[name] for name in moved)
        self.data = self._in_order()
        self.taken: list[list[str]] = []
        self.conflicts: list[EditConflict] = []
        for fields in _groups(now):
            self._merge(fields)
        self._find_fields_gone()

    def _drawn(self, name: str) -> list[str]:
        return self.baseline.digests.get(name, [])

    def _merge(self, fields: list[DrawnField]) -> None:
        names = [field.name for field in fields]
        base, mine, theirs = (
            [side.get(name, []) for name in names] for side in (self.base, self.mine, self.theirs)
        )
        if theirs in (base, mine):
            return
        if mine == base:
            self._take(fields)
            self.taken.append(names)
        elif [field.kind for field in fields] == [FieldKind.TICKS]:
            self._merge_ticks(fields[0])
            self.taken.append(names)
        elif self._choice(names) == THEIRS:
            self._take(fields)

    def _take(self, fields: list[DrawnField]) -> None:
        for field in fields:
            self._set(field.name, field.values)

    def _merge_ticks(self, field: DrawnField) -> None:
        """Keep a box ticked if both sides have it so, or if either has newly ticked it."""
        mine, base = self.post.getlist(field.name), self.base.get(field.name, [])
        ticked = [
            value
            for value in dict.fromkeys([*mine, *field.values])
            if (value in mine and value in field.values) or digest(value) not in base
        ]
        self._set(field.name, ticked)

    def _set(self, name: str, values: list[str]) -> None:
        if values:
            self.data.setlist(name, values)
        else:
            self.data.pop(name, None)

    def _choice(self, names: list[str]) -> str | None:
        """Return the side that the user has chosen, or note that they must be asked."""
        choice_name = "_keep-" + digest(str([(name, self.theirs.get(name)) for name in names]))
        if (side := self.post.get(choice_name)) in (MINE, THEIRS):
            return side
        self.conflicts.append(EditConflict(names, choice_name))
        return None

    def _find_fields_gone(self) -> None:
        """Words typed in a field that the form no longer has must not vanish unseen."""
        for name, kind in self.baseline.kinds.items():
            is_gone = kind.is_typed and name not in self.now.fields
            if is_gone and self.mine[name] not in ([], self._drawn(name)):
                self._choice([name])

    def _in_order(self) -> QueryDict:
        """Copy the post. Rows are ordered as their fields are sent, so that is merged too."""
        drawn, names = self.baseline.kinds, list(self.post)
        if [name for name in names if name in drawn] == [one for one in drawn if one in self.post]:
            names = [*self.now.fields, *names]
        data = QueryDict(mutable=True)
        for name in names:
            if name in self.post:
                data.setlist(name, self.post.getlist(name))
        return data


def _groups(form: DrawnForm) -> Iterator[list[DrawnField]]:
    groups: dict[object, list[DrawnField]] = {}
    for field in form.fields.values():
        if field.is_merged:
            group = field.group
            groups.setdefault(field.name if group is None else group, []).append(field)
    yield from groups.values()
