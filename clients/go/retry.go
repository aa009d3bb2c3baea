package s3gnd

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"google.golang.org/grpc/status"
)

const (
	firstPause   = 100 * time.Millisecond
	longestPause = 2 * time.Second
)

// retry repeats a call that has no side effects while the server is busy or out of reach.
func retry[T any](ctx context.Context, retries int, call func() (T, error)) (T, error) {
	for pause := firstPause; ; pause, retries = min(2*pause, longestPause), retries-1 {
		result, err := call()
		err = FromError(err)
		if retries <= 0 || !(errors.Is(err, ErrUnavailable) || errors.Is(err, ErrServerBusy)) {
			return result, err
		}
		wait := pause + rand.N(pause/2)
		if deadline, ok := ctx.Deadline(); ok && time.Until(deadline) <= wait {
			return result, err
		}
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return result, FromError(status.FromContextError(ctx.Err()).Err())
		}
	}
}
