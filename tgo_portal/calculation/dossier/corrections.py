"""What today's rules would make of a dossier that an earlier release froze. It stays as it is."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies import Refused, Result, calculate
from methodologies.engine.result import Figures
from methodologies.engine.revisions import CURRENT_RULES, RELEASES
from methodologies.engine.totals import Totals, combine
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.core.series_names import (
    refusal_lines,
)

from .records import ActivityRecord, Dossier

# Adding the same terms in another order moves the 28th digit, which is no correction.
_NEGLIGIBLE = Decimal("1e-9")


class CorrectedActivity(NamedTuple):
    name: str
    frozen: Result
    today: Result

    @property
    def is_refused(self) -> bool:
        return not set(self.today.faults) <= set(self.frozen.faults)

    @property
    def moves(self) -> bool:
        was, now = self.frozen.total["ER"], self.today.total["ER"]
        return was is not None and now is not None and abs(now - was) > _NEGLIGIBLE

    def lines(self) -> list[str]:
        """Word its new refusals, its new ER and the notices that would need an explanation."""
        if self.is_refused:
            refused = _("It would be refused: %(cause)s")
            faults = Refused(f for f in self.today.faults if f not in self.frozen.faults)
            return [refused % {"cause": line} for line in refusal_lines(faults)]
        lines = [_figures(self.frozen, self.today)] if self.moves else []
        known = {ruling.key for ruling in self.frozen.rulings}
        lines += [say(ruling.text) for ruling in self.today.rulings if ruling.key not in known]
        texts = self.today.notice_texts
        return lines + [say(texts[stake.notice]) for stake in self.today.stakes]


@dataclass(frozen=True)
class Corrections:
    release: str  # the first that had the dossier's rules
    activities: tuple[CorrectedActivity, ...]  # only those that today's rules treat differently
    frozen: Totals
    today: Totals | None  # None if an activity would be refused, or no figure would move

    def lines(self) -> list[str]:
        lines = [f"{one.name}: {line}" for one in self.activities for line in one.lines()]
        if self.today is not None and self.today.total["credits"] != self.frozen.total["credits"]:
            words = _("The period's credits would be %(now)s instead of %(was)s.")
            lines.append(words % _compared(self.frozen.total, self.today.total, "credits", 0))
        if self.today is not None and self.today.deficit_out != self.frozen.deficit_out:
            words = _("The deficit carried forward would be %(now)s tCO₂e instead of %(was)s.")
            now, was = (formats.tonnes(one.deficit_out, 0) for one in (self.today, self.frozen))
            lines.append(words % {"now": now, "was": was})
        return lines


def is_under_old_rules(dossier: Dossier) -> bool:
    return dossier.oldest_rules < CURRENT_RULES


def corrections_to(dossier: Dossier) -> Corrections | None:
    """Recalculate the frozen cases under today's rules. None means that nothing would change."""
    if not is_under_old_rules(dossier):
        return None
    activities = [_under_todays_rules(activity) for activity in dossier.activities]
    changed = tuple(one for one in activities if one.is_refused or one.moves or one.today.stakes)
    if not changed:
        return None
    totals = None
    if any(one.moves for one in changed) and not any(one.is_refused for one in changed):
        totals = combine([one.today for one in activities], dossier.period.years, dossier.deficit)
    release = RELEASES[dossier.oldest_rules]
    return Corrections(release, changed, dossier.totals, totals)


def _under_todays_rules(activity: ActivityRecord) -> CorrectedActivity:
    today = calculate(activity.case, provisional=True)
    return CorrectedActivity(activity.name or today.methodology, activity.result, today)


def _figures(frozen: Result, today: Result) -> str:
    if frozen.has_baseline:
        name, words = "ER", _("ER would be %(now)s tCO₂e instead of %(was)s.")
    else:
        name, words = "PE", _("PE would be %(now)s tCO₂e instead of %(was)s.")
    return words % _compared(frozen.total, today.total, name, 2)


def _compared(frozen: Figures, today: Figures, name: str, places: int) -> dict[str, str]:
    return {"was": formats.tonnes(frozen[name], places), "now": formats.tonnes(today[name], places)}
