"""The only pass over the hindcast."""
