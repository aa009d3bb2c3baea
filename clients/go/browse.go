package s3gnd

import (
	"context"
	"iter"
	"slices"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

const idsPerCall = 10_000

// Vertices reads vertices by id, with their keywords and properties. An unknown id is left out.
func (c *Client) Vertices(ctx context.Context, graph string, ids ...string) (map[string]Vertex, error) {
	found := make(map[string]Vertex, len(ids))
	for some := range slices.Chunk(ids, idsPerCall) {
		response, err := retry(ctx, c.retries, func() (*s3gndv1.GetVerticesResponse, error) {
			return c.browsing.GetVertices(ctx, &s3gndv1.GetVerticesRequest{Graph: graph, Ids: some})
		})
		if err != nil {
			return nil, err
		}
		for i, message := range response.Vertices {
			vertex := vertexOf(message)
			if i < len(response.EdgeCounts) {
				vertex.EdgeCount = response.EdgeCounts[i]
			}
			found[vertex.ID] = vertex
		}
	}
	return found, nil
}

// An Edge is one of a vertex's edges.
type Edge struct {
	Source, Target string
	// Type is empty for an edge without one.
	Type   string
	Weight float64
	// Neighbor is the other end, where [EdgeOptions.Neighbors] asked for it.
	Neighbor *Vertex
}

// EdgeOptions configures [Client.Edges].
type EdgeOptions struct {
	// Direction keeps only the edges that run this way.
	Direction s3gndv1.Direction
	// Types keeps only the edges of these types.
	Types []string
	// PageSize is how many edges each call reads: 100 if it is 0.
	PageSize uint32
	// Neighbors says what to tell of each edge's other end.
	Neighbors *s3gndv1.VertexFields
}

// Edges gives a vertex's edges, to its most strongly joined neighbors first, and reads them a page at a time.
// The options may be nil. An error is the last thing yielded.
func (c *Client) Edges(ctx context.Context, graph, vertex string, options *EdgeOptions) iter.Seq2[Edge, error] {
	return func(yield func(Edge, error) bool) {
		request := &s3gndv1.ListEdgesRequest{Graph: graph, VertexId: vertex}
		if options != nil {
			request.Direction, request.Types = options.Direction, options.Types
			request.PageSize, request.VertexFields = options.PageSize, options.Neighbors
		}
		for {
			page, err := retry(ctx, c.retries, func() (*s3gndv1.ListEdgesResponse, error) {
				return c.browsing.ListEdges(ctx, request)
			})
			if err != nil {
				yield(Edge{}, err)
				return
			}
			for i, e := range page.Edges {
				edge := Edge{Source: e.Source, Target: e.Target, Type: e.Type, Weight: e.GetWeight()}
				if i < len(page.Neighbors) {
					edge.Neighbor = new(vertexOf(page.Neighbors[i]))
				}
				if !yield(edge, nil) {
					return
				}
			}
			if request.PageToken = page.NextPageToken; request.PageToken == "" {
				return
			}
		}
	}
}

// Complete gives at most limit keywords, types or ids that start with a text or contain it, the best first.
func (c *Client) Complete(
	ctx context.Context, graph string, kind s3gndv1.CompletionKind, text string, limit uint32,
) ([]*s3gndv1.Completion, error) {
	response, err := retry(ctx, c.retries, func() (*s3gndv1.CompleteResponse, error) {
		return c.browsing.Complete(ctx, &s3gndv1.CompleteRequest{Graph: graph, Kind: kind, Text: text, Limit: limit})
	})
	return response.GetCompletions(), err
}
