"""Who may use each route. A route that is not here fails the permission test."""

from functools import cache
from typing import NamedTuple

from django.urls import URLResolver, get_resolver, reverse

# "Outsider" and "other verifier" are the developer and the verifier of another project.
# "Clerk" is a clerk of the site, and "other clerk" one of another site of the same project.
CLERKS = frozenset({"clerk", "other clerk"})
USERS = CLERKS | {"developer", "verifier", "admin", "outsider", "other verifier"}
VISITORS = USERS | {"anonymous"}


class Access(NamedTuple):
    allowed: frozenset | set
    refusal: int = 404  # what the other users get


ANYONE = Access(VISITORS)
NOBODY = Access(set())
SIGNED_IN = Access(USERS)
DEVELOPER = Access({"developer"})
DEVELOPER_OR_CLERK = Access({"developer", "clerk"})
DEVELOPER_OR_ANY_CLERK = Access(CLERKS | {"developer"})
ANY_CLERK = Access(CLERKS, 403)
VERIFIER = Access({"verifier"})
BOTH_SIDES = Access({"developer", "verifier"})
ANY_DEVELOPER = Access({"developer", "outsider"}, 403)
ANY_VERIFIER = Access({"verifier", "other verifier"}, 403)
ADMIN = Access({"admin"}, 403)
MEMBER_OR_ADMIN = Access({"developer", "admin"})
# An admin sees that an organisation exists, so is refused with a 403.
OWNER = Access({"developer"}, 0)


def _each(access, prefix, names):
    return {prefix + name: access for name in names.split()}


