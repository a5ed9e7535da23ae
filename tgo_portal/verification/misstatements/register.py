"""A body's misstatements of one period, added up as they stand in one version."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from functools import cached_property

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from methodologies.engine.numbers import ARITHMETIC, ZERO
from methodologies.engine.result import HEADLINES, Figures, LimitShare
from methodologies.engine.totals import Totals, combine
from tgo_portal.core import formats
from tgo_portal.verification.credits import claimed_by_year, cut_to
from tgo_portal.verification.models import Engagement, Misstatement, Submission
from tgo_portal.verification.what_if import percent_of, threshold_of, total_er

from .effects import effect_of, months_over
from .entries import CorrectionState, RegisterEntry
from .matching import VersionFigures


def history_of(submission: Submission, engagement: Engagement) -> list[Misstatement]:
    """List every row that the body filed on this version of the period, or on an earlier one."""
    rows = (
        Misstatement.objects.of_body(engagement)
        .filter(submission__period=submission.period_id, submission__lte=submission.pk)
        .select_related("found_in__snapshot")
        .defer("found_in__snapshot__content")
    )
    history, versions = list(rows), {submission.pk: submission}
    for row in history:  # so that each version's dossier is read once
        row.found_in = versions.setdefault(row.found_in_id, row.found_in)
    return history


def latest(history: Iterable[Misstatement]) -> list[Misstatement]:
    return list({row.number: row for row in history}.values())


def misstatements_of(submission: Submission, engagement: Engagement) -> list[Misstatement]:
    """List the misstatements that stand, each as last amended. Nothing is recalculated."""
    return [row for row in latest(history_of(submission, engagement)) if not row.is_withdrawn]


@dataclass(frozen=True)
class EffectSum:
    count: int
    gross: Decimal  # ignoring signs
    net: Decimal

    @classmethod
    def of(cls, effects: list[Decimal]) -> "EffectSum":
        return cls(len(effects), sum(map(abs, effects), ZERO), sum(effects, ZERO))


@dataclass(frozen=True)
class _YearlyFigures:
    years: Mapping[int, Figures]
    shares: Mapping[int, LimitShare] = field(default_factory=dict)


class Register:
    """The misstatements of a version and of those before it, against that version's figures."""

    def __init__(self, submission: Submission, engagement: Engagement) -> None:
        self.submission, self.materiality = submission, engagement.materiality
        self.history = history_of(submission, engagement)
        self.standing = [row for row in latest(self.history) if not row.is_withdrawn]
        self.withdrawn = [row for row in latest(self.history) if row.is_withdrawn]
        self._figures = VersionFigures(submission, self.standing)

    @cached_property
    def entries(self) -> list[RegisterEntry]:
        entries = [RegisterEntry(row, self._figures.trials(row)) for row in self.standing]
        _keep_last_on_each_figure(entries)
        self._add_uncorrected(entries)
        _add_corrected(entries)
        return entries

    @cached_property
    def corrected(self) -> EffectSum:
        begun = (entry for entry in self.entries if entry.state != CorrectionState.UNCORRECTED)
        return EffectSum.of([entry.corrected for entry in begun])

    @cached_property
    def uncorrected(self) -> EffectSum:
        return EffectSum.of([one.uncorrected or ZERO for one in self.entries if one.is_outstanding])

    @property
    def threshold(self) -> Decimal:
        return threshold_of(self.submission.totals, self.materiality)

    @property
    def after(self) -> Totals | None:
        """The totals with every uncorrected misstatement put right, in one recalculation."""
        return self._outcome if isinstance(self._outcome, Totals) else None

    @property
    def problem(self) -> str:
        """Why the uncorrected misstatements cannot be recalculated together, if they cannot."""
        return self._outcome if isinstance(self._outcome, str) else ""

    @property
    def change(self) -> Decimal | None:
        return total_er(self.after) - total_er(self.submission.totals) if self.after else None

    @property
    def percent(self) -> Decimal | None:
        return None if self.change is None else percent_of(self.submission.totals, self.change)

    @property
    def is_material(self) -> bool:
        """Whether the uncorrected ones pass the threshold together, or any of them alone."""
        changes = [self.change, *(entry.uncorrected for entry in self.entries)]
        return any(change is None or abs(change) > self.threshold for change in changes)

    @property
    def words(self) -> str:
        """What the uncorrected ones come to, for a register that has no `problem`."""
        change = formats.signed(self.change or ZERO)
        words = _("With all the uncorrected ones put right, ER would change by %(change)s tCO₂e.")
        said = [words % {"change": change}]
        if self.percent is not None:
            words = _("That is %(percent)s%% of it.")
            said.append(words % {"percent": formats.tonnes(self.percent)})
        if self.is_material and abs(self.change or ZERO) <= self.threshold:
            said.append(_("One of them is above the threshold by itself."))
        return " ".join(said)

    @property
    def sums_in_words(self) -> list[tuple[str, str, str]]:
        """The gross and the net sum: each one's label, then the uncorrected and the corrected."""
        left, right = self.uncorrected, self.corrected
        gross = [self._with_percent(formats.tonnes(one.gross), one.gross) for one in (left, right)]
        net = [self._with_percent(formats.signed(one.net), one.net) for one in (left, right)]
        return [(_("Gross, ignoring signs"), gross[0], gross[1]), (_("Net"), net[0], net[1])]

    def _with_percent(self, written: str, tonnes: Decimal) -> str:
        percent = percent_of(self.submission.totals, tonnes)
        return f"{written} ({formats.tonnes(percent)}%)" if percent else written

    @property
    def credits(self) -> Decimal | None:
        """The credits that would remain. An understatement never takes them above the claim."""
        if self.after is None:
            return None
        return min(self.after.total["credits"] or ZERO, self.submission.credits)

    @property
    def supported(self) -> Decimal:
        """How many of those credits an opinion on this version can verify."""
        return sum(self.supported_by_year.values(), ZERO)

    @cached_property
    def supported_by_year(self) -> dict[int, Decimal]:
        """What an opinion can verify in each year. With a `problem`, that is the year's claim.

        No year gets more than was claimed for it, so one year never makes up for another.
        """
        claimed = claimed_by_year(self.submission)
        if not claimed or self.after is None:
            return claimed
        left = cut_to(self.after.total["credits"] or ZERO, self.credits_by_year)
        return {year: min(tonnes, left[year]) for year, tonnes in claimed.items()}

    @property
    def credits_by_year(self) -> dict[int, Decimal]:
        """Each year's ER in whole tonnes, before any deficit. It may be negative."""
        if self.after is None or not self.submission.snapshot.has_baseline:
            return {}
        years = sorted(self.after.years.items())
        return {year: figures["credits"] or ZERO for year, figures in years}

    @cached_property
    def _outcome(self) -> Totals | str:
        frozen = self.submission.totals
        if not self.uncorrected.count:
            return frozen
        try:
            changes = self._changes_by_year()
        except ValidationError as refusal:
            return " ".join(refusal.messages)
        parts = [_YearlyFigures(frozen.years), *changes]
        return combine(parts, frozen.years, frozen.deficit_in)

    def _changes_by_year(self) -> list[_YearlyFigures]:
        """Return differences, which hold even if this release no longer gets the frozen totals."""
        changes, years = [], self.submission.totals.years
        for row in self.standing:
            if row.year:  # a returned period's dates can change
                year = min(max(row.year, min(years)), max(years))
                stated: Figures = {**dict.fromkeys(HEADLINES, ZERO), "ER": row.remaining}
                changes.append(_YearlyFigures({year: stated}))
        if trials := [trial for entry in self.entries for trial in entry.outstanding]:
            recalculation = self._figures.recalculation
            changes.append(_difference(recalculation.totals(), recalculation.totals(trials)))
        return changes

    def _add_uncorrected(self, entries: list[RegisterEntry]) -> None:
        trials = [trial for entry in entries for trial in entry.outstanding]
        for entry in entries:
            row, months = entry.misstatement, months_over(entry.outstanding, trials)
            entry.is_in_its_month = bool(months)
            if row.is_stated:
                entry.uncorrected = row.remaining
            elif entry.outstanding:
                entry.uncorrected = effect_of(row, entry.outstanding, months, self._figures)


