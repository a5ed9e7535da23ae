"""The factor library's pages, and the effect of a change."""
