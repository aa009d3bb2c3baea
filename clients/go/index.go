package s3gnd

import (
	"context"
	"io"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// Train trains a graph's model; call [Client.Index] next. Both options and progress may be nil.
func (c *Client) Train(
	ctx context.Context, graph string, options *s3gndv1.TrainOptions, progress func(*s3gndv1.TrainProgress),
) (*s3gndv1.TrainReport, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := c.indexes.TrainModel(ctx, &s3gndv1.TrainModelRequest{Graph: graph, Options: options})
	if err != nil {
		return nil, FromError(err)
	}
	return follow(stream.Recv, progress)
}

// IndexOptions configures [Client.Index].
type IndexOptions struct {
	// Device is where the boxes are computed.
	Device s3gndv1.Device
}

// Index builds a graph's index from its model. Both options and progress may be nil.
func (c *Client) Index(
	ctx context.Context, graph string, options *IndexOptions, progress func(*s3gndv1.IndexProgress),
) (*s3gndv1.IndexReport, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	request := &s3gndv1.BuildIndexRequest{Graph: graph}
	if options != nil {
		request.Device = options.Device
	}
	stream, err := c.indexes.BuildIndex(ctx, request)
	if err != nil {
		return nil, FromError(err)
	}
	return follow(stream.Recv, progress)
}

type event[Progress, Report any] interface {
	GetProgress() *Progress
	GetReport() *Report
}

func follow[P, R any, E event[P, R]](next func() (E, error), progress func(*P)) (*R, error) {
	var report *R
	for {
		e, err := next()
		switch {
		case err == io.EOF && report == nil:
			return nil, cutShort("report")
		case err == io.EOF:
			return report, nil
		case err != nil:
			return nil, FromError(err)
		case e.GetReport() != nil:
			report = e.GetReport()
		case e.GetProgress() != nil && progress != nil:
			progress(e.GetProgress())
		}
	}
}