TABLE = {
    **_each(ANYONE, "", "set_language operations:health organisations:join mfa_authenticate"),
    **_each(ANYONE, "account_", "login logout inactive"),
    **_each(ANYONE, "account_reset_", "password password_done"),
    **_each(ANYONE, "account_reset_", "password_from_key password_from_key_done"),
    **_each(SIGNED_IN, "", "dashboard:home notifications:inbox organisations:index"),
    "core:narrative_preview": SIGNED_IN,
    "form_guard:discard": SIGNED_IN,
    **_each(SIGNED_IN, "account_", "profile reauthenticate change_password"),
    **_each(SIGNED_IN, "mfa_", "index reauthenticate activate_totp deactivate_totp"),
    **_each(SIGNED_IN, "mfa_", "view_recovery_codes generate_recovery_codes"),
    **_each(SIGNED_IN, "mfa_", "download_recovery_codes"),
    **_each(ADMIN, "organisations:", "new"),
    **_each(MEMBER_OR_ADMIN, "organisations:", "detail"),
    **_each(OWNER, "organisations:", "invite withdraw set_owner remove"),
    **_each(DEVELOPER, "dashboard:", "project"),
    **_each(SIGNED_IN, "dashboard:", "search"),
    **_each(ANY_DEVELOPER, "dashboard:", "to_do archived credits credits_workbook"),
    **_each(DEVELOPER, "api:v1:", "credits forecast"),
    **_each(SIGNED_IN, "projects:", "methodologies methodology"),
    **_each(ANY_DEVELOPER, "projects:", "new"),
    **_each(DEVELOPER, "projects:", "edit renew crediting_period activities choose_methodology"),
    **_each(DEVELOPER, "projects:", "conditions"),
    **_each(DEVELOPER, "projects:", "archive unarchive"),
    **_each(ANY_DEVELOPER, "quick_estimates:", "new"),
    **_each(DEVELOPER, "quick_estimates:", "saved delete"),
    **_each(DEVELOPER, "deletion:", "period project"),
    **_each(DEVELOPER, "editions:", "dates"),
    "factor_requests:ask": DEVELOPER,
    "operations:failed_tasks": ADMIN,
    "factor_requests:reply": ADMIN,
    **_each(DEVELOPER, "verification:", "new_external correct_external remove_external"),
    **_each(BOTH_SIDES, "verification:", "external_certificate"),
    **_each(DEVELOPER, "projects:", "add_activity add_similar sources values remove_activity"),
    **_each(DEVELOPER, "monitoring:", "open dates"),
    **_each(DEVELOPER, "evidence:", "period attach cells detach remove value"),
    **_each(DEVELOPER, "evidence:", "confirm kind documents"),
    "bills:months": DEVELOPER,
    **_each(DEVELOPER, "forecasts:", "forecast step pdd file"),
    **_each(DEVELOPER, "evidence:", "meters new_meter edit_meter remove_meter"),
    **_each(DEVELOPER, "evidence:", "new_calibration edit_calibration remove_calibration"),
    **_each(DEVELOPER_OR_CLERK, "evidence:", "file"),
    **_each(DEVELOPER_OR_CLERK, "logs:", "log complete add paste row"),
    **_each(DEVELOPER, "logs:", "settings"),
    **_each(OWNER, "clerks:", "invite assign"),
    **_each(ANY_CLERK, "clerks:", "home"),
    **_each(DEVELOPER_OR_CLERK, "clerks:", "site month detach"),
    **_each(DEVELOPER, "calculation:", "results step"),
    **_each(DEVELOPER, "checks:", "period meter_error"),
    **_each(DEVELOPER, "imports:", "forget"),
    **_each(DEVELOPER, "bulk:", "start summary parts proceed discard"),
    **_each(DEVELOPER_OR_CLERK, "imports:", "start template export preview progress discard undo"),
    **_each(DEVELOPER_OR_CLERK, "imports:", "sheet column decide log_options restart"),
    **_each(DEVELOPER, "grid:", "period activity state save cell note estimate orphaned_readings"),
    **_each(DEVELOPER, "sites:", "table download shared_values shared_evidence board"),
    "reports:form_templates": Access({"developer", "outsider", "admin"}, 403),
    **_each(DEVELOPER, "reports:", "period draft version practices"),
    **_each(DEVELOPER, "report_content:", "picture design_pictures"),
    "verification:picture": BOTH_SIDES,
    **_each(ADMIN, "verification:", "double_claims"),
    **_each(ANY_VERIFIER, "verification:", "queue"),
    **_each(VERIFIER, "verification:", "engagement body"),
    **_each(DEVELOPER, "verification:", "engagements end_engagement period withdraw certificate"),
    **_each(BOTH_SIDES, "verification:", "timeline submission results step changes evidence"),
    **_each(VERIFIER, "verification:", "send_drafts misstatement"),
    **_each(BOTH_SIDES, "verification:", "files statement findings finding attachment"),
    **_each(VERIFIER, "verification:", "sample sample_item site_visits visit_photo"),
    **_each(BOTH_SIDES, "verification:", "comparison report"),
    **_each(VERIFIER, "verification:", "working_papers signed_copy"),
    **_each(VERIFIER, "verification:", "start inputs ticks what_if materiality new_finding"),
    **_each(VERIFIER, "verification:", "decision"),
    **_each(SIGNED_IN, "factor_pages:", "index export series factor announcement"),
    **_each(ADMIN, "factor_pages:", "home log import import_preview add confirm"),
    **_each(ADMIN, "factor_pages:", "correct edit discard publish send_back"),
    **_each(ANYONE, "api:", "docs schema"),
    **_each(DEVELOPER_OR_ANY_CLERK, "api:", "tokens"),
    **_each(DEVELOPER_OR_CLERK, "api:", "revoke"),
    **_each(SIGNED_IN, "api:v1:", "methodologies factors projects calculate"),
    **_each(DEVELOPER, "api:v1:", "result result_rows checks evidence report"),
    **_each(DEVELOPER, "api:v1:", "estimates comparison"),
    **_each(DEVELOPER_OR_ANY_CLERK, "api:v1:", "periods"),
    **_each(DEVELOPER_OR_CLERK, "api:v1:", "readings logs log_rows"),
    **_each(NOBODY, "api:v1:", "api-root"),
}

# Where a route needs another of the world's objects than its argument's usual one.
INSTEAD = {
    "clerks:assign": {"membership_id": "clerk_membership"},
    "verification:body": {"organisation_id": "body"},
    "reports:version": {"period_id": "closed_period"},
    **_each({"submission_id": "verified"}, "verification:", "statement report signed_copy"),
    "verification:certificate": {"submission_id": "verified"},
    **_each({"factor_id": "draft_factor"}, "factor_pages:", "edit discard publish"),
}
QUERIES = {
    "verification:report": {"file": "docx"},
    "dashboard:search": {"q": "t"},
    "grid:cell": {"cell": "EG_PJ||2024-01"},
    "evidence:value": {"parameter": "EFF_EG"},
    "bills:months": {"file": range(1, 50), "series": "EG_PJ||", "slot": ["2024-01", "2024-02"]},
    "verification:step": {"step": "EG_PJ[]=2023-03"},
}


def routes(resolver=None, prefix="", arguments=()):
    """Each route's name and its arguments."""
    for entry in (resolver or get_resolver()).url_patterns:
        own = (*arguments, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            yield from routes(entry, prefix + f"{entry.namespace}:" * bool(entry.namespace), own)
        else:
            yield f"{prefix}{entry.name}", own


@cache
def _arguments():
    return dict(routes())


def address(name, names):
    instead = INSTEAD.get(name, {})
    values = {one: names[instead.get(one, one)] for one in _arguments()[name]}
    return reverse(name, kwargs=values, query=QUERIES.get(name))
