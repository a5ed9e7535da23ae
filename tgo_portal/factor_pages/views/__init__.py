"""Reading the library is for every signed-in user; changing it is for admins."""
