"""Reading the hindcast, which no other stage does."""
