"""A fictional site to try the portal on."""
