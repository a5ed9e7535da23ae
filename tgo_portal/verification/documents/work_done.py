"""The summary of a body's sample, visits and misstatements that its report prints.

It leaves out the notes, the observations and the photos, which stay in the working papers.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.timezone import localdate

from methodologies.engine.text import Text
from tgo_portal.core.formats import in_both_languages, written_in_both
from tgo_portal.verification.misstatements.entries import RegisterEntry
from tgo_portal.verification.misstatements.register import EffectSum, Register
from tgo_portal.verification.models import Engagement, SampleDraw, SiteVisit, Submission
from tgo_portal.verification.sampling.sample import Sample, draw_history
from tgo_portal.verification.site_visits import visits_of


@dataclass(frozen=True, kw_only=True)
class DrawFacts:
    drawn_on: date
    seed: str
    population_count: int
    reasoning: str


@dataclass(frozen=True, kw_only=True)
class EarlierDrawFacts:
    version: int
    size: int
    draw: DrawFacts


@dataclass(frozen=True, kw_only=True)
class SampleFacts:
    draws: tuple[DrawFacts, ...]
    replaced_draws: int  # on this version
    total: int
    drawn: int
    flagged: int
    site_count: int
    done: int
    differing: int


@dataclass(frozen=True, kw_only=True)
class VisitFacts:
    start: date
    end: date
    mode: Text
    sites: tuple[str, ...]
    visitors: str


@dataclass(frozen=True, kw_only=True)
class MisstatementFacts:
    name: str
    about: Text
    submitted: Text | None  # None for an error that is stated in tonnes
    found: Text | None
    effect: Decimal
    state: Text


@dataclass(frozen=True, kw_only=True)
class RegisterFacts:
    misstatements: tuple[MisstatementFacts, ...]
    corrected: EffectSum
    uncorrected: EffectSum
    threshold: Decimal  # in tonnes
    change: Decimal | None  # in ER, if all the uncorrected ones were put right
    is_material: bool


@dataclass(frozen=True, kw_only=True)
class WorkDone:
    sample: SampleFacts | None
    visits: tuple[VisitFacts, ...]
    register: RegisterFacts
    earlier_draws: tuple[EarlierDrawFacts, ...] = ()  # on the period's earlier versions


def work_done(submission: Submission, engagement: Engagement) -> WorkDone:
    sample = Sample(submission, engagement)
    return WorkDone(
        sample=_sample(sample) if sample else None,
        visits=tuple(map(_visit, visits_of(submission, engagement))),
        register=_register(Register(submission, engagement)),
        earlier_draws=tuple(_earlier_draws(sample)),
    )


def _earlier_draws(sample: Sample) -> Iterator[EarlierDrawFacts]:
    for earlier in sample.of_earlier_versions():
        version = earlier.submission.version
        for draw in earlier.draws:
            yield EarlierDrawFacts(version=version, size=len(draw.items), draw=_draw(draw))


def _sample(sample: Sample) -> SampleFacts:
    history = draw_history(sample.submission, sample.engagement)
    return SampleFacts(
        draws=tuple(map(_draw, sample.draws)),
        replaced_draws=history.filter(submission=sample.submission).count() - len(sample.draws),
        total=sample.total,
        drawn=sample.drawn,
        flagged=sample.flagged,
        site_count=sample.site_count,
        done=sample.done,
        differing=sample.differing,
    )


def _draw(draw: SampleDraw) -> DrawFacts:
    return DrawFacts(
        drawn_on=localdate(draw.at),
        seed=draw.seed,
        population_count=draw.population_count,
        reasoning=draw.reasoning,
    )


def _visit(visit: SiteVisit) -> VisitFacts:
    return VisitFacts(
        start=visit.start,
        end=visit.end,
        mode=in_both_languages(SiteVisit.Mode(visit.mode).label),
        sites=tuple(visit.site_names),
        visitors=visit.visitors,
    )


def _register(register: Register) -> RegisterFacts:
    return RegisterFacts(
        misstatements=tuple(map(_misstatement, register.entries)),
        corrected=register.corrected,
        uncorrected=register.uncorrected,
        threshold=register.threshold,
        change=register.change,
        is_material=register.is_material,
    )


def _misstatement(entry: RegisterEntry) -> MisstatementFacts:
    row = entry.misstatement
    return MisstatementFacts(
        name=row.name,
        about=row.about,
        submitted=None if row.is_stated else written_in_both(lambda: row.submitted_amount),
        found=None if row.is_stated else written_in_both(lambda: row.found_amount),
        effect=row.effect,
        state=written_in_both(lambda: str(entry.state_label)),
    )
