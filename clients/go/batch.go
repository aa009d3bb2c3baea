package s3gnd

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// A Batch is a list of changes that are applied in order, all or none. Its zero value is empty:
//
//	new(s3gnd.Batch).PutEdge("ana", "ben", "", 3).RemoveVertex("cai")
//
// An edge's type is empty if it has none.
type Batch struct {
	// RequestID names the batch: one whose id the graph remembers is not applied again. Left empty, each call that
	// sends the batch makes one, which its own retries share.
	RequestID string
	// ExpectedVersion, unless nil, refuses the batch if the graph is at another version.
	ExpectedVersion *uint64
	// ExpectedGraphID, unless empty, refuses the batch if the graph has another id.
	ExpectedGraphID string

	changes []*s3gndv1.Change
	err     error
}

// PutVertex makes the vertex, or replaces its keywords and properties. Its edges stay.
func (b *Batch) PutVertex(id string, keywords []string, properties Properties) *Batch {
	vertex, err := vertexMessage(id, keywords, properties)
	if err != nil && b.err == nil {
		b.err = fmt.Errorf("s3gnd: change %d: %w", len(b.changes)+1, err)
	}
	return b.add(&s3gndv1.Change{Kind: &s3gndv1.Change_PutVertex{PutVertex: vertex}})
}

// AddKeywords adds keywords to a vertex, which is made if it is absent.
func (b *Batch) AddKeywords(id string, keywords ...string) *Batch {
	added := &s3gndv1.VertexKeywords{Id: id, Keywords: slices.Clone(keywords)}
	return b.add(&s3gndv1.Change{Kind: &s3gndv1.Change_AddKeywords{AddKeywords: added}})
}

// RemoveKeywords removes keywords from a vertex.
func (b *Batch) RemoveKeywords(id string, keywords ...string) *Batch {
	removed := &s3gndv1.VertexKeywords{Id: id, Keywords: slices.Clone(keywords)}
	return b.add(&s3gndv1.Change{Kind: &s3gndv1.Change_RemoveKeywords{RemoveKeywords: removed}})
}

// RemoveVertex removes a vertex with its edges.
func (b *Batch) RemoveVertex(id string) *Batch {
	return b.add(&s3gndv1.Change{Kind: &s3gndv1.Change_RemoveVertex{RemoveVertex: &s3gndv1.VertexKey{Id: id}}})
}

// PutEdge makes the edge, or replaces its weight.
func (b *Batch) PutEdge(source, target, edgeType string, weight float64) *Batch {
	edge := &s3gndv1.Edge{Source: source, Target: target, Type: edgeType, Weight: &weight}
	return b.add(&s3gndv1.Change{Kind: &s3gndv1.Change_PutEdge{PutEdge: edge}})
}

// AddWeight adds to the edge's weight. An absent edge starts from 0.
func (b *Batch) AddWeight(source, target, edgeType string, weight float64) *Batch {
	edge := &s3gndv1.Edge{Source: source, Target: target, Type: edgeType, Weight: &weight}
	return b.add(&s3gndv1.Change{Kind: &s3gndv1.Change_AddWeight{AddWeight: edge}})
}

// RemoveEdge removes the edge.
func (b *Batch) RemoveEdge(source, target, edgeType string) *Batch {
	key := &s3gndv1.EdgeKey{Source: source, Target: target, Type: edgeType}
	return b.add(&s3gndv1.Change{Kind: &s3gndv1.Change_RemoveEdge{RemoveEdge: key}})
}

// Len is the number of changes.
func (b *Batch) Len() int { return len(b.changes) }

func (b *Batch) add(change *s3gndv1.Change) *Batch {
	b.changes = append(b.changes, change)
	return b
}

// request always has a request id, and so is safe to repeat.
func (b *Batch) request(graph string) (*s3gndv1.UpdateRequest, error) {
	if b == nil {
		return nil, errors.New("s3gnd: the batch is nil")
	}
	return &s3gndv1.UpdateRequest{
		Graph:           graph,
		Changes:         b.changes,
		RequestId:       cmp.Or(b.RequestID, rand.Text()),
		ExpectedVersion: b.ExpectedVersion,
		ExpectedGraphId: b.ExpectedGraphID,
	}, b.err
}
