"""The validation stage compares the hindcast with the measurements of buoys."""
