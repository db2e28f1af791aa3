"""This stage computes the wave indicators of each cell from the yearly sums."""
