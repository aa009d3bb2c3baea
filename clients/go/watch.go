package s3gnd

import (
	"context"
	"io"
	"iter"
	"math"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/connectivity"
	"google.golang.org/grpc/status"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// An Event is what became of one answer. One that was removed has the score that it had.
type Event struct {
	Change s3gndv1.AnswerChange
	Match  Match
}

// A Delta is what became of a watch's answers between one mark and the next.
type Delta struct {
	// Events are the net changes; none where the graph changed and the answers did not.
	Events []Event
	// Mark names the version whose answers all the events so far add up to.
	Mark *s3gndv1.Mark
}

// A Watch is a watch that is ready to run. It is not safe for concurrent use: cancel its context to end it.
type Watch struct {
	ctx          context.Context
	client       *Client
	request      *s3gndv1.WatchRequest
	err          error
	pattern      Shape
	warnings     []string
	onDisconnect func(error)
}

// Watch prepares to follow the matches within the threshold, 0 by default. Of the options, those that set threads,
// a time-out or a plan have no effect.
func (c *Client) Watch(ctx context.Context, graph string, shape Shape, options ...SearchOption) *Watch {
	search := c.Search(ctx, graph, shape, options...)
	query := search.request.Query
	query.Threshold = new(query.GetThreshold())
	if query.Mode == nil {
		query.Mode = &s3gndv1.Query_All{All: true}
	}
	return &Watch{ctx: ctx, client: c, err: search.err, onDisconnect: func(error) {}, request: &s3gndv1.WatchRequest{
		Graph: graph, Query: query, ExplainMatches: search.request.ExplainMatches, VertexFields: search.request.VertexFields,
	}}
}

// ChangesOnly leaves the present answers out of the first delta.
func (w *Watch) ChangesOnly() *Watch {
	w.request.ChangesOnly = true
	return w
}

// From goes on from the mark of an earlier watch's delta, without the present answers.
func (w *Watch) From(mark *s3gndv1.Mark) *Watch {
	w.request.ResumeFrom = mark
	return w
}

// OnDisconnect calls lost each time that a working connection breaks.
func (w *Watch) OnDisconnect(lost func(error)) *Watch {
	w.onDisconnect = lost
	return w
}

// Warnings names unknown keywords, types and properties. It is nil until the first delta.
func (w *Watch) Warnings() []string { return w.warnings }

// Pattern is the pattern watched, and nil until the first delta. To resume an [Example]'s watch elsewhere, give this
// in its place.
func (w *Watch) Pattern() Shape { return w.pattern }

// Deltas gives the present answers, then a delta for each later mark. Leaving the loop ends the call, and another
// loop goes on from there. An error is the last thing yielded.
//
// Once the server has answered, a lost connection is made again for as long as it takes, and no event is missed or
// given twice. Where the server cannot go on from the last mark, the error is [ErrMarkExpired].
func (w *Watch) Deltas() iter.Seq2[Delta, error] {
	return func(yield func(Delta, error) bool) {
		attempts := retrier{left: w.client.retries}
		err := w.err
		for err == nil {
			answered, lost := w.follow(func(delta Delta) bool {
				attempts.pause = 0
				return yield(delta, nil)
			})
			if lost == nil {
				return
			}
			if answered {
				attempts.left = math.MaxInt
			}
			if answered && isTransient(lost) {
				w.onDisconnect(lost)
			}
			err = attempts.wait(w.ctx, lost)
		}
		yield(Delta{}, err)
	}
}

// follow reads one call. It holds events back until their mark has come, since the next call repeats those after it.
func (w *Watch) follow(take func(Delta) bool) (answered bool, _ error) {
	ctx, cancel := context.WithCancel(w.ctx)
	defer cancel()
	stream, err := w.client.watches.Watch(ctx, w.request)
	if err != nil {
		return false, FromError(err)
	}
	for events := []Event(nil); ; answered = true {
		response, err := stream.Recv()
		// A server or a proxy that stops may cancel its calls.
		cancelledThere := status.Code(err) == codes.Canceled && ctx.Err() == nil &&
			w.client.conn.GetState() != connectivity.Shutdown
		if err == io.EOF || cancelledThere {
			return answered, &Error{Code: codes.Unavailable, Message: "the server ended the watch"}
		} else if err != nil {
			return answered, FromError(err)
		}
		if w.pattern == nil {
			w.pattern = Pattern{vertices: response.Pattern.GetVertices(), edges: response.Pattern.GetEdges()}
			w.warnings = response.Warnings
			// An example stands for what its vertices were when the watch began.
			if query := w.request.Query; query.GetExample() != nil {
				query.Shape, query.Pins = &s3gndv1.Query_Pattern{Pattern: response.Pattern}, nil
			}
		}
		for _, event := range response.GetBatch().GetEvents() {
			events = append(events, Event{event.Change, matchOf(response.GetBatch().PatternVertexIds, event.Match)})
		}
		if mark := response.GetMark(); mark != nil {
			w.request.ResumeFrom = mark
			if !take(Delta{events, mark}) {
				return true, nil
			}
			events = nil
		}
	}
}
