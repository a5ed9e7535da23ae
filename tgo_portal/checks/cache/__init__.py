"""An open period's checks, from a cache that any change makes stale. Submitting never uses it."""

from .periods import cached_problems, check_summary, site_states
from .stamps import period_stamp

__all__ = ["cached_problems", "check_summary", "period_stamp", "site_states"]
