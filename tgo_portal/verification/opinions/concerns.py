"""What a positive opinion needs a stated reason for."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.engine.text import Text
from tgo_portal.core import formats

from .work import VerificationWork

LITTLE_COVERAGE = 25  # per cent of the tonnes on readings; our own threshold


class Concern(NamedTuple):
    code: str
    words: Text

    @property
    def field(self) -> str:
        """The name under which its reason is asked for, or refused."""
        return f"reason_{self.code}"


def concerns_of(work: VerificationWork) -> list[Concern]:
    return [
        Concern(code, formats.written_in_both(partial(describe, work)))
        for code, describe in _KINDS.items()
        if describe(work)
    ]


def has_little_coverage(work: VerificationWork) -> bool:
    """Whether few tonnes are checked. A finished sample is enough, though rows cover none."""
    if work.sample.is_sufficient:
        return False
    readings = work.coverage.readings
    return bool(readings.total) and readings.percent < LITTLE_COVERAGE


def _little_coverage(work: VerificationWork) -> str:
    if not has_little_coverage(work):
        return ""
    words = _(
        "Only %(percent)s%% of the tonnes on readings are checked, and no sample of the advised "
        "size is finished. The threshold of %(threshold)s%% is the portal's own, not TGO's."
    )
    return words % {"percent": work.coverage.readings.percent, "threshold": LITTLE_COVERAGE}


def _material_error(work: VerificationWork) -> str:
    register = work.register
    if not register.is_material:
        return ""
    words = _(
        "The uncorrected misstatements are material, against a threshold of %(tonnes)s tCO₂e."
    )
    said = words % {"tonnes": formats.tonnes(register.threshold)}
    return f"{said} {register.problem or register.words}"


def _open_differences(work: VerificationWork) -> str:
    if not work.open_differences:
        return ""
    words = _("Ticks marked “Differs” that have no misstatement and no finding: %(count)s.")
    return words % {"count": len(work.open_differences)}


def _larger_deficit(work: VerificationWork) -> str:
    submitted, after = work.submission.totals, work.register.after
    if not work.submission.snapshot.has_baseline or not work.register.uncorrected.count:
        return ""
    if after is None or after.deficit_out <= submitted.deficit_out:
        return ""
    words = _(
        "The uncorrected misstatements would raise the deficit carried forward from %(was)s to "
        "%(now)s tCO₂e. An opinion cannot change it; only a corrected version can."
    )
    deficits = {"was": submitted.deficit_out, "now": after.deficit_out}
    return words % {name: formats.exact(figure) for name, figure in deficits.items()}


def _newer_factor(work: VerificationWork) -> str:
    if (updates := work.factor_updates) is None:
        return ""
    names = dict.fromkeys(
        f"{formats.say(one.label)} ({formats.year(one.year)})" for one in updates.changed
    )
    words = _("A factor is newer, or has been corrected, since the submission: %(factors)s.")
    return words % {"factors": ", ".join(names)}


_KINDS: dict[str, Callable[[VerificationWork], str]] = {
    "coverage": _little_coverage,
    "material": _material_error,
    "differences": _open_differences,
    "deficit": _larger_deficit,
    "factor": _newer_factor,
}
