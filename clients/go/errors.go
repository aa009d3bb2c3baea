package s3gnd

import (
	"context"
	"errors"
	"strconv"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// Targets for [errors.Is]: one for each [s3gndv1.ErrorReason], which says what it means.
var (
	ErrGraphNotFound     error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND)
	ErrInvalidGraphName  error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_INVALID_GRAPH_NAME)
	ErrInvalidGraphData  error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_INVALID_GRAPH_DATA)
	ErrAmbiguousFile     error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_AMBIGUOUS_FILE)
	ErrInvalidPattern    error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_INVALID_PATTERN)
	ErrInvalidRequest    error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_INVALID_REQUEST)
	ErrInvalidModel      error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_INVALID_MODEL)
	ErrModelNotFound     error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_MODEL_NOT_FOUND)
	ErrDeviceUnavailable error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_DEVICE_UNAVAILABLE)
	ErrLimitExceeded     error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED)
	ErrServerBusy        error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_SERVER_BUSY)
	ErrOutOfMemory       error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_OUT_OF_MEMORY)
	ErrStorageFailed     error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_STORAGE_FAILED)
	ErrDataDamaged       error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_DATA_DAMAGED)
	ErrFormatTooNew      error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_FORMAT_TOO_NEW)
	ErrReadOnly          error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_READ_ONLY)
	ErrConflict          error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_CONFLICT)
	ErrUnauthenticated   error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_UNAUTHENTICATED)
	ErrPermissionDenied  error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_PERMISSION_DENIED)
	ErrCancelled         error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_CANCELLED)
	ErrInternal          error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_INTERNAL)
	ErrInvalidChange     error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_INVALID_CHANGE)
	ErrVersionMismatch   error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_VERSION_MISMATCH)
	ErrMarkExpired       error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_MARK_EXPIRED)
	ErrWatchOverrun      error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_WATCH_OVERRUN)
	ErrVertexNotFound    error = reasonError(s3gndv1.ErrorReason_ERROR_REASON_VERTEX_NOT_FOUND)
)

// ErrUnavailable matches a call that could not reach the server, or whose connection broke.
var ErrUnavailable = errors.New("s3gnd: the server is unavailable")

type reasonError s3gndv1.ErrorReason

func (r reasonError) Error() string { return "s3gnd: " + s3gndv1.ErrorReason(r).String() }

// An Error is a failed call. Besides this package's Err values, it matches [context.DeadlineExceeded] and
// [context.Canceled].
type Error struct {
	Code codes.Code
	// Reason is unspecified where the server gave none, or one that is newer than this client.
	Reason s3gndv1.ErrorReason
	// Message says what went wrong, and what to do.
	Message string

	status *status.Status
}

func (e *Error) Error() string { return "s3gnd: " + e.Message }

// GRPCStatus lets [status.FromError] and [status.Code] read the error.
func (e *Error) GRPCStatus() *status.Status {
	if e.status == nil {
		return status.New(e.Code, e.Message)
	}
	return e.status
}

// Question gives the readings to choose from for [ErrAmbiguousFile], and otherwise nil.
func (e *Error) Question() *s3gndv1.ReadingQuestion {
	return detailOf[*s3gndv1.ReadingQuestion](e.GRPCStatus())
}

// Offset gives the number of runes before a syntax error in a pattern's text.
func (e *Error) Offset() (offset int, ok bool) {
	offset, err := strconv.Atoi(detailOf[*errdetails.ErrorInfo](e.GRPCStatus()).GetMetadata()["offset"])
	return offset, err == nil
}

// Is serves [errors.Is].
func (e *Error) Is(target error) bool {
	switch target {
	case ErrUnavailable:
		return e.Code == codes.Unavailable
	case context.DeadlineExceeded:
		return e.Code == codes.DeadlineExceeded
	case context.Canceled, ErrCancelled:
		return e.Code == codes.Canceled
	default:
		return target == error(reasonError(e.Reason))
	}
}

// FromError turns the error of a generated stub into an [*Error]. Any other error, and nil, is returned as it is.
func FromError(err error) error {
	s, ok := status.FromError(err)
	if err == nil || !ok {
		return err
	}
	typed := &Error{Code: s.Code(), Message: s.Message(), status: s}
	if info := detailOf[*errdetails.ErrorInfo](s); info.GetDomain() == "s3gnd" {
		typed.Reason = s3gndv1.ErrorReason(s3gndv1.ErrorReason_value[info.GetReason()])
	}
	return typed
}

func detailOf[D any](s *status.Status) (none D) {
	for _, detail := range s.Details() {
		if found, ok := detail.(D); ok {
			return found
		}
	}
	return none
}

func cutShort(lacking string) error {
	return &Error{Code: codes.Internal, Message: "the stream ended without its " + lacking}
}
