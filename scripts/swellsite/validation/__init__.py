"""A hindcast against buoys."""
