"""Putting text in a placeholder's place, in the formatting of its first character."""

from collections.abc import Iterable, Iterator
from copy import deepcopy

from tgo_portal.reports.word.markup import Element, W, text_element, w, writable
from tgo_portal.reports.word.runs import by_script

from .searching import Placeholder, text_elements

_AFTER_LANGUAGE = [W + name for name in ("eastAsianLayout", "specVanish", "oMath", "rPrChange")]
_COMPLEX_SCRIPT_TWINS = {"b": "bCs", "i": "iCs", "sz": "szCs"}


def cut_out(paragraph: Element, placeholder: Placeholder) -> Element:
    """Remove the placeholder's characters, and return an empty run that stands in their place."""
    position, place = 0, None
    for element in text_elements(paragraph):
        text = element.text or ""
        start, end = placeholder.start - position, placeholder.end - position
        position += len(text)
        if start >= len(text) or end <= 0:
            continue
        if place is None:
            place = _split_run(element, text[:start], text[end:])
        else:
            element.getparent().replace(element, text_element(text[end:]))
    return place


def text_runs(place: Element, text: str) -> Iterator[Element]:
    """Write the text in runs that are formatted as the place is."""
    for number, line in enumerate(writable(text).splitlines()):
        if number:
            yield w("r", w("br"))
        for stretch, is_thai in by_script(line):
            run = _like(place, text_element(stretch))
            if is_thai:
                _mark_as_thai(run.get_or_add_rPr())
            yield run


def put(place: Element, runs: Iterable[Element]) -> None:
    for run in runs:
        place.addprevious(run)
    _unbind_controls(place)
    place.getparent().remove(place)


def _split_run(element: Element, before: str, after: str) -> Element:
    run = element.getparent()
    place, rest = _like(run), _like(run, text_element(after), *element.itersiblings())
    run.replace(element, text_element(before))
    run.addnext(place)
    place.addnext(rest)
    return place


def _like(run: Element, *contents: Element) -> Element:
    return w("r", deepcopy(run.find(f"{W}rPr")), *contents)


def _mark_as_thai(properties: Element) -> None:
    """Give Thai the look that the placeholder's Latin letters had, unless it has its own."""
    fonts = properties.rFonts
    if fonts is not None and fonts.get(f"{W}ascii") and not fonts.get(f"{W}cs"):
        fonts.set(f"{W}cs", fonts.get(f"{W}ascii"))
    for latin, twin in _COMPLEX_SCRIPT_TWINS.items():
        found = properties.find(W + latin)
        if found is not None and properties.find(W + twin) is None:
            found.addnext(w(twin, val=found.get(f"{W}val", "1")))
    properties.get_or_add_cs().val = True
    if (language := properties.find(f"{W}lang")) is None:
        followers = [one for one in properties if one.tag in _AFTER_LANGUAGE or W not in one.tag]
        position = properties.index(followers[0]) if followers else len(properties)
        properties.insert(position, language := w("lang"))
    language.set(f"{W}bidi", "th-TH")


def _unbind_controls(place: Element) -> None:
    """Stop Word from putting a content control's old text back."""
    for control in place.iterancestors(f"{W}sdt"):
        for name in ("dataBinding", "showingPlcHdr", "text"):
            for setting in control.findall(f"{W}sdtPr/{{*}}{name}"):
                setting.getparent().remove(setting)
