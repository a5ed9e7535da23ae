"""Writing the common form widgets without Django's templates, which take ten times as long."""

from collections.abc import Callable, Mapping
from html import escape
from typing import Any

from django.forms.renderers import DjangoTemplates
from django.utils.safestring import SafeData

Widget = Mapping[str, Any]  # what a widget's `get_context` says of it


class WidgetRenderer(DjangoTemplates):
    """Django's form renderer, with the same HTML. Any other widget keeps its template."""

    def render(self, template_name: str, context: dict[str, Any], request: Any = None) -> str:
        if write := _WRITERS.get(template_name):
            return write(context["widget"])
        return super().render(template_name, context, request)


def _input(widget: Widget) -> str:
    value = "" if widget["value"] is None else f' value="{_text(widget["value"])}"'
    named = f'type="{_text(widget["type"])}" name="{_text(widget["name"])}"'
    return f"<input {named}{value}{_attributes(widget)}>"


def _textarea(widget: Widget) -> str:
    opening = f'<textarea name="{_text(widget["name"])}"{_attributes(widget)}>'
    return f"{opening}\n{_text(widget['value'] or '')}</textarea>"


def _select(widget: Widget) -> str:
    lines = [f'<select name="{_text(widget["name"])}"{_attributes(widget)}>']
    for group, options, _index in widget["optgroups"]:
        own = [_option(option) for option in options]
        lines += [f'<optgroup label="{_text(group)}">', *own, "</optgroup>"] if group else own
    return "\n".join([*lines, "</select>"])


def _option(option: Widget) -> str:
    opening = f'<option value="{_text(option["value"])}"{_attributes(option)}>'
    return f"{opening}{_text(option['label'])}</option>"


def _attributes(widget: Widget) -> str:
    return "".join(
        f" {_text(name)}" if value is True else f' {_text(name)}="{_text(value)}"'
        for name, value in widget["attrs"].items()
        if value is not False
    )


def _text(value: object) -> str:
    text = str(value)
    return text if isinstance(text, SafeData) else escape(text)


_WRITERS: dict[str, Callable[[Widget], str]] = {
    "django/forms/widgets/checkbox.html": _input,
    "django/forms/widgets/hidden.html": _input,
    "django/forms/widgets/text.html": _input,
    "django/forms/widgets/textarea.html": _textarea,
    "django/forms/widgets/select.html": _select,
}
