"""Users' own Word forms, which the portal fills where they hold placeholders."""
