"""What a PDD says beyond its figures: the front table, the narratives and the evidence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from methodologies.engine.methodology import Methodology
from tgo_portal.evidence.models import Evidence
from tgo_portal.projects.models import Project
from tgo_portal.report_content.records import DeveloperContent


@dataclass(frozen=True)
class NarrativeSection:
    number: str
    title: Promise | str
    hint: Promise | str


NARRATIVES = {
    "activities": NarrativeSection(
        "1.1",
        _("The project and its activities"),
        _("What was done before, what the project changes, and with which technology."),
    ),
    "boundary": NarrativeSection(
        "1.2",
        _("Project boundary"),
        _("The sites, equipment and flows that lie inside the project, and those that do not."),
    ),
    "double_counting": NarrativeSection(
        "1.3",
        _("Double counting"),
        _("Whether these activities are, or were, registered under any other scheme."),
    ),
    "additionality": NarrativeSection(
        "1.4",
        _("Additionality"),
        _("Why the project goes beyond usual practice, or why it need not show this."),
    ),
    "monitoring": NarrativeSection(
        "4.1",
        _("Monitoring approach"),
        _("Who measures and records what, who checks it, and how meters are calibrated."),
    ),
}


def condition_key(methodology: Methodology, condition: str) -> str:
    """Return the key of the narrative that says why the project meets a condition."""
    return f"{methodology.code}:{condition}"


@dataclass(frozen=True)
class PddDetails:
    """A case file has none of these, so its draft leaves them to be written."""

    project: Project | None = None
    narratives: Mapping[str, str] = field(default_factory=dict)
    content: DeveloperContent = field(default_factory=DeveloperContent)  # its logo and diagrams
    evidence: Sequence[Evidence] = ()
