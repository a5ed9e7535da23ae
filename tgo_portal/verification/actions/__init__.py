"""Every step of a verification, from engaging a body to the certificate."""
