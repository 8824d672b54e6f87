"""The package's errors and its warning. They are written in Python because each error has two base classes."""


class Error(Exception):
    """The base of all errors of this package. A refused request changes nothing, unless `index` says so."""

    __module__ = "succinct_ett"

    index: int | None = None
    """For a batch of edits that stopped part of the way, how many were made."""


class _LookupFailure(Error, KeyError):
    def __str__(self) -> str:
        # KeyError would show the message in quotes, as if it were the key.
        return Exception.__str__(self)


class UnknownVertexError(_LookupFailure):
    """No vertex has this name or id."""

    __module__ = "succinct_ett"


class NoEdgeError(_LookupFailure):
    """No edge joins the two vertices."""

    __module__ = "succinct_ett"


class ArgumentError(Error, ValueError):
    """An argument cannot be used: an id that is no integer, sequences of unequal length, a name that several vertices have, and so on."""

    __module__ = "succinct_ett"


class CycleError(Error, ValueError):
    """An edge would close a cycle in a forest, or has the same vertex at both ends."""

    __module__ = "succinct_ett"


class NotConnectedError(Error, ValueError):
    """No path joins the vertices."""

    __module__ = "succinct_ett"


class FormatError(Error, ValueError):
    """A text, a snapshot or a journal is damaged, is ambiguous, or holds something else than was asked for."""

    __module__ = "succinct_ett"


class StateError(Error, ValueError):
    """The object cannot do this now: another thread is using it, its store is closed, or a transaction is open or missing."""

    __module__ = "succinct_ett"


class FileError(Error, OSError):
    """A file cannot be read, written or locked.

    It has `filename`, and `errno` if the system gave one. Where it applies, the error is also a FileNotFoundError, a FileExistsError
    or a PermissionError.
    """

    __module__ = "succinct_ett"

    def __str__(self) -> str:
        if self.errno is None and self.filename is not None:
            return f"{self.strerror}: {self.filename!r}"
        return super().__str__()


class MissingFileError(FileError, FileNotFoundError):
    """A FileError for a file or folder that does not exist."""


class ExistingFileError(FileError, FileExistsError):
    """A FileError for a file that is in the way."""


class ForbiddenFileError(FileError, PermissionError):
    """A FileError for a file that this process may not use."""


class NoteWarning(UserWarning):
    """Something was assumed, doubted or left out in work that succeeded."""

    __module__ = "succinct_ett"
