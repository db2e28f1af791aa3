"""The only kind of error that users are meant to see."""


class InputError(Exception):
    """An error in the user's input. Its message names the file, the field and how to fix it."""
