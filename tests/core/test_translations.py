"""The interface is complete in Thai, and stays so."""

import re
from html.parser import HTMLParser

import pytest
from babel.messages import checkers

from tgo_portal import site
from tgo_portal.core import catalogues

TEMPLATES = sorted((site.ASSETS / "templates").rglob("*.html"))
# Written the same in both languages.
NAMES = re.compile(
    r"TGO Portal|English|T-VER|tCO₂e|SHA-256|\b(PDF|PDD|CSV|API|Excel|Ctrl|Shift|Enter|Tab|Esc|Alt"
    r"|Delete|Home, End|Page Up|Page Down|Space|Word|kW|MB|BE|PE|LE|ER|CAR|FAR|CL|docx|xlsx|zip)\b"
)


@pytest.mark.parametrize("app", catalogues.apps())
def test_every_string_has_its_thai(app):
    catalogue = catalogues.updated(app)
    assert catalogues.untranslated(catalogue) == []
    for message in filter(lambda message: message.id, catalogue):
        checkers.python_format(catalogue, message)
    if len(catalogue):
        compiled = catalogues.po_path(app).with_suffix(".mo").read_bytes()
        assert compiled == catalogues.render(catalogue)[1], "Run manage.py translations."


def test_a_string_has_one_thai_in_every_app():
    """Django merges the catalogues, so a second translation would silently lose."""
    thai = {}
    for app in catalogues.apps():
        for message in filter(lambda m: m.id and m.string, catalogues.updated(app)):
            thai.setdefault((message.id, message.context), {})[message.string] = app
    assert {words: found for words, found in thai.items() if len(found) > 1} == {}


def test_no_string_hides_from_the_catalogue_in_an_f_string():
    hidden = re.compile(r"""\bf["'].*\{(_|n?gettext)\(["']""")
    assert [p for p in site.PACKAGE.rglob("*.py") if hidden.search(p.read_text("utf-8"))] == []


class Words(HTMLParser):
    """The English that a template would show as it stands."""

    def __init__(self, template):
        super().__init__()
        self.found = []
        marked = r"{% blocktranslate.*?{% endblocktranslate %}|{% comment.*?{% endcomment %}"
        marked += r"|{% block width %}.*?{% endblock %}"
        foreign = r"<(code|pre|style)\b.*?</\1>|<(\w+) lang=\"en\">.*?</\2>"
        template = re.sub(f"{marked}|{foreign}", " ", template, flags=re.S)
        self.feed(re.sub(r"{%.*?%}|{{.*?}}|{#.*?#}", " x ", template))

    def handle_data(self, data):
        self.found += re.findall(r"\b[A-Za-z]{4,}\b", NAMES.sub("", data))

    def handle_starttag(self, tag, attrs):
        for name, value in attrs:
            if name in ("title", "placeholder", "aria-label", "alt"):
                self.handle_data(value or "")


def test_the_search_finds_bare_english():
    assert Words('<p title="Hint">{% translate "Fine" %} Bare</p>').found == ["Hint", "Bare"]


def test_no_template_has_bare_english():
    found = {path.name: Words(path.read_text("utf-8")).found for path in TEMPLATES}
    assert {name: words for name, words in found.items() if words} == {}
