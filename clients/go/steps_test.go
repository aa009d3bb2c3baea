package s3gnd_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"google.golang.org/protobuf/types/known/structpb"

	"s3gnd.invalid/s3gnd"
	"s3gnd.invalid/s3gnd/s3gndv1"
)

// The steps of the scenarios whose results are lines.

func line(parts ...any) string { return strings.TrimSpace(fmt.Sprintln(parts...)) }

func vertexText(v s3gnd.Vertex) string {
	var values []string
	for _, name := range slices.Sorted(maps.Keys(v.Properties)) {
		values = append(values, strings.ReplaceAll(fmt.Sprintf("%s=%#v", name, v.Properties[name]), `"`, "'"))
	}
	keywords := slices.Sorted(slices.Values(v.Keywords))
	return fmt.Sprintf("%s[%s]{%s}", v.ID, strings.Join(keywords, ","), strings.Join(values, ","))
}

func matchLine(match s3gnd.Match) string {
	parts := []any{match.Score}
	for _, role := range slices.Sorted(maps.Keys(match.Mapping)) {
		vertex, told := match.Vertices[role]
		if !told {
			vertex.ID = match.Mapping[role]
		}
		parts = append(parts, vertexText(vertex))
	}
	if match.Strength > 0 {
		parts = append(parts, match.Strength)
	}
	return line(parts...)
}

func propertiesOf(v *s3gndv1.Vertex) s3gnd.Properties {
	return (&structpb.Struct{Fields: v.Properties}).AsMap()
}

func (s step) browse(ctx context.Context, client *s3gnd.Client) (lines []string, _ error) {
	switch s.Op {
	case "vertices":
		vertices, err := client.Vertices(ctx, s.Graph, s.IDs...)
		for _, vertex := range vertices {
			lines = append(lines, line(vertexText(vertex), vertex.EdgeCount))
		}
		return lines, err
	case "edges":
		r := parse(s.Options, &s3gndv1.ListEdgesRequest{})
		options := &s3gnd.EdgeOptions{Direction: r.Direction, Types: r.Types, PageSize: r.PageSize, Neighbors: r.VertexFields}
		for edge, err := range client.Edges(ctx, s.Graph, r.VertexId, options) {
			if err != nil {
				return nil, err
			}
			neighbor := ""
			if edge.Neighbor != nil {
				neighbor = vertexText(*edge.Neighbor)
			}
			lines = append(lines, line(edge.Source, edge.Target, edge.Type, edge.Weight, neighbor))
		}
		return lines, nil
	case "complete":
		r := parse(s.Options, &s3gndv1.CompleteRequest{})
		completions, err := client.Complete(ctx, s.Graph, r.Kind, r.Text, r.Limit)
		for _, completion := range completions {
			lines = append(lines, line(completion.Text, completion.Count))
		}
		return lines, err
	}
	panic(s.Op)
}

func (s step) batches() (batches []*s3gnd.Batch) {
	for _, text := range s.Batches {
		r := parse(text, &s3gndv1.UpdateRequest{})
		b := &s3gnd.Batch{RequestID: r.RequestId, ExpectedVersion: r.ExpectedVersion, ExpectedGraphID: r.ExpectedGraphId}
		for _, change := range r.Changes {
			switch c := change.Kind.(type) {
			case *s3gndv1.Change_PutVertex:
				b.PutVertex(c.PutVertex.Id, c.PutVertex.Keywords, propertiesOf(c.PutVertex))
			case *s3gndv1.Change_AddKeywords:
				b.AddKeywords(c.AddKeywords.Id, c.AddKeywords.Keywords...)
			case *s3gndv1.Change_RemoveKeywords:
				b.RemoveKeywords(c.RemoveKeywords.Id, c.RemoveKeywords.Keywords...)
			case *s3gndv1.Change_RemoveVertex:
				b.RemoveVertex(c.RemoveVertex.Id)
			case *s3gndv1.Change_PutEdge:
				b.PutEdge(c.PutEdge.Source, c.PutEdge.Target, c.PutEdge.Type, c.PutEdge.GetWeight())
			case *s3gndv1.Change_AddWeight:
				b.AddWeight(c.AddWeight.Source, c.AddWeight.Target, c.AddWeight.Type, c.AddWeight.GetWeight())
			case *s3gndv1.Change_RemoveEdge:
				b.RemoveEdge(c.RemoveEdge.Source, c.RemoveEdge.Target, c.RemoveEdge.Type)
			}
		}
		batches = append(batches, b)
	}
	return batches
}

func channelOf(batches ...*s3gnd.Batch) <-chan *s3gnd.Batch {
	channel := make(chan *s3gnd.Batch, len(batches))
	for _, batch := range batches {
		channel <- batch
	}
	close(channel)
	return channel
}

func (s step) update(ctx context.Context, client *s3gnd.Client) (lines []string, err error) {
	note := func(response *s3gndv1.UpdateResponse) {
		lines = append(lines, line(len(lines), map[bool]string{false: "applied", true: "repeated"}[response.Repeated]))
	}
	if s.Stream {
		err = client.UpdateAll(ctx, s.Graph, channelOf(s.batches()...), note)
		return lines, err
	}
	for _, batch := range s.batches() {
		response, err := client.Update(ctx, s.Graph, batch)
		if err != nil {
			return nil, err
		}
		note(response)
	}
	return lines, nil
}

func (s step) watch(ctx context.Context, client *s3gnd.Client) (lines []string, _ error) {
	r, batches := parse(s.Options, &s3gndv1.WatchRequest{}), s.batches()
	var version uint64
	for applied, mark := 0, r.ResumeFrom; ; {
		watch := client.Watch(ctx, s.Graph, shapeOf(s.query()), s.options()...).From(mark)
		if r.ChangesOnly {
			watch.ChangesOnly()
		}
		for delta, err := range watch.Deltas() {
			if err != nil {
				return nil, err
			}
			for _, event := range delta.Events {
				change := strings.ToLower(strings.TrimPrefix(event.Change.String(), "ANSWER_CHANGE_"))
				lines = append(lines, line(applied, change, matchLine(event.Match)))
			}
			if mark = delta.Mark; mark.Version < version {
				continue
			}
			if applied == len(batches) {
				return lines, nil
			}
			response, err := client.Update(ctx, s.Graph, batches[applied])
			if err != nil {
				return nil, err
			}
			if applied, version = applied+1, response.Version; s.Resume {
				break
			}
		}
	}
}
