package s3gnd

import (
	"context"
	"io"
	"iter"
	"log/slog"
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
	// Vertices has the graph vertex for each pattern vertex, under [WithKeywords] or [WithProperties].
	Vertices map[string]Vertex
	// Strength is the sum of the weights found, under [WithStrongest].
	Strength float64
}

func matchOf(roles []string, message *s3gndv1.Match) Match {
	match := Match{
		Score:       message.GetScore(),
		Mapping:     make(map[string]string, len(roles)),
		Explanation: message.GetExplanation(),
		Strength:    message.GetStrength(),
	}
	for i, id := range message.GetVertexIds()[:min(len(roles), len(message.GetVertexIds()))] {
		match.Mapping[roles[i]] = id
	}
	if vertices := message.GetVertices(); len(vertices) == len(roles) {
		match.Vertices = make(map[string]Vertex, len(roles))
		for i, role := range roles {
			match.Vertices[role] = vertexOf(vertices[i])
		}
	}
	return match
}

// A Tally is the number of matches that one vertex is in. The vertex has only its id, unless [WithKeywords] or
// [WithProperties] asked for more.
type Tally struct {
	Vertex Vertex
	Count  uint64
}

// A Search is a search that is ready to run. It is not safe for concurrent use.
type Search struct {
	ctx      context.Context
	client   *Client
	request  *s3gndv1.SearchRequest
	summary  *s3gndv1.SearchSummary
	tallies  []Tally
	progress func(*s3gndv1.SearchProgress)
	err      error
}

// Search prepares a search, which runs when [Search.Matches] is ranged over. It gives the top k, or any n, or else
// all the matches within the threshold; with none of these options, the best ten.
//
// A search that runs out of time gives what it found: its summary says so, and so does a warning through [slog].
func (c *Client) Search(ctx context.Context, graph string, shape Shape, options ...SearchOption) *Search {
	query, err := shape.query()
	request := &s3gndv1.SearchRequest{Graph: graph, Query: query}
	for _, option := range options {
		option(request)
	}
	return &Search{ctx: ctx, client: c, request: request, err: err}
}

// Count counts the matches within the threshold, 0 by default, without sending them. The summary has the count.
func (c *Client) Count(
	ctx context.Context, graph string, shape Shape, options ...SearchOption,
) (*s3gndv1.SearchSummary, error) {
	return c.Search(ctx, graph, shape, options...).Count()
}

// ConvertPattern gives a shape both as vertices and edges and as text. Only an [Example] needs the graph, and of the
// options only [WithPin] counts.
func (c *Client) ConvertPattern(
	ctx context.Context, graph string, shape Shape, options ...SearchOption,
) (*s3gndv1.ConvertPatternResponse, error) {
	search := c.Search(ctx, graph, shape, options...)
	if search.err != nil {
		return nil, search.err
	}
	return retry(ctx, c.retries, func() (*s3gndv1.ConvertPatternResponse, error) {
		return c.searches.ConvertPattern(ctx, &s3gndv1.ConvertPatternRequest{Graph: graph, Query: search.request.Query})
	})
}

// OnProgress calls progress this often, at least 10 ms apart, while the search runs.
func (s *Search) OnProgress(interval time.Duration, progress func(*s3gndv1.SearchProgress)) *Search {
	s.request.ProgressInterval, s.progress = durationpb.New(interval), progress
	return s
}

// Count runs the search as [Client.Count] does.
func (s *Search) Count() (*s3gndv1.SearchSummary, error) {
	err := s.runAs(&s3gndv1.Query{Mode: &s3gndv1.Query_Count{Count: true}})
	return s.summary, err
}

// Tally counts for each vertex the matches within the threshold, 0 by default, that it is in. The highest come first.
func (s *Search) Tally() ([]Tally, error) {
	err := s.runAs(&s3gndv1.Query{Mode: &s3gndv1.Query_Tally{Tally: true}})
	return s.tallies, err
}

// runAs runs the search once in the mode of another query.
func (s *Search) runAs(other *s3gndv1.Query) error {
	own := s.request.Query.Mode
	defer func() { s.request.Query.Mode = own }()
	s.request.Query.Mode = other.Mode
	_, err := s.Collect()
	return err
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
	if s.err != nil {
		return s.err
	}
	s.summary, s.tallies = nil, nil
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
		s.note(response)
		for _, match := range response.GetBatch().GetMatches() {
			if !take(matchOf(response.GetBatch().PatternVertexIds, match)) {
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

// note takes what a response has beside matches.
func (s *Search) note(response *s3gndv1.SearchResponse) {
	switch event := response.Event.(type) {
	case *s3gndv1.SearchResponse_Summary:
		if s.summary = event.Summary; s.summary.GetStopReason() == s3gndv1.StopReason_STOP_REASON_TIMEOUT {
			slog.WarnContext(s.ctx, "s3gnd: a search ran out of time, so its result is partial", "graph", s.request.Graph)
		}
	case *s3gndv1.SearchResponse_Progress:
		if s.progress != nil {
			s.progress(event.Progress)
		}
	case *s3gndv1.SearchResponse_Tally:
		for _, tally := range event.Tally.GetTallies() {
			vertex := vertexOf(tally.Vertex)
			vertex.ID = tally.VertexId
			s.tallies = append(s.tallies, Tally{vertex, tally.Count})
		}
	}
}
