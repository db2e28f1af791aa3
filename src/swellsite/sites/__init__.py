"""Islands, their shelves, free areas and sites."""
