"""Users, organisations, and the memberships that give a user a role."""

from functools import cached_property
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    DEVELOPER = "developer", _("Project developer")
    VERIFIER = "verifier", _("Verifier")
    ADMIN = "admin", _("Admin")
    CLERK = "clerk", _("Clerk")  # of chosen sites of a developer's projects


# The roles that an owner can have, and so the kinds of organisation.
OWNER_ROLES = {role.value: role.label for role in Role if role != Role.CLERK}


class UserManager(BaseUserManager["User"]):
    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user


class User(AbstractBaseUser):
    email = models.EmailField(_("email address"), unique=True)
    name = models.CharField(_("name"), max_length=200)
    is_active = models.BooleanField(default=True)
    # The one that they last chose, for emails. Empty if they never have.
    language = models.CharField(max_length=2, blank=True, default="", db_default="")

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    def __str__(self) -> str:
        return self.name or self.email

    @cached_property
    def role_by_organisation(self) -> dict[int, str]:
        """Read once a request, so that a removed member loses access with the next."""
        return dict(self.memberships.values_list("organisation", "role"))

    @property
    def roles(self) -> frozenset[str]:
        return frozenset(self.role_by_organisation.values())

    @property
    def is_only_a_clerk(self) -> bool:
        return self.roles == {Role.CLERK}

    def organisation_ids_as(self, role: Role) -> list[int]:
        return [pk for pk, own in self.role_by_organisation.items() if own == role]

    def organisations_as(self, role: Role) -> "models.QuerySet[Organisation]":
        return Organisation.objects.filter(memberships__user=self, memberships__role=role)


class Organisation(models.Model):
    name = models.CharField(_("name"), max_length=200, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def members(self, role: Role) -> models.QuerySet[User]:
        return User.objects.filter(
            is_active=True, memberships__organisation=self, memberships__role=role
        )


class Membership(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="memberships")
    role = models.CharField(_("role"), max_length=20, choices=Role)
    is_owner = models.BooleanField(_("may invite and remove members"), default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "organisation"], name="one_membership"),
            models.CheckConstraint(
                condition=~models.Q(role="clerk", is_owner=True), name="no_clerk_is_an_owner"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.organisation}"

    @property
    def is_clerk(self) -> bool:
        return self.role == Role.CLERK
