"""Methodologies and factors, which any token may read."""

from datetime import date
from enum import StrEnum
from typing import Self

from ninja import Query, Router

from methodologies import catalogue
from methodologies.engine import methodology, parameters
from tgo_portal.core.formats import say
from tgo_portal.factors import models
from tgo_portal.factors.published import PublishedFactors

from .access import Call
from .errors import or_errors
from .shapes import Number, Page, Paging, Shape

router = Router(tags=["Reference"])

# Under the name that clients generated from the schema know it by.
Series = StrEnum("Series", {each.name: each.value for each in models.FactorSeries})  # type: ignore[misc]


class Option(Shape):
    name: str
    label: str
    choices: dict[str, str]
    """Each with its label."""
    default: str | None

    @classmethod
    def of(cls, option: parameters.Option) -> Self:
        return cls(
            name=option.name,
            label=say(option.label),
            choices={key: say(label) for key, label in option.choices.items()},
            default=option.default,
        )


class Parameter(Shape):
    name: str
    label: str
    unit: str
    kind: parameters.Kind
    per: str | None
    """What its items are, such as fuels."""
    choices: dict[str, str]
    """If it takes a word rather than a number."""

    @classmethod
    def of(cls, parameter: parameters.Parameter) -> Self:
        return cls(
            name=parameter.name,
            label=say(parameter.label),
            unit=parameter.unit,
            kind=parameter.kind,
            per=say(parameter.per.label) if parameter.per else None,
            choices={key: say(label) for key, label in parameter.choices.items()},
        )


class Methodology(Shape):
    code: str
    version: str
    title: str
    options: list[Option]
    parameters: list[Parameter]

    @classmethod
    def of(cls, edition: methodology.Methodology) -> Self:
        return cls(
            code=edition.code,
            version=edition.version,
            title=say(edition.title),
            options=[Option.of(option) for option in edition.options.values()],
            parameters=[Parameter.of(parameter) for parameter in edition.parameters.values()],
        )


class Factor(Shape):
    id: int
    series: str
    item: str | None
    """The fuel or the truck."""
    value: Number
    unit: str
    start: date | None
    end: date | None
    source: str
    confirmed: bool
    """Whether an admin has checked it against its announcement."""

    @classmethod
    def of(cls, factor: models.Factor) -> Self:
        return cls(
            id=factor.pk,
            series=factor.series,
            item=factor.item or None,
            value=factor.value,
            unit=factor.unit,
            start=factor.starts,
            end=factor.ends,
            source=say(factor.citation),
            confirmed=factor.confirmed,
        )


@router.get("methodologies", response=or_errors(Page[Methodology]), url_name="methodologies")
def list_methodologies(request: Call, paging: Query[Paging]) -> Page[Methodology]:
    """Every edition, with the options and parameters that a case may give."""
    return Page[Methodology].of(request, paging, catalogue.editions(), Methodology.of)


@router.get("factors", response=or_errors(Page[Factor]), url_name="factors")
def list_factors(
    request: Call, paging: Query[Paging], series: Series | None = None
) -> Page[Factor]:
    """The published values. Drafts and superseded values are left out."""
    factors = [
        factor for factor in PublishedFactors.now().factors if series in (None, factor.series)
    ]
    return Page[Factor].of(request, paging, factors, Factor.of)
