package s3gnd

import (
	"slices"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// A Shape is what to search for: a [Text], a [Pattern] or an [Example].
type Shape interface {
	query() *s3gndv1.Query
}

// Text is a pattern written out, such as "(dev:java,sql) -3- (ux:design)".
type Text string

func (t Text) query() *s3gndv1.Query {
	return &s3gndv1.Query{Shape: &s3gndv1.Query_Text{Text: string(t)}}
}

// An Example is a pattern given by the ids of some graph vertices, with their keywords and the edges among them.
type Example []string

func (e Example) query() *s3gndv1.Query {
	return &s3gndv1.Query{Shape: &s3gndv1.Query_Example{Example: &s3gndv1.Example{VertexIds: slices.Clone(e)}}}
}

// A Pattern is built up from its zero value. Each method returns a new one, so patterns can share a beginning:
//
//	s3gnd.Pattern{}.Vertex("dev", "java").Vertex("ux", "design").Edge("dev", "ux", 3)
type Pattern struct {
	vertices []*s3gndv1.PatternVertex
	edges    []*s3gndv1.PatternEdge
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

// Edge adds a tie of this strength.
func (p Pattern) Edge(source, target string, weight float64) Pattern {
	return p.edge(&s3gndv1.PatternEdge{Source: source, Target: target, Weight: &weight})
}

// RequiredEdge adds a tie that must exist in the graph, however weak.
func (p Pattern) RequiredEdge(source, target string, weight float64) Pattern {
	return p.edge(&s3gndv1.PatternEdge{Source: source, Target: target, Weight: &weight, Required: true})
}

func (p Pattern) edge(edge *s3gndv1.PatternEdge) Pattern {
	p.edges = append(slices.Clip(p.edges), edge)
	return p
}

func (p Pattern) query() *s3gndv1.Query {
	return &s3gndv1.Query{Shape: &s3gndv1.Query_Pattern{Pattern: &s3gndv1.Pattern{Vertices: p.vertices, Edges: p.edges}}}
}
