"""The routes of the verification pages."""

from django.urls import include, path

from .views import (
    decision,
    documents,
    double_claims,
    drafts,
    engagements,
    external_periods,
    figures,
    findings,
    inputs,
    misstatements,
    period,
    project,
    review,
    samples,
    site_visits,
    submission,
    ticks,
    what_if,
)

_of_a_submission = [
    path("", submission.overview, name="submission"),
    path("results/", submission.results, name="results"),
    path("results/<int:activity_id>/", figures.step, name="step"),
    path("changes/", submission.changes, name="changes"),
    path("comparison/", submission.comparison, name="comparison"),
    path("evidence/<int:evidence_id>/", submission.evidence, name="evidence"),
    path("pictures/<slug:sha256>/", submission.picture, name="picture"),
    path("files/", submission.documents, name="files"),
    path("findings/", drafts.listing, name="findings"),
    path("statement/", documents.statement, name="statement"),
    path("statement/signed/", documents.upload_signed_copy, name="signed_copy"),
    path("report/", documents.report, name="report"),
    path("working-papers/", documents.working_papers, name="working_papers"),
    path("withdraw/", period.withdraw, name="withdraw"),
    path("certificate/", period.certificate, name="certificate"),
    path("start/", review.start, name="start"),
    path("what-if/", what_if.what_if_page, name="what_if"),
    path("inputs/", inputs.listing, name="inputs"),
    path("inputs/ticks/", ticks.ticks, name="ticks"),
    path("inputs/sample/", samples.sample_page, name="sample"),
    path("inputs/sample/<int:item_number>/", samples.item, name="sample_item"),
    path("inputs/visits/", site_visits.visits, name="site_visits"),
    path("inputs/visits/photos/<slug:photo_sha256>/", site_visits.photo, name="visit_photo"),
    path("what-if/materiality/", review.materiality, name="materiality"),
    path("findings/new/", drafts.new, name="new_finding"),
    path("findings/send/", drafts.send, name="send_drafts"),
    path("findings/misstatement/", misstatements.misstatement, name="misstatement"),
    path("decision/", decision.decision, name="decision"),
]

_of_an_external_period = [
    path("", external_periods.correct, name="correct_external"),
    path("remove/", external_periods.remove, name="remove_external"),
    path("certificate/", external_periods.certificate, name="external_certificate"),
]

app_name = "verification"
urlpatterns = [
    path("verification/", project.queue, name="queue"),
    path("double-claims/", double_claims.listing, name="double_claims"),
    path("projects/<int:project_id>/verification/", engagements.of_project, name="engagements"),
    path("projects/<int:project_id>/timeline/", project.timeline, name="timeline"),
    path(
        "projects/<int:project_id>/certified-elsewhere/", external_periods.new, name="new_external"
    ),
    path("certified-elsewhere/<int:external_id>/", include(_of_an_external_period)),
    path("organisations/<int:organisation_id>/accreditation/", engagements.profile, name="body"),
    path("engagements/<int:engagement_id>/", engagements.of_body, name="engagement"),
    path("engagements/<int:engagement_id>/end/", engagements.end, name="end_engagement"),
    path("periods/<int:period_id>/verification/", period.period_page, name="period"),
    path("submissions/<int:submission_id>/", include(_of_a_submission)),
    path("findings/<int:finding_id>/", findings.thread, name="finding"),
    path("findings/<int:finding_id>/files/<int:reply_id>/", findings.attachment, name="attachment"),
]
