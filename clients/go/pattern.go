package s3gnd

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"google.golang.org/protobuf/proto"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// A Shape is what to search for: a [Text], a [Pattern] or an [Example].
type Shape interface {
	query() (*s3gndv1.Query, error)
}

// Text is a pattern written out, such as "(dev:java,sql) -3- (ux:design)".
type Text string

func (t Text) query() (*s3gndv1.Query, error) {
	return &s3gndv1.Query{Shape: &s3gndv1.Query_Text{Text: string(t)}}, nil
}

// An Example is a pattern given by the ids of some graph vertices, with their keywords and the edges among them.
type Example []string

func (e Example) query() (*s3gndv1.Query, error) {
	return &s3gndv1.Query{Shape: &s3gndv1.Query_Example{Example: &s3gndv1.Example{VertexIds: slices.Clone(e)}}}, nil
}

// A Pattern is built up from its zero value. Each method returns a new one, so patterns can share a beginning:
//
//	s3gnd.Pattern{}.Vertex("dev", "java").Vertex("ux", "design").Edge("dev", "ux", 3)
//
// A method that says more of a vertex or an edge applies to the one added last. A mistake fails the search.
type Pattern struct {
	vertices []*s3gndv1.PatternVertex
	edges    []*s3gndv1.PatternEdge
	err      error
}

// Vertex adds a role, to be filled by a vertex with all these keywords.
func (p Pattern) Vertex(id string, keywords ...string) Pattern {
	return p.PinnedVertex(id, "", keywords...)
}

// PinnedVertex adds a role that only the graph vertex pin may fill.
func (p Pattern) PinnedVertex(id, pin string, keywords ...string) Pattern {
	vertex := &s3gndv1.PatternVertex{Id: id, Pin: pin, Keywords: slices.Clone(keywords)}
	p.vertices = append(slices.Clip(p.vertices), vertex)
	return p
}

// AnyOf makes the role need at least one of these keywords too.
func (p Pattern) AnyOf(keywords ...string) Pattern {
	return p.amendVertex(&s3gndv1.PatternVertex{AnyOf: []*s3gndv1.KeywordGroup{{Keywords: keywords}}})
}

// NoneOf keeps a vertex with any of these keywords out of the role.
func (p Pattern) NoneOf(keywords ...string) Pattern {
	return p.amendVertex(&s3gndv1.PatternVertex{NoneOf: keywords})
}

// Wish makes a keyword nice to have: lacking it costs the role this weight.
func (p Pattern) Wish(keyword string, weight float64) Pattern {
	return p.amendVertex(&s3gndv1.PatternVertex{Wishes: []*s3gndv1.Wish{{Keyword: keyword, Weight: &weight}}})
}

// The comparisons of [Pattern.Where].
const (
	Equal    = s3gndv1.Comparison_COMPARISON_EQUAL
	NotEqual = s3gndv1.Comparison_COMPARISON_NOT_EQUAL
	Less     = s3gndv1.Comparison_COMPARISON_LESS
	AtMost   = s3gndv1.Comparison_COMPARISON_AT_MOST
	Greater  = s3gndv1.Comparison_COMPARISON_GREATER
	AtLeast  = s3gndv1.Comparison_COMPARISON_AT_LEAST
)

// Where makes the role need a property that compares so with a number or a string.
func (p Pattern) Where(property string, comparison s3gndv1.Comparison, value any) Pattern {
	message, err := valueOf(property, value)
	if err != nil {
		p.err = cmp.Or(p.err, fmt.Errorf("s3gnd: %w", err))
	}
	condition := &s3gndv1.Condition{Property: property, Comparison: comparison, Value: message}
	return p.amendVertex(&s3gndv1.PatternVertex{Conditions: []*s3gndv1.Condition{condition}})
}

// Edge adds an edge of this strength.
func (p Pattern) Edge(source, target string, weight float64) Pattern {
	return p.edge(&s3gndv1.PatternEdge{Source: source, Target: target, Weight: &weight})
}

// RequiredEdge adds an edge that must exist in the graph, however weak.
func (p Pattern) RequiredEdge(source, target string, weight float64) Pattern {
	return p.edge(&s3gndv1.PatternEdge{Source: source, Target: target, Weight: &weight, Required: true})
}

// ForbiddenEdge adds an edge that no match may have.
func (p Pattern) ForbiddenEdge(source, target string) Pattern {
	return p.edge(&s3gndv1.PatternEdge{Source: source, Target: target, Forbidden: true})
}

// Directed lets only an edge from the source to the target fit.
func (p Pattern) Directed() Pattern { return p.amendEdge(&s3gndv1.PatternEdge{Directed: true}) }

// Types lets only an edge of one of these types fit.
func (p Pattern) Types(types ...string) Pattern {
	return p.amendEdge(&s3gndv1.PatternEdge{Types: types})
}

// AtMost lets only an edge that weighs no more than this fit.
func (p Pattern) AtMost(weight float64) Pattern {
	return p.amendEdge(&s3gndv1.PatternEdge{AtMost: &weight})
}

func (p Pattern) amendVertex(more *s3gndv1.PatternVertex) Pattern {
	if p.vertices = amendLast(p.vertices, more); p.vertices == nil {
		p.err = cmp.Or(p.err, errors.New("s3gnd: add a vertex to the pattern before saying more of it"))
	}
	return p
}

func (p Pattern) amendEdge(more *s3gndv1.PatternEdge) Pattern {
	if p.edges = amendLast(p.edges, more); p.edges == nil {
		p.err = cmp.Or(p.err, errors.New("s3gnd: add an edge to the pattern before saying more of it"))
	}
	return p
}

// amendLast returns a copy, as other patterns may share these parts.
func amendLast[M proto.Message](parts []M, more M) []M {
	if len(parts) == 0 {
		return nil
	}
	last := proto.CloneOf(parts[len(parts)-1])
	proto.Merge(last, more)
	return append(slices.Clip(parts[:len(parts)-1]), last)
}

func (p Pattern) edge(edge *s3gndv1.PatternEdge) Pattern {
	p.edges = append(slices.Clip(p.edges), edge)
	return p
}

func (p Pattern) query() (*s3gndv1.Query, error) {
	return &s3gndv1.Query{Shape: &s3gndv1.Query_Pattern{Pattern: &s3gndv1.Pattern{Vertices: p.vertices, Edges: p.edges}}}, p.err
}
