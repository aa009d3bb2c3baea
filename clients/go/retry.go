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

// A retrier counts the attempts at one call.
type retrier struct {
	left  int
	pause time.Duration
}

// wait returns nil once it is time for another attempt, or else the error that ends the call.
func (r *retrier) wait(ctx context.Context, err error) error {
	err = FromError(err)
	if r.left <= 0 || !isTransient(err) {
		return err
	}
	r.left, r.pause = r.left-1, min(max(firstPause, 2*r.pause), longestPause)
	pause := r.pause + rand.N(r.pause/2)
	if deadline, ok := ctx.Deadline(); ok && time.Until(deadline) <= pause {
		return err
	}
	select {
	case <-time.After(pause):
		return nil
	case <-ctx.Done():
		return contextError(ctx)
	}
}

// retry makes a call that is safe to repeat.
func retry[T any](ctx context.Context, retries int, call func() (T, error)) (T, error) {
	for r := (retrier{left: retries}); ; {
		result, err := call()
		if err == nil {
			return result, nil
		}
		if err = r.wait(ctx, err); err != nil {
			return result, err
		}
	}
}

// isTransient says whether the server was out of reach or busy.
func isTransient(err error) bool {
	return errors.Is(err, ErrUnavailable) || errors.Is(err, ErrServerBusy)
}

func contextError(ctx context.Context) error {
	return FromError(status.FromContextError(ctx.Err()).Err())
}