def _keep_last_on_each_figure(entries: list[RegisterEntry]) -> None:
    """Two figures may have become one since they were found wrong. The later word stands."""
    taken: set[object] = set()
    for entry in sorted(entries, key=lambda entry: entry.misstatement.pk, reverse=True):
        entry.trials = [trial for trial in entry.trials if trial.number.place not in taken]
        taken |= {trial.number.place for trial in entry.trials}


def _add_corrected(entries: list[RegisterEntry]) -> None:
    """Work out what each correction did, in the version in which the error was found."""
    by_version = defaultdict(list)
    for entry in entries:
        if entry.misstatement.is_stated:
            entry.corrected = entry.corrected_to
        elif entry.state != CorrectionState.UNCORRECTED:
            by_version[entry.misstatement.found_in].append(entry)
    begun = [entry for own in by_version.values() for entry in own]
    for version, own in by_version.items():
        figures = VersionFigures(version, (entry.misstatement for entry in begun))
        made = {
            one.misstatement: figures.trials(one.misstatement, one.corrected_to) for one in begun
        }
        trials = [one for each in made.values() for one in each if one.value != one.number.value]
        for entry in own:
            row = entry.misstatement
            effect = effect_of(row, made[row], months_over(made[row], trials), figures)
            entry.corrected = row.effect if effect is None else effect


def _difference(before: Totals, after: Totals) -> _YearlyFigures:
    with localcontext(ARITHMETIC):
        return _YearlyFigures(
            {
                year: {n: (after.years[year][n] or ZERO) - (old[n] or ZERO) for n in HEADLINES}
                for year, old in before.years.items()
            }
        )
