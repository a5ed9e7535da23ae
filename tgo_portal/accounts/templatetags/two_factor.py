"""A template filter that says whether a user must set up two-step sign-in."""

from django import template

from tgo_portal.accounts import two_factor

register = template.Library()
register.filter("owes_two_factor", two_factor.is_owed)
