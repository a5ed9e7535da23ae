"""The pages on which an owner chooses a clerk's sites, and those on which a clerk works."""
