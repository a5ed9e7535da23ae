"""Narrative text: paragraphs, lists, **bold** and *italic*. All else that is typed stays text.

This is Markdown with every other rule switched off, and with its emphasis changed in two ways.
Thai has no spaces, so a mark may stand between a letter and a quotation mark. Engineers write
`EG_PJ` and `2*3*4`, so an underscore is never a mark, and nor is an asterisk inside a formula.
"""

import re
from functools import cache

from django.utils.safestring import SafeString
from markdown_it import MarkdownIt
from markdown_it.rules_inline.state_inline import Delimiter, StateInline

_ITEM = re.compile(r"[ \t]*(?:[-+*•]|[0-9]{1,3}[.)])[ \t]+\S")
_PASTED_BULLET = re.compile(r"^([ \t]*)[•\uf0b7][ \t]*(?=\S)")  # Word's is a private character
_LIST_MARK = re.compile(r"^([ \t]*)([0-9]+(?=[.)])|(?=[-+*]))(.)(?=[ \t]|$)")
_ESCAPED = re.compile(r"\\([-+*•.)])")
_READ_AS_A_MARK = re.compile(r"[*•]|(?<=\\)[-+.)]")
_ASTERISKS = re.compile(r"\*+")
_ENDS_A_TERM = re.compile(r"[A-Za-z\d)%]")
_STARTS_A_TERM = re.compile(r"[A-Za-z\d(]")
_DEEPEST_INDENT = 12


def to_html(text: str) -> SafeString:
    """Render the text with the elements p, br, ul, ol, li, strong and em, and no others."""
    return SafeString(_parser().render(_as_markdown(text)))


def from_plain(text: str) -> str:
    """Escape plain text, so that as a narrative it reads as it did."""
    escaped = _READ_AS_A_MARK.sub(r"\\\g<0>", text)
    escaped = "\n".join(_as_text(line) for line in escaped.splitlines())
    return text if escaped == text or to_html(escaped) == to_html(text) else escaped


def _as_text(line: str) -> str:
    """Escape a mark that would begin a list."""
    return _LIST_MARK.sub(r"\1\2\\\3", line)


def _as_markdown(text: str) -> str:
    """Read lists as an office worker means them, where Markdown would read them otherwise."""
    lines: list[str] = []
    in_list = False
    for typed in text.splitlines():
        line = _PASTED_BULLET.sub(r"\1- ", typed)
        is_item = bool(_ITEM.match(line))
        continues_item = in_list and line[:1].isspace()
        if in_list != is_item and not continues_item:
            lines.append("")  # a list needs no empty line before or after it
            in_list = is_item
        lines.append(_item(line) if is_item else _as_text(line))
    return "\n".join(lines)


def _item(line: str) -> str:
    """Keep an item to one mark and a few levels, since the parser drops what is nested deeper."""
    mark, words = line.split(maxsplit=1)
    indent = line[: line.index(mark)].expandtabs(4)[:_DEEPEST_INDENT]
    return f"{indent}{mark} {_as_text(words)}"


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("zero", {"breaks": True, "xhtmlOut": False, "maxNesting": 50})
    parser.enable(["list", "newline", "escape", "emphasis"])
    parser.inline.ruler.at("escape", _escape)
    parser.inline.ruler.at("emphasis", _emphasis)
    return parser


def _escape(state: StateInline, silent: bool) -> bool:
    """Take a mark after a backslash as text. Any other backslash is itself text."""
    found = _ESCAPED.match(state.src, state.pos)
    if not found:
        return False
    if not silent:
        state.pending += found[1]
    state.pos = found.end()
    return True


def _emphasis(state: StateInline, silent: bool) -> bool:
    """Note whether a run of asterisks may open or close emphasis. The parser pairs them."""
    run = _ASTERISKS.match(state.src, state.pos)
    if silent or not run:
        return False
    before = state.src[run.start() - 1 : run.start()] or " "
    after = state.src[run.end() : run.end() + 1] or " "
    opens, closes = _sides(run[0], before, after)
    for mark in run[0]:
        state.push("text", "", 0).content = mark
        token = len(state.tokens) - 1
        state.delimiters.append(Delimiter(ord(mark), len(run[0]), token, -1, opens, closes))
    state.pos = run.end()
    return True


def _sides(run: str, before: str, after: str) -> tuple[bool, bool]:
    """Whether the run may open emphasis, and whether it may close it."""
    is_product = run == "*" and _ENDS_A_TERM.match(before) and _STARTS_A_TERM.match(after)
    is_power = before.isdigit() and after.isdigit()
    if is_product or is_power or len(run) > 3:
        return False, False
    return not after.isspace(), not before.isspace()
