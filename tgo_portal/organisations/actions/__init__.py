"""Every change to organisations, their members and their invitations."""
