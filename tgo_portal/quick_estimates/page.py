"""One drawing of the quick estimate's page: its forms, and what the answers come to."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from methodologies import crediting_years
from methodologies.engine.methodology import Methodology
from tgo_portal.core.formats import say
from tgo_portal.factors.published import PublishedFactors

from .assumptions import AssumptionLine, assumptions_by_origin
from .design import LONGEST_ANSWER, ActivityDesign
from .forms.questions import Need, QuestionsForm
from .forms.terms import TermsForm
from .models import QuickEstimate
from .returns import Returns

# The page says these in its own way.
_SAID_ELSEWHERE = ("forecast", "unconfirmed_factor", "reconstructed_methodology")


class EstimatePage:
    def __init__(self, methodology: Methodology, answers: Mapping[str, Any]) -> None:
        self.terms = TermsForm(answers)
        self.design = ActivityDesign(
            methodology, answers, self.terms.period, PublishedFactors.now()
        )
        self.questions = QuestionsForm(self.design)

    @classmethod
    def of_saved(cls, estimate: QuickEstimate) -> "EstimatePage":
        start = date.fromisoformat(estimate.answers["start"])  # to show it in the reader's era
        return cls(estimate.methodology, estimate.answers | {"start": start})

    @property
    def is_readable(self) -> bool:
        """Whether all that was typed can be read. Something may still be missing."""
        return self.terms.is_valid() and self.questions.is_valid()

    @property
    def is_blank(self) -> bool:
        return not self.design.setup.sources and not self.design.quantities and self.is_readable

    @cached_property
    def needs(self) -> list[Need]:
        wrong = (field for field in self.terms if field.errors)
        return [*self.questions.needs, *map(Need.of_field, wrong)]

    @cached_property
    def returns(self) -> Returns | None:
        if self.needs:
            return None
        return Returns.of(crediting_years(self.design.result), self.terms.finances)

    @property
    def yearly_reduction(self) -> Decimal | None:
        return self.returns.yearly_reduction if self.returns else None

    @property
    def notices(self) -> list[str]:
        """One of each kind, since many would otherwise be repeated for every year."""
        first: dict[tuple[str, str, str], str] = {}
        for notice in self.design.result.notices:
            if notice.code not in _SAID_ELSEWHERE:
                first.setdefault((notice.code, notice.parameter, notice.item), say(notice.message))
        return list(first.values())

    @property
    def assumptions(self) -> dict[str, list[AssumptionLine]]:
        return assumptions_by_origin(self.design)

    def answers(self) -> dict[str, str]:
        """Return what is to be saved: the answers to the questions that are asked."""
        given = {field.name: str(field.data or "") for field in (*self.questions, *self.terms)}
        kept = {
            name: text
            for name, text in given.items()
            if 0 < len(text) <= LONGEST_ANSWER and text.isprintable()
        }
        return kept | {"start": self.design.period.start.isoformat()}
