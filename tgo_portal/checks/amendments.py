"""The list of a project's changes since its last verified period, and the warnings about them."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import groupby

from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import Text
from tgo_portal.audit.fields import subject_id
from tgo_portal.audit.models import Entry
from tgo_portal.audit.wording import describe
from tgo_portal.calculation.dossier.records import AmendedField, Amendment
from tgo_portal.calculation.models import Snapshot
from tgo_portal.core.formats import UNKNOWN
from tgo_portal.monitoring.models import MonitoringPeriod
from tgo_portal.projects.amendments import AmendmentFinder
from tgo_portal.projects.expected import ExpectedReduction
from tgo_portal.projects.models import Activity

from .problems import CheckProblem, day, words

NO_REASON = "change_without_reason"
_MOST_FIELDS_NAMED = 3


class Amendments:
    """What has changed since the last verified period, as an open period must report it."""

    def __init__(self, period: MonitoringPeriod) -> None:
        self.period, self._finder = period, AmendmentFinder(period.project)
        entries = filter(self._still_applies, self._finder.since_last_verified())
        # Saving one form can make an entry for each of its values.
        edits = groupby(entries, lambda entry: (entry.at, entry.subject, entry.code))
        self._edits = [list(group) for _key, group in edits]

    def listed(self, warnings: Iterable[CheckProblem] = ()) -> tuple[Amendment, ...]:
        """List them. One that was made without a reason takes its warning's explanation."""
        explained = {w.about: w.explanation for w in warnings if w.code == NO_REASON}
        return tuple(self._amendment(edit, explained) for edit in self._edits)

    @cached_property
    def verified_estimate(self) -> ExpectedReduction | None:
        """The PDD's estimate as it was last verified, if it has been changed since."""
        changed = {name for edit in self._edits for name in edit[0].data.get("changes", {})}
        if changed.isdisjoint({"expected_er", "expected_by_year"}):
            return None
        front = self._verified.outline.front
        return ExpectedReduction(front.expected_per_year, front.expected_by_year) if front else None

    def warnings(self) -> Iterator[CheckProblem]:
        for edit in self._edits:
            if not edit[0].data.get("reason"):
                yield self._lacks_reason(edit)
        text = self.period.changes.strip()
        if self._edits and text and text == self._verified.period.changes.strip():
            message = _(
                "“Changes from the registered project” still reads as it did in the last verified "
                "report, but the project has changed since. Rewrite it, or say why it still holds."
            )
            yield CheckProblem(
                code="inherited_text",
                message=words(message),
                url=reverse("reports:period", args=[self.period.pk]),
                figures={str(edit[0].number): text for edit in self._edits},
                tonnes=Decimal(0),
            )

    @cached_property
    def _verified(self) -> Snapshot:
        return Snapshot.objects.defer("content").get(pk=self._finder.verified[-1].snapshot_id)

    def _activity(self, entry: Entry) -> Activity | None:
        if not entry.subject.startswith("activity:"):
            return None
        return self._finder.rows.get(Activity, subject_id(entry))

    def _still_applies(self, entry: Entry) -> bool:
        """Leave out an activity that was removed again, or that begins after this period."""
        if not entry.subject.startswith("activity:"):
            return True
        activity = self._activity(entry)
        return activity is not None and (activity.first_day or date.min) <= self.period.end

    def _amendment(self, edit: list[Entry], explained: dict[str, str]) -> Amendment:
        first, said = edit[0], []
        for language in ("en", "th"):
            with translation.override(language):
                said.append((describe(first), [f for e in edit for f in self._finder.fields(e)]))
        (about_en, fields_en), (about_th, fields_th) = said
        return Amendment(
            made_on=timezone.localdate(first.at),
            about=Text(about_en, about_th),
            fields=tuple(
                AmendedField(*map(Text, english, thai))
                for english, thai in zip(fields_en, fields_th, strict=True)
            ),
            reason=first.data.get("reason") or explained.get(str(first.number), ""),
            may_need_revalidation=self._may_need_revalidation(first),
        )

    def _may_need_revalidation(self, entry: Entry) -> bool:
        """Whether this brings another edition of a methodology, or another way of monitoring."""
        activity = self._activity(entry)
        if activity and entry.code == "activity.added":
            same_code = self.period.project.activities.not_continued().filter(code=activity.code)
            return same_code.exclude(version=activity.version).exists()
        changes = entry.data.get("changes", {}) if activity else {}
        if entry.code == "activity.moved":
            return len(set(changes["version"])) > 1
        old, new = changes.get("options", ({}, {}))
        replaced = any(old[name] != new[name] for name in old.keys() & new.keys())
        return replaced or "methods" in changes or "companion" in changes

    def _lacks_reason(self, edit: list[Entry]) -> CheckProblem:
        amendment, activity = self._amendment(edit, {}), self._activity(edit[0])
        message = _(
            "This change of {day} came after the last verified period, and so needs a reason. "
            "{about}: {fields}."
        )
        fields = Text(*(_in_brief(amendment.fields, language) for language in ("en", "th")))
        return CheckProblem(
            code=NO_REASON,
            message=words(
                message, day=day(amendment.made_on), about=amendment.about, fields=fields
            ),
            url=reverse("verification:timeline", args=[self.period.project_id]),
            activity_id=activity.pk if activity else None,
            about=str(edit[0].number),
        )


def _in_brief(fields: tuple[AmendedField, ...], language: str) -> str:
    sides = ((f.label(language), f.old(language), f.new(language)) for f in fields)
    named = [f"{label}: {old or UNKNOWN} → {new or UNKNOWN}" for label, old, new in sides]
    if len(named) > _MOST_FIELDS_NAMED:
        named[_MOST_FIELDS_NAMED:] = ["…"]
    return "; ".join(named)
