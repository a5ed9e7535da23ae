from django import template

from tgo_portal.accounts import two_factor

register = template.Library()
register.filter("owes_two_factor", two_factor.is_owed)
