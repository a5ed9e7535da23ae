"""Who belongs to an organisation: invitations, members and owners."""
