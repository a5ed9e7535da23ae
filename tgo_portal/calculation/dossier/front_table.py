"""What a dossier says of its project, as the report's front table prints it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Annotated

from methodologies.engine.period import Period
from methodologies.engine.text import Text
from tgo_portal.projects.expected import ExpectedYear

from .later_fields import UNLESS_EMPTY, UNLESS_NONE


@dataclass(frozen=True, kw_only=True)
class FrontTable:
    """The report's front table."""

    project_id: int
    period_id: int
    registration: str
    developer: str
    owner: str
    location: str
    coordinates: str
    project_type: str
    track: Text
    form: Text
    size: Text
    crediting_period: Period
    expected_per_year: Decimal
    expected: Decimal  # the PDD's estimate, pro-rated to this period
    preparer: str
    contact: str
    operation: str  # how the project ran, in the developer's words
    changes: str
    started_on: Annotated[date | None, UNLESS_NONE] = None  # the project's starting date
    # The PDD's yearly table, if it varies. `expected_per_year` is then its average.
    expected_by_year: Annotated[tuple[ExpectedYear, ...], UNLESS_EMPTY] = ()
