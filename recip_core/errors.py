"""The one kind of error that is meant for users' eyes."""


class InputError(ValueError):
    """A file, a choice or a request that cannot be served.

    The message is plain text that names the cause and the remedy. It may quote the user's own text, so
    whoever shows it must not render it as markup.
    """
