"""Showing a conflict for the user to settle, and saying what a merge took from the other side."""

from collections.abc import Mapping
from dataclasses import dataclass
from json import dumps

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from .labels import in_words, label_of
from .markup import DrawnField
from .merging import EditConflict, Merge

_MOST_NAMED = 5

Fields = Mapping[str, DrawnField]


@dataclass
class ConflictRow:
    choice_name: str
    mine: str
    label: str = ""  # a field that has left the form has no label, and no other side
    theirs: str = ""
    their_values: str = ""  # as JSON, for the script to put in the form
    box_name: str = ""  # the field's name, if the user may rewrite their text here


def conflict_page(request: HttpRequest, merge: Merge, fields: Fields, page: str) -> HttpResponse:
    """Ask which values stay. The answer sends the whole post again, with the choices."""
    by_htmx = "HX-Request" in request.headers
    rows = [_row(conflict, merge, fields, has_box=not by_htmx) for conflict in merge.conflicts]
    boxes = {row.box_name for row in rows}
    sent = [(name, value) for name, values in merge.post.lists() for value in values]
    if by_htmx:  # the panel goes inside the form, which still holds the rest
        carried = [(name, value) for name, value in sent if name.startswith("_keep-")]
    else:
        carried = [pair for pair in sent if pair[0] not in {*boxes, "csrfmiddlewaretoken"}]
    files = {name: [one.name for one in own] for name, own in request.FILES.lists()}
    context = {"rows": rows, "carried": carried, "files": files, "page": page}
    template = "form_guard/conflict_panel.html" if by_htmx else "form_guard/conflict.html"
    return render(request, template, context, status=409)


def merged_notice(merge: Merge, fields: Fields) -> str:
    """Name the fields whose newer values were kept, if the user can see any."""
    groups = [[fields[name] for name in names if name in fields] for names in merge.taken]
    labels = [label_of(own) for own in groups if own and own[0].controls[0].get("type") != "hidden"]
    if not labels:
        return ""
    named = "; ".join(labels[:_MOST_NAMED]) + (" …" if len(labels) > _MOST_NAMED else "")
    words = _("These were changed while you had the form open, and those changes stay: %(fields)s")
    return words % {"fields": named}


def _row(conflict: EditConflict, merge: Merge, fields: Fields, *, has_box: bool) -> ConflictRow:
    mine = [merge.post.getlist(name) for name in conflict.names]
    if not fields.keys() >= set(conflict.names):
        return ConflictRow(conflict.choice_name, "\n".join(mine[0]))
    own = [fields[name] for name in conflict.names]
    is_prose = [control.tag for field in own for control in field.controls] == ["textarea"]
    return ConflictRow(
        conflict.choice_name,
        mine=in_words(own, mine),
        label=label_of(own),
        theirs=in_words(own, [field.values for field in own]),
        their_values=dumps({field.name: field.values for field in own}),
        box_name=own[0].name if has_box and is_prose else "",
    )
