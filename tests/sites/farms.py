"""Pig farms, and sending a table of them as the page does."""

from django.urls import reverse

from tests.factories import make_activity
from tgo_portal.projects.setup import SetupValue

GRID = SetupValue("EF_Grid_CM", slot="2024", value="0.5", note="Announcement of 2024")


def make_farm(project, name, values=(GRID,), **fields):
    fields.setdefault("sources", [("N_p", "fattening"), "EC_PJ"])
    fields.setdefault("options", {"baseline": "volatile_solids", "herd_average": "period_days"})
    return make_activity(project, "T-VER-METH-WM-08", name=name, values=values, **fields)


def preview(client, model, table, **fields):
    data = {"model": model.pk, "table": table, "confirmed": "on"} | fields
    return client.post(reverse("sites:table", args=[model.project_id]), data)


def plan_of(client, model, table, **fields):
    return preview(client, model, table, **fields).context["form"].plan


def save(client, model, table, **fields):
    token = plan_of(client, model, table, **fields).token
    return preview(client, model, table, save=token, **fields)


def values_of(project, name):
    return {v.cell.key: v.value for v in project.activities.get(name=name).setup.values}
