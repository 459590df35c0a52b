"""What can go wrong. Each message is the emulator's own."""


class PhycacheError(Exception):
    """The base of the others."""


class BadInput(PhycacheError, ValueError):
    """A setting, a file or an action cannot be used. A live run goes on unchanged."""


class RunFailed(PhycacheError, RuntimeError):
    """A run could not go on."""


class JavaNotFound(PhycacheError, RuntimeError):
    """There is no Java of version 17 or later."""
