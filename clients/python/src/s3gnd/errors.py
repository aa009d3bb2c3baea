"""One exception for each of the contract's reasons, all under `S3gndError`, and the warnings."""

import sys
import warnings
from contextlib import suppress
from typing import cast

import grpc
from google.protobuf.message import DecodeError
from google.rpc import error_details_pb2, status_pb2

from s3gnd.v1.graph_service_pb2 import ReadingQuestion


class S3gndWarning(UserWarning):
    """A sign that a graph or a query is not what was meant."""


class IncompleteSearchWarning(S3gndWarning):
    """A search ran out of time, so its result is partial."""


class S3gndError(Exception):
    """A call failed. Raised as it is where no subclass fits, as for a reason newer than this client.

    Attributes:
        code: The gRPC status code.
        reason: The name of the `ErrorReason`, or None where the failure did not come from the server's own code.
    """

    def __init__(self, message: str, code: grpc.StatusCode, reason: str | None = None) -> None:
        super().__init__(message, code, reason)
        self.message = message
        self.code = code
        self.reason = reason

    def __str__(self) -> str:
        return self.message


class DeadlineExceededError(S3gndError):
    """The call's deadline passed."""


class UnavailableError(S3gndError):
    """The server cannot be reached, or the connection broke."""


class GraphNotFoundError(S3gndError):
    """No graph has this name."""


class InvalidGraphNameError(S3gndError):
    """The name is not one that a graph may have."""


class InvalidGraphDataError(S3gndError):
    """A record or a file cannot be read."""


class AmbiguousFileError(S3gndError):
    """A file can be read in more than one way.

    Attributes:
        question: The readings to choose from, each with the options that settle it.
    """

    question: ReadingQuestion | None = None


class InvalidPatternError(S3gndError):
    """The pattern, or its text, is malformed.

    Attributes:
        offset: For a syntax error, the index of the fault in the text.
    """

    offset: int | None = None


class InvalidRequestError(S3gndError):
    """An option is out of range."""


class InvalidModelError(S3gndError):
    """An imported model was refused."""


class ModelNotFoundError(S3gndError):
    """The graph has no model."""


class DeviceUnavailableError(S3gndError):
    """CUDA was asked for and cannot be used."""


class LimitExceededError(S3gndError):
    """The request goes past one of the server's limits."""


class ServerBusyError(S3gndError):
    """Too much work is running or waiting. Nothing was done."""


class OutOfMemoryError(S3gndError):
    """The work does not fit in the server's memory."""


class StorageFailedError(S3gndError):
    """The server could not write."""


class DataDamagedError(S3gndError):
    """A stored file is damaged."""


class FormatTooNewError(S3gndError):
    """A stored file was written by a newer release."""


class ReadOnlyError(S3gndError):
    """The server serves its data read-only."""


class ConflictError(S3gndError):
    """Another call changed the graph."""


class UnauthenticatedError(S3gndError):
    """The token is absent or unknown."""


class PermissionDeniedError(S3gndError):
    """The token may read, and the call writes."""


class CancelledError(S3gndError):
    """The call was given up."""


class InternalError(S3gndError):
    """A fault in the server."""


class InvalidChangeError(S3gndError):
    """A change cannot be applied, so its whole batch was refused."""


class VersionMismatchError(S3gndError):
    """The graph is not at the version that the batch expects."""


class MarkExpiredError(S3gndError):
    """A watch cannot go on from its mark. Forget its answers, and start another."""


class WatchOverrunError(S3gndError):
    """A watch fell too far behind, or one batch cost it too much."""


class VertexNotFoundError(S3gndError):
    """No vertex has this id."""


_BY_REASON: dict[str, type[S3gndError]] = {
    "ERROR_REASON_GRAPH_NOT_FOUND": GraphNotFoundError,
    "ERROR_REASON_INVALID_GRAPH_NAME": InvalidGraphNameError,
    "ERROR_REASON_INVALID_GRAPH_DATA": InvalidGraphDataError,
    "ERROR_REASON_AMBIGUOUS_FILE": AmbiguousFileError,
    "ERROR_REASON_INVALID_PATTERN": InvalidPatternError,
    "ERROR_REASON_INVALID_REQUEST": InvalidRequestError,
    "ERROR_REASON_INVALID_MODEL": InvalidModelError,
    "ERROR_REASON_MODEL_NOT_FOUND": ModelNotFoundError,
    "ERROR_REASON_DEVICE_UNAVAILABLE": DeviceUnavailableError,
    "ERROR_REASON_LIMIT_EXCEEDED": LimitExceededError,
    "ERROR_REASON_SERVER_BUSY": ServerBusyError,
    "ERROR_REASON_OUT_OF_MEMORY": OutOfMemoryError,
    "ERROR_REASON_STORAGE_FAILED": StorageFailedError,
    "ERROR_REASON_DATA_DAMAGED": DataDamagedError,
    "ERROR_REASON_FORMAT_TOO_NEW": FormatTooNewError,
    "ERROR_REASON_READ_ONLY": ReadOnlyError,
    "ERROR_REASON_CONFLICT": ConflictError,
    "ERROR_REASON_UNAUTHENTICATED": UnauthenticatedError,
    "ERROR_REASON_PERMISSION_DENIED": PermissionDeniedError,
    "ERROR_REASON_CANCELLED": CancelledError,
    "ERROR_REASON_INTERNAL": InternalError,
    "ERROR_REASON_INVALID_CHANGE": InvalidChangeError,
    "ERROR_REASON_VERSION_MISMATCH": VersionMismatchError,
    "ERROR_REASON_MARK_EXPIRED": MarkExpiredError,
    "ERROR_REASON_WATCH_OVERRUN": WatchOverrunError,
    "ERROR_REASON_VERTEX_NOT_FOUND": VertexNotFoundError,
}
_BY_CODE: dict[grpc.StatusCode, type[S3gndError]] = {
    grpc.StatusCode.CANCELLED: CancelledError,
    grpc.StatusCode.DEADLINE_EXCEEDED: DeadlineExceededError,
    grpc.StatusCode.UNAVAILABLE: UnavailableError,
    grpc.StatusCode.UNAUTHENTICATED: UnauthenticatedError,
    grpc.StatusCode.PERMISSION_DENIED: PermissionDeniedError,
}


def from_rpc_error(error: grpc.RpcError) -> S3gndError:
    """The typed form of an error that a generated stub raised."""
    info, question = error_details_pb2.ErrorInfo(), ReadingQuestion()
    for key, value in cast("tuple[tuple[str, bytes], ...]", error.trailing_metadata() or ()):
        if key == "grpc-status-details-bin":
            with suppress(DecodeError):
                for detail in status_pb2.Status.FromString(value).details:
                    if not detail.Unpack(info):
                        detail.Unpack(question)
    code, reason = error.code(), str(info.reason) if info.domain == "s3gnd" else None
    kind = _BY_REASON.get(reason or "") or _BY_CODE.get(code, S3gndError)
    typed = kind(error.details() or code.name, code, reason)
    if isinstance(typed, AmbiguousFileError) and question.choices:
        typed.question = question
    if isinstance(typed, InvalidPatternError) and info.metadata.get("offset", "").isdecimal():
        typed.offset = int(info.metadata["offset"])
    return typed


def _warn(message: str, category: type[S3gndWarning] = S3gndWarning) -> None:
    """Warns at the caller's line, however deep in this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def _cut_short(lacking: str) -> S3gndError:
    return S3gndError(f"the stream ended without its {lacking}", grpc.StatusCode.INTERNAL)
