"""A body's profile and its engagements, with its answer, its teams and their declarations."""

from decimal import Decimal

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from tgo_portal.accounts.models import Organisation, Role, User
from tgo_portal.core.models import ExactDecimalField
from tgo_portal.projects.models import Project

from .signed import Signed

# TGO's own threshold could not be found.
PRESET_MATERIALITY = Decimal(5)


class BodyProfile(models.Model):
    """What a body says of itself. One that has saved nothing has these defaults."""

    body = models.OneToOneField(Organisation, models.CASCADE, related_name="+")
    accreditation_number = models.CharField(_("Accreditation number"), max_length=100, blank=True)
    accreditor = models.CharField(_("Accredited by"), max_length=200, blank=True)
    scope = models.TextField(_("Scope of accreditation"), blank=True)
    requires_review = models.BooleanField(_("Independent review"), default=True)

    def __str__(self) -> str:
        return str(self.body)

    @classmethod
    def of(cls, body: Organisation) -> "BodyProfile":
        return cls.objects.filter(body=body).first() or cls(body=body)


class EngagementQuerySet(models.QuerySet["Engagement"]):
    def current(self) -> "EngagementQuerySet":
        """Keep those that have not ended, which includes invitations that await an answer."""
        return self.filter(ended_at=None)

    def accepted(self) -> "EngagementQuerySet":
        return self.filter(is_accepted=True)

    def in_force(self) -> "EngagementQuerySet":
        return self.current().accepted()

    def open_to(self, user: User) -> "EngagementQuerySet":
        """Keep the engagements of the user's bodies, whether invited, current or ended.

        These never include a project whose organisation the user belongs to, or once submitted for.
        """
        submitted_for = Project.objects.filter(periods__submissions__user=user)
        return (
            self.filter(body__memberships__user=user, body__memberships__role=Role.VERIFIER)
            .exclude(project__organisation__in=user.memberships.values("organisation"))
            .exclude(project__in=submitted_for)
        )

    def of_verifier(self, user: User) -> "EngagementQuerySet":
        """Keep the engagements under which the user sees all of a project's submissions."""
        return self.open_to(user).in_force()


