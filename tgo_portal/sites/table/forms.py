"""The form that takes a table of sites, previews it and saves it."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import User
from tgo_portal.audit.models import Entry
from tgo_portal.projects.actions.sites import save_sites
from tgo_portal.projects.forms.reasons import ask_for_reason, reason_in
from tgo_portal.projects.locks import lock
from tgo_portal.projects.models import Project

from . import text
from .editing import LONGEST_NOTE
from .plan import TablePlan


class TableForm(forms.Form):
    model = forms.ModelChoiceField(  # type: ignore[var-annotated]
        None, label=_("Set up each new site like"), empty_label=None
    )
    table = forms.CharField(
        label=_("Names, one on each line, or a table pasted from a spreadsheet"),
        widget=forms.Textarea({"rows": 8, "wrap": "off", "spellcheck": "false"}),
        required=False,
        strip=False,
    )
    upload = forms.FileField(label=_("Or a spreadsheet"), required=False)
    note = forms.CharField(
        label=_("Source of the values"),
        help_text=_(
            "For each fixed value that the table changes, unless its row gives a new source."
        ),
        max_length=LONGEST_NOTE,
        required=False,
    )
    confirmed = forms.BooleanField(
        label=_("The new sites meet the same eligibility conditions"), required=False, initial=True
    )

    def __init__(
        self, data: QueryDict | None, files: Any, *, project: Project, **kwargs: Any
    ) -> None:
        super().__init__(None if data is None else data.copy(), files, **kwargs)
        self.project = project
        self.plan: TablePlan | None = None
        self._planned_at: int | None = None
        self.fields["model"].queryset = project.activities.not_continued()  # type: ignore[attr-defined]
        ask_for_reason(self, project)

    def clean_table(self) -> str:
        return _within_limit(self.cleaned_data["table"])

    def clean_upload(self) -> None:
        """Put the file's table in the box, where it can be fixed without sending it again."""
        if upload := self.cleaned_data["upload"]:
            if upload.size > text.MOST_MB * 1024 * 1024:
                message = gettext("The file is larger than %(size)s MB.")
                raise ValidationError(message % {"size": text.MOST_MB})
            table = _within_limit(text.as_text(text.rows_of_file(upload.read())))
            self.data["table"] = self.cleaned_data["table"] = table  # type: ignore[index]

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["table"].strip():
            self.plan = self._plan()

    @transaction.atomic
    def save_as(self, user: User, token: str) -> TablePlan:
        """Save the plan that the token stands for, made again if the project has since changed."""
        lock(self.project)
        if self.plan is None or self._planned_at != self._last_entry():
            self.plan = self._plan()
        plan = self.plan
        if plan.faulty:
            raise ValidationError(gettext("Nothing was saved. Please fix what is marked."))
        if plan.token != token:
            message = gettext("The preview was out of date. Check it, and save again.")
            raise ValidationError(message)
        sites = [(site, site.setup.values) for site in plan.to_save]
        save_sites(project=self.project, sites=sites, user=user, reason=reason_in(self))
        return plan

    def _plan(self) -> TablePlan:
        data, self._planned_at = self.cleaned_data, self._last_entry()
        data["model"].refresh_setup()
        rows = text.rows_of_text(data["table"])
        return TablePlan(rows, data["model"], note=data["note"], confirmed=data["confirmed"])

    def _last_entry(self) -> int | None:
        """Return the number of the project's last audit entry, which every write raises."""
        entries = Entry.objects.filter(chain=self.project.chain).order_by("-number")
        return entries.values_list("number", flat=True).first()


def _within_limit(table: str) -> str:
    if len(table) > text.MOST_CHARACTERS:
        message = gettext("A table has at most %(count)s characters. Split it into several.")
        raise ValidationError(message % {"count": f"{text.MOST_CHARACTERS:,}"})
    return table
