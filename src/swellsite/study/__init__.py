"""Loading and checking a study's settings, and working out what follows before any job starts."""