class Engagement(models.Model):
    """A body's appointment to a project. Once it accepts, its verifiers see the submissions."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="engagements")
    body = models.ForeignKey(Organisation, models.PROTECT, related_name="engagements")
    materiality = ExactDecimalField(default=PRESET_MATERIALITY)  # per cent of the submitted ER
    started_at = models.DateTimeField(default=timezone.now)  # when the body was invited
    # One that was made before bodies gave an answer is accepted, and has none.
    is_accepted = models.BooleanField(default=False)
    ended_at = models.DateTimeField(null=True)

    objects = EngagementQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["project"], condition=models.Q(ended_at=None), name="one_engagement"
            )
        ]

    def __str__(self) -> str:
        return str(self.body)

    def get_absolute_url(self) -> str:
        return reverse("verification:engagement", args=[self.pk])

    @property
    def papers_chain(self) -> str:
        """The audit chain of the body's working papers, which no timeline shows."""
        return f"papers:{self.project_id}:{self.body_id}"

    @property
    def profile(self) -> BodyProfile:
        return BodyProfile.of(self.body)

    @property
    def awaits_answer(self) -> bool:
        return not self.is_accepted and self.ended_at is None

    @property
    def is_in_force(self) -> bool:
        return self.is_accepted and self.ended_at is None

    @property
    def team(self) -> "Team | None":
        """The team as last named. Until an older engagement names one, every verifier works."""
        return max(self.teams.all(), key=lambda team: team.pk, default=None)

    def of_same_body(self) -> EngagementQuerySet:
        """Return all the body's engagements on this project, the latest first."""
        return Engagement.objects.filter(project=self.project_id, body=self.body_id)

    def verifiers(self) -> list[User]:
        """List the body's verifiers who are independent of the project."""
        this = Engagement.objects.filter(pk=self.pk)
        members = self.body.members(Role.VERIFIER).order_by("name", "pk")
        return [user for user in members if this.open_to(user).exists()]

    def team_members(self) -> list[User]:
        team = self.team
        return [user for user in self.verifiers() if team is None or user.pk in team.user_ids]

    def outsiders(self) -> list[User]:
        """List the verifiers who are not on the team and could never work on it, so can review.

        One who was named but left the team before declaring is among them.
        """
        if (team := self.team) is None:
            return []
        own = self.of_same_body()
        declared = Declaration.objects.filter(engagement__in=own).values_list("user", flat=True)
        named = {pk for one in Team.objects.filter(engagement__in=own) for pk in one.user_ids}
        insiders = {*team.user_ids, *named.intersection(declared)}
        return [user for user in self.verifiers() if user.pk not in insiders]

    @property
    def lacks_reviewer(self) -> bool:
        """Whether opinions need an independent review that nobody in the body could do."""
        if self.ended_at or not self.profile.requires_review:
            return False
        return not self.outsiders() if self.is_accepted else len(self.verifiers()) < 2

    @property
    def undeclared_names(self) -> list[str]:
        """The names of the team's members who have not declared impartiality."""
        team, declared = self.team, {one.user_id for one in self.declarations.all()}
        named = zip(team.user_ids, team.names, strict=True) if team else ()
        return [name for pk, name in named if pk not in declared]

    def has_declared(self, user: User) -> bool:
        return any(one.user_id == user.pk for one in self.declarations.all())

    def awaits_declaration_of(self, user: User) -> bool:
        team = self.team if self.is_in_force else None
        return team is not None and user.pk in team.user_ids and not self.has_declared(user)

    def may_work(self, user: User) -> bool:
        """Whether one of the body's verifiers is on the team, and has declared impartiality."""
        if not self.is_in_force:
            return False
        team = self.team
        return team is None or (user.pk in team.user_ids and self.has_declared(user))

    def may_name_team(self, user: User) -> bool:
        """Whether one of the body's verifiers is the lead or an owner, or there is no lead."""
        if not self.is_in_force:
            return False
        team = self.team
        if team is None or team.lead_id == user.pk or team.lead not in self.verifiers():
            return True
        return self.body.memberships.filter(user=user, is_owner=True).exists()


class EngagementAnswer(Signed):
    """A body's acceptance of an invitation with the threshold that it agreed, or its refusal."""

    sealed = ("engagement_id", "is_accepted", "materiality", "reason")
    path_to_project = "engagement__project"

    engagement = models.OneToOneField(Engagement, models.PROTECT, related_name="answer")
    is_accepted = models.BooleanField()
    materiality = ExactDecimalField(null=True)  # type: ignore[misc]
    reason = models.TextField(blank=True)


class Team(Signed):
    """Who does an engagement's work. A later team replaces an earlier."""

    sealed = ("engagement_id", "lead_id", "lead_name", "members", "reason")
    path_to_project = "engagement__project"

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="teams")
    lead = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    lead_name = models.CharField(max_length=254)
    members = models.JSONField()  # each of the others, as an id and the name as it was then
    reason = models.TextField(blank=True)  # for a change

    @property
    def user_ids(self) -> list[int]:
        return [self.lead_id, *(member["id"] for member in self.members)]

    @property
    def names(self) -> list[str]:
        return [self.lead_name, *(member["name"] for member in self.members)]


class Declaration(Signed):
    """One person's declaration of impartiality, in the words that they were shown."""

    sealed = ("engagement_id", "words", "note")
    path_to_project = "engagement__project"

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="declarations")
    words = models.TextField()
    note = models.TextField(blank=True)  # any relationship that they disclose

    class Meta(Signed.Meta):
        constraints = [
            models.UniqueConstraint(fields=["engagement", "user"], name="one_declaration")
        ]
