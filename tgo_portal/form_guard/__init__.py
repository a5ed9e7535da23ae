"""What every form gets: it acts once, outlives a sign-in, and merges with other edits."""
