package s3gnd

import (
	"context"
	"io"
	"iter"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// A Match is one answer.
type Match struct {
	// Score is 0 for a perfect match, and more for a worse one.
	Score float64
	// Mapping has the id of the graph vertex for each pattern vertex.
	Mapping map[string]string
	// Explanation is set under [WithExplainMatches].
	Explanation *s3gndv1.MatchExplanation
}

// A SearchOption sets a field of a search's request. Write one for any field that has none here.
type SearchOption func(*s3gndv1.SearchRequest)

// WithThreshold sets the highest score allowed.
func WithThreshold(threshold float64) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.Threshold = &threshold }
}

// WithAggregate says how neighbor differences make a score. The default is their maximum.
func WithAggregate(aggregate s3gndv1.Aggregate) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.Aggregate = aggregate }
}

// WithTopK asks for the k matches with the lowest scores, best first. It replaces [WithLimit].
func WithTopK(k uint32) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.Mode = &s3gndv1.Query_TopK{TopK: k} }
}

// WithLimit asks for any n matches. It replaces [WithTopK].
func WithLimit(n uint64) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.Mode = &s3gndv1.Query_Limit{Limit: n} }
}

// WithDistinct keeps only the best match for each set of graph vertices.
func WithDistinct() SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.Distinct = true }
}

// WithExclude keeps these graph vertices out of every match.
func WithExclude(ids ...string) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.Exclude = slices.Concat(r.Query.Exclude, ids) }
}

// WithThreads sets the most threads that the server may use.
func WithThreads(threads uint32) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Threads = threads }
}

// WithTimeout ends the search after this long with a summary marked incomplete, where a context's deadline would
// end it with an error.
func WithTimeout(timeout time.Duration) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Timeout = durationpb.New(timeout) }
}

// WithExplainMatches gives each match its explanation.
func WithExplainMatches() SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.ExplainMatches = true }
}

// WithExplainPlan gives the summary its plan.
func WithExplainPlan() SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.ExplainPlan = true }
}

// A Search is a search that is ready to run. It is not safe for concurrent use.
type Search struct {
	ctx     context.Context
	client  *Client
	request *s3gndv1.SearchRequest
	summary *s3gndv1.SearchSummary
}

// Search prepares a search, which runs when [Search.Matches] is ranged over. It gives the top k, or any n, or else
// all the matches within the threshold; with none of these options, the best ten.
func (c *Client) Search(ctx context.Context, graph string, shape Shape, options ...SearchOption) *Search {
	request := &s3gndv1.SearchRequest{Graph: graph, Query: shape.query()}
	for _, option := range options {
		option(request)
	}
	return &Search{ctx: ctx, client: c, request: request}
}

// Count counts the matches within the threshold, 0 by default, without sending them. The summary has the count.
func (c *Client) Count(
	ctx context.Context, graph string, shape Shape, options ...SearchOption,
) (*s3gndv1.SearchSummary, error) {
	search := c.Search(ctx, graph, shape, options...)
	search.request.Query.Mode = &s3gndv1.Query_Count{Count: true}
	_, err := search.Collect()
	return search.summary, err
}

// Matches runs the search, anew for each loop. Leaving the loop cancels it. An error is the last thing yielded.
func (s *Search) Matches() iter.Seq2[Match, error] {
	return func(yield func(Match, error) bool) {
		if err := s.run(func(match Match) bool { return yield(match, nil) }); err != nil {
			yield(Match{}, err)
		}
	}
}

// Collect runs the search and returns its matches. With an error come those that arrived before it.
func (s *Search) Collect() ([]Match, error) {
	var matches []Match
	err := s.run(func(match Match) bool {
		matches = append(matches, match)
		return true
	})
	return matches, err
}

// Summary says how the search ended: its count, whether it is complete, and its warnings. It is nil until every
// match has been read.
func (s *Search) Summary() *s3gndv1.SearchSummary { return s.summary }

func (s *Search) run(take func(Match) bool) error {
	s.summary = nil
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	// Only the wait for the first message is retried: after it, another attempt would repeat matches.
	var stream s3gndv1.SearchService_SearchClient
	response, err := retry(ctx, s.client.retries, func() (_ *s3gndv1.SearchResponse, err error) {
		if stream, err = s.client.searches.Search(ctx, s.request); err != nil {
			return nil, err
		}
		return stream.Recv()
	})
	for ; err == nil; response, err = stream.Recv() {
		if summary := response.GetSummary(); summary != nil {
			s.summary = summary
		}
		roles := response.GetBatch().GetPatternVertexIds()
		for _, match := range response.GetBatch().GetMatches() {
			mapping := make(map[string]string, len(roles))
			for i, id := range match.GetVertexIds()[:min(len(roles), len(match.GetVertexIds()))] {
				mapping[roles[i]] = id
			}
			if !take(Match{Score: match.GetScore(), Mapping: mapping, Explanation: match.GetExplanation()}) {
				return nil
			}
		}
	}
	switch {
	case err != io.EOF:
		return FromError(err)
	case s.summary == nil:
		return cutShort("summary")
	default:
		return nil
	}
}
