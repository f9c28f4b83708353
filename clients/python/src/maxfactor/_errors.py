"""The package's errors and its warning."""


class MaxfactorError(Exception):
    """A command gave no result."""


class InputError(MaxfactorError, ValueError):
    """A table, a model or an option is at fault."""


class JavaError(MaxfactorError, RuntimeError):
    """Java is missing or too old, or it stopped without an answer."""


class MaxfactorWarning(UserWarning):
    """Something limits the trust in a result."""
