package s3gnd

import (
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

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

// WithUpToSymmetry keeps one of the matches that differ only by a symmetry of the pattern.
func WithUpToSymmetry() SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.UpToSymmetry = true }
}

// WithOnePer keeps the best match for each graph vertex that fills this role.
func WithOnePer(role string) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.OnePer = &role }
}

// WithMaxShared lets each match of a top k share at most n unpinned vertices with each before it.
func WithMaxShared(n uint32) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.MaxShared = &n }
}

// WithStrongest ranks a top k by the sum of the weights found, the greatest first, instead of by score.
func WithStrongest() SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.Strongest = true }
}

// WithInduced allows a match no edge beyond those of the pattern.
func WithInduced() SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.Induced = true }
}

// WithCountLimit stops a count at n.
func WithCountLimit(n uint64) SearchOption {
	return func(r *s3gndv1.SearchRequest) { r.Query.CountLimit = &n }
}

// WithPin lets only one graph vertex fill a role, in any kind of [Shape].
func WithPin(role, id string) SearchOption {
	return func(r *s3gndv1.SearchRequest) {
		if r.Query.Pins == nil {
			r.Query.Pins = map[string]string{}
		}
		r.Query.Pins[role] = id
	}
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

// WithKeywords tells the keywords of each vertex of a match or a tally.
func WithKeywords() SearchOption {
	return func(r *s3gndv1.SearchRequest) { vertexFields(r).Keywords = true }
}

// WithProperties tells these properties of each vertex of a match or a tally; with no names, all of them.
func WithProperties(names ...string) SearchOption {
	return func(r *s3gndv1.SearchRequest) {
		fields := vertexFields(r)
		fields.Properties = slices.Concat(fields.Properties, names)
		fields.AllProperties = fields.AllProperties || len(names) == 0
	}
}

func vertexFields(r *s3gndv1.SearchRequest) *s3gndv1.VertexFields {
	if r.VertexFields == nil {
		r.VertexFields = &s3gndv1.VertexFields{}
	}
	return r.VertexFields
}
