"""What the project's own record says about things that a methodology asks in its set-up."""

from decimal import Decimal

from methodologies.engine.methodology import Methodology

from .models import Project

_DAYS_A_YEAR = Decimal("365.25")


def options_from(project: Project, methodology: Methodology) -> dict[str, str]:
    """Return the choices that the project's size settles, by option."""
    large = methodology.project_facts.is_large
    if large is None:
        return {}
    is_large = project.size == Project.Size.LARGE
    fitting = (key for key in large.selector.choices if (key in large.choices) == is_large)
    return {large.selector.name: next(fitting)}


def values_from(project: Project, methodology: Methodology) -> dict[str, Decimal]:
    """Return the fixed values that the crediting periods settle, by parameter."""
    parameter = methodology.project_facts.first_crediting_years
    if parameter is None:
        return {}
    first = project.crediting_periods.earliest("start")
    years = ((first.end - first.start).days + 1) / _DAYS_A_YEAR
    return {parameter.name: Decimal(f"{round(years, 2).normalize():f}")}
