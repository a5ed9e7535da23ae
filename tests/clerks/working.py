"""What a clerk does, through the pages."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tgo_portal.imports.actions import drafts, imports
from tgo_portal.imports.plans.plan import make_plan
from tgo_portal.imports.proposals import open_draft

JPEG = b"\xff\xd8\xff\xe0 a fictional photo"


def photo(content=JPEG, name="IMG_0001.jpg"):
    return SimpleUploadedFile(name, content)


def month_url(site, period, slot):
    return reverse("clerks:month", args=[site.pk, period.pk, slot])


def month_data(client, url, **figures):
    """The form as a browser would send it, with these figures typed in by parameter."""
    form = client.get(url).context["form"]
    data = {field.name: field.value() for field in form if field.value() is not None}
    data = {field.name: "" for field in form.hidden_fields()} | data
    names = {figure.cell.parameter: name for name, figure in form.figures.items()}
    data["shows"] = [names[parameter] for parameter in figures]
    return data | {names[parameter]: value for parameter, value in figures.items()}


def enter(client, url, *, photos=(), **figures):
    data = month_data(client, url, **figures)
    return client.post(url, data | {"photos": list(photos)}, follow=True)


def preview(period, site, user, text, name="readings.csv"):
    return drafts.begin(period=period, activity=site, name=name, content=text.encode(), user=user)


def import_file(period, site, user, text, name="readings.csv"):
    file = open_draft(preview(period, site, user, text, name))
    return imports.accept(file=file, digest=make_plan(file).digest, user=user)
