"""What each kind of error and warning is called on the checks page of a bundle."""

from django.utils.translation import gettext_lazy as _

# A kind that is not here is headed by its first message alone.
TITLES = {
    "condition": _("Conditions that are not confirmed"),
    "missing_reading": _("Missing readings"),
    "missing_value": _("Missing fixed values"),
    "missing_source": _("Missing sources"),
    "missing_option": _("Options that are not chosen"),
    "future": _("Readings for future months"),
    "undeclared": _("Readings of a removed source"),
    "contradicts_project": _("Set-ups that contradict the project's details"),
    "no_evidence": _("Readings with no evidence"),
    "outdated_evidence": _("Readings that changed after their evidence"),
    "only_transcription": _("Readings that rest only on a transcription"),
    "choice_without_evidence": _("Choices with no evidence"),
    "no_meter": _("No meter in service"),
    "lapsed_calibration": _("Lapsed calibrations"),
    "above_capacity": _("Readings above the rated capacity"),
    "more_than_generated": _("More electricity sold and used than generated"),
    "subtracted_twice": _("Consumption that is subtracted twice"),
    "electricity_credited_twice": _("Electricity that is credited twice"),
    "unit_slip": _("Readings that may be in another unit"),
    "outlier": _("Unusual months"),
    "repeated": _("Repeated figures"),
    "unusual_value": _("Values outside their usual range"),
    "days_missing": _("Days with no record"),
    "change_without_reason": _("Changes with no reason"),
}
