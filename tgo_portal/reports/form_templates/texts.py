"""The words and figures for the placeholders that stand for a part of a line."""

from methodologies.engine.text import Text
from tgo_portal.calculation.dossier.front_table import FrontTable
from tgo_portal.calculation.dossier.records import Dossier
from tgo_portal.core import formats
from tgo_portal.core.formats import say
from tgo_portal.reports import phrases, summary
from tgo_portal.reports.documents import copy_notice

TOTALS = {
    "total.baseline": "BE",
    "total.project": "PE",
    "total.leakage": "LE",
    "total.reduction": "ER",
}


def of_title(title: Text) -> dict[str, str]:
    return {"project.title": say(title), "project.title_th": title.th, "project.title_en": title.en}


def of_dossier(dossier: Dossier) -> dict[str, str]:
    """Word the texts in the active language. Any that is left out is filled with a dash."""
    methodologies = dict.fromkeys(map(phrases.methodology, dossier.activities))
    texts = {
        **of_title(dossier.title),
        "project.methodology": "; ".join(methodologies),
        "period.span": formats.span(dossier.period),
        "period.start": formats.day(dossier.period.start),
        "period.end": formats.day(dossier.period.end),
        "document.date": formats.day(dossier.dated) if dossier.dated else "",
        "document.revision": phrases.status(dossier),
        "document.fingerprint": dossier.fingerprint if dossier.version else "",
        "document.copy_notice": copy_notice(dossier, formats.language()) or " ",
    }
    return texts | _totals(dossier) | (_of_front(dossier.front) if dossier.front else {})


def _totals(dossier: Dossier) -> dict[str, str]:
    """Take the cover's own figures, so that a statement of emissions shows no reduction."""
    shown = dict(summary.key_figures(dossier))
    symbols = TOTALS | {"total.credits": "credits"}
    texts = {name: shown.get(phrases.headline(symbol), "") for name, symbol in symbols.items()}
    if dossier.has_baseline:
        texts["total.deficit_in"] = formats.tonnes(dossier.totals.deficit_in, 0)
        texts["total.deficit_out"] = formats.tonnes(dossier.totals.deficit_out, 0)
    return texts


def _of_front(front: FrontTable) -> dict[str, str]:
    return {
        "project.registration": front.registration,
        "project.developer": front.developer,
        "project.owner": front.owner,
        "project.location": front.location,
        "project.coordinates": front.coordinates,
        "project.type": front.project_type,
        "project.track": say(front.track),
        "project.form": say(front.form),
        "project.size": say(front.size),
        "project.start": formats.day(front.started_on) if front.started_on else "",
        "project.crediting_period": formats.span(front.crediting_period),
        "project.expected_per_year": formats.tonnes(front.expected_per_year),
        "total.expected": formats.tonnes(front.expected),
        "document.preparer": front.preparer,
        "document.contact": front.contact,
    }
