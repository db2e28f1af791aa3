"""This stage reads the hindcast, which no other stage does, and stores sums and sea states."""
