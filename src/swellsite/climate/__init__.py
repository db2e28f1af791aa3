"""The climate of single places: scatter diagrams, yields with intervals, and WLS."""
