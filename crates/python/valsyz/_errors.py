"""The exceptions. The compiled part raises these too."""


class Error(Exception):
    """Any failure of valsyz. An exception from your own code is raised as it is."""


class InputError(Error, ValueError):
    """A matrix, a ring or an option is wrong."""


class UnsupportedError(Error, NotImplementedError):
    """The question makes sense, but no method for it is implemented."""


class LimitError(Error):
    """The input or the work would pass a limit."""


class Timeout(LimitError, TimeoutError):
    """The time that `timeout` gave is up."""


class InternalError(Error):
    """A step that the theory guarantees has failed: a valuation breaks its laws, or this is a bug."""


class InputWarning(UserWarning):
    """A text was read, but the system that wrote it may mean something else."""
