"""The panel that offers one version's files. Whoever calls this has checked access."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from tgo_portal.calculation.models import Snapshot
from tgo_portal.core.stores.errors import DamagedFile
from tgo_portal.monitoring.models import MonitoringPeriod

from .actions import preparing
from .by_site.groups import FEWEST_SITES, numbered
from .documents import DOWNLOADS, DocumentKind
from .downloads import download, download_annex, download_form
from .form_templates.access import template_named, templates_of
from .models import Rendering, RenderingState, TemplateKind
from .stamps import draft_stamp


@dataclass
class DownloadPanel:
    """The downloads of a submitted version or, with no snapshot, of the draft."""

    period: MonitoringPeriod
    snapshot: Snapshot | None = None
    offers_forms: bool = False  # which are the developer's own, and not for the verifier

    @property
    def _template_names(self) -> list[str]:
        if not self.offers_forms:
            return []
        return list(templates_of(self.period.project, TemplateKind.REPORT))

    @cached_property
    def _stamp(self) -> str:
        return draft_stamp(self.period)

    @property
    def _key(self) -> str:
        return f"files-{self.snapshot.pk if self.snapshot else 'draft'}"

    def context(self, url: str) -> dict[str, Any]:
        """The context of reports/files.html. `url` is that of the view which calls `respond`."""
        found = self._renderings()
        rows = [(code, name, found.get(code)) for code, name in settings.LANGUAGES]
        return {
            "url": url,
            "key": self._key,
            "rows": [(code, name, r, r and self._is_outdated(r)) for code, name, r in rows],
            "has_annexes": self.period.activities.count() >= FEWEST_SITES,
            "templates": self._template_names,
            "kinds": DOWNLOADS,
            "kept": self.snapshot.files.order_by("-language", "kind") if self.snapshot else (),
            "under_way": any(rendering.is_under_way for rendering in found.values()),
        }

    def respond(self, request: HttpRequest, *, back: str) -> HttpResponseBase:
        """Prepare a language on POST, send what a GET asks for, or else redraw the panel."""
        if request.GET.get("file", DocumentKind.REPORT) not in DOWNLOADS:
            raise Http404
        from_htmx = "HX-Request" in request.headers
        try:
            if request.method == "POST":
                self._prepare(_language(request.POST.get("language")))
            elif request.GET.keys() & {"file", "template", "annex", "sites"}:
                return self._send(request, self._ready(_language(request.GET.get("language"))))
        except (ValidationError, DamagedFile) as refusal:
            messages.error(request, _in_words(refusal))
            return HttpResponseClientRedirect(back) if from_htmx else redirect(back)
        if not from_htmx:
            return redirect(back)
        return render(request, "reports/files.html", self.context(request.path))

    def _renderings(self) -> dict[str, Rendering]:
        rows = Rendering.objects.filter(period=self.period, snapshot=self.snapshot)
        return {rendering.language: rendering for rendering in rows}

    def _is_outdated(self, rendering: Rendering) -> bool:
        if self.snapshot or rendering.state != RenderingState.READY:
            return False
        return not self.period.is_open or rendering.stamp != self._stamp

    def _prepare(self, language: str) -> None:
        if self.snapshot:
            preparing.prepare_submitted(snapshot=self.snapshot, language=language)
        else:
            preparing.prepare_draft(period=self.period, language=language)

    def _send(self, request: HttpRequest, rendering: Rendering) -> HttpResponseBase:
        """Send a `file`, a filled `template`, an activity's `annex`, or the choice of `sites`."""
        if "template" in request.GET:
            if not self.offers_forms:
                raise Http404
            name, project = request.GET["template"], self.period.project
            return download_form(rendering, template_named(project, TemplateKind.REPORT, name))
        kind = request.GET.get("file", DocumentKind.REPORT)
        if "annex" in request.GET:
            return download_annex(rendering, _activity_id(request.GET["annex"]), kind)
        if "file" in request.GET:
            return download(rendering, kind)
        context = {"url": request.path, "key": self._key, "language": rendering.language}
        sites = numbered(rendering.dossier())
        return render(request, "reports/annexes.html", context | {"sites": sites})

    def _ready(self, language: str) -> Rendering:
        rendering = self._renderings().get(language)
        if rendering is None or rendering.state != RenderingState.READY:
            raise ValidationError(_("That file has not been prepared yet."))
        if self._is_outdated(rendering):
            raise ValidationError(_("The data has changed since that draft. Prepare it again."))
        return rendering


def _in_words(refusal: ValidationError | DamagedFile) -> str:
    if isinstance(refusal, ValidationError):
        return " ".join(refusal.messages)
    return refusal.message


def _activity_id(written: str) -> int:
    try:
        return int(written)
    except ValueError:
        raise Http404 from None


def _language(code: str | None) -> str:
    if code is None or code not in dict(settings.LANGUAGES):
        raise Http404
    return code
