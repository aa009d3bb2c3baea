package s3gnd

import (
	"context"
	"io"

	"google.golang.org/grpc/codes"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// updateWindow is the most batches that are sent and not yet acknowledged.
const updateWindow = 32

// Update applies a batch, all or none, and once however often it is tried. It is durable when Update returns.
func (c *Client) Update(ctx context.Context, graph string, batch *Batch) (*s3gndv1.UpdateResponse, error) {
	request, err := batch.request(graph)
	if err != nil {
		return nil, err
	}
	return retry(ctx, c.retries, func() (*s3gndv1.UpdateResponse, error) { return c.updates.Update(ctx, request) })
}

// UpdateAll applies batches in order over one stream, without waiting for each, until the channel is closed. It calls
// acknowledged, which may be nil, as each becomes durable. After a lost connection it sends the others again.
//
// The first batch that is refused ends the call, and the channel is read no further. A batch must not be changed
// once it is in the channel.
func (c *Client) UpdateAll(
	ctx context.Context, graph string, batches <-chan *Batch, acknowledged func(*s3gndv1.UpdateResponse),
) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var (
		pending  []*s3gndv1.UpdateRequest
		call     updateCall
		badBatch error
		attempts = retrier{left: c.retries}
	)
	for batches != nil || len(pending) > 0 {
		if call.requests == nil && len(pending) > 0 {
			call = c.startUpdates(ctx, pending)
		}
		next := batches
		if len(pending) == updateWindow {
			next = nil
		}
		select {
		case <-ctx.Done():
			return contextError(ctx)
		case batch, open := <-next:
			var request *s3gndv1.UpdateRequest
			if open {
				request, badBatch = batch.request(graph)
			}
			if !open || badBatch != nil {
				batches = nil
			} else if pending = append(pending, request); call.requests != nil {
				call.requests <- request
			}
		case outcome := <-call.outcomes:
			switch {
			case outcome.err == nil && len(pending) > 0:
				pending, attempts = pending[1:], retrier{left: c.retries}
				if acknowledged != nil {
					acknowledged(outcome.response)
				}
			case outcome.err == nil, outcome.err == io.EOF && len(pending) > 0:
				return &Error{Code: codes.Internal, Message: "the server did not acknowledge each batch once"}
			default:
				call = updateCall{}
				if len(pending) > 0 {
					if err := attempts.wait(ctx, outcome.err); err != nil {
						return err
					}
				}
			}
		}
	}
	if call.requests != nil {
		// Ending the stream, where cancelling would also do, keeps it out of the server's count of failed calls.
		close(call.requests)
		select {
		case <-call.outcomes:
		case <-ctx.Done():
		}
	}
	return badBatch
}

// An updateCall is one attempt at a stream. Neither channel ever fills, and the last outcome is an error.
type updateCall struct {
	requests chan *s3gndv1.UpdateRequest
	outcomes chan updateOutcome
}

type updateOutcome struct {
	response *s3gndv1.UpdateResponse
	err      error
}

func (c *Client) startUpdates(ctx context.Context, pending []*s3gndv1.UpdateRequest) updateCall {
	call := updateCall{make(chan *s3gndv1.UpdateRequest, updateWindow), make(chan updateOutcome, updateWindow+1)}
	for _, request := range pending {
		call.requests <- request
	}
	stream, err := c.updates.StreamUpdates(ctx)
	if err != nil {
		call.outcomes <- updateOutcome{err: err}
		return call
	}
	go func() {
		for {
			select {
			case request, open := <-call.requests:
				if !open {
					stream.CloseSend()
					return
				}
				// Recv tells why a Send failed.
				if stream.Send(&s3gndv1.StreamUpdatesRequest{Update: request}) != nil {
					return
				}
			case <-stream.Context().Done():
				return
			}
		}
	}()
	go func() {
		for err := error(nil); err == nil; {
			var response *s3gndv1.StreamUpdatesResponse
			response, err = stream.Recv()
			call.outcomes <- updateOutcome{response.GetUpdate(), err}
		}
	}()
	return call
}
