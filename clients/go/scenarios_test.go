package s3gnd_test

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"s3gnd.invalid/s3gnd"
	"s3gnd.invalid/s3gnd/s3gndv1"
)

const scenarioFolder = "../scenarios"

var errSource = errors.New("the source failed")

type step struct {
	Op, Graph                                           string
	Token                                               *string
	Records, Options, ReadOptions, Query, VertexFields  json.RawMessage
	Files                                               []struct{ Path, Role string }
	Clique, Take, Repeat, TimeoutMillis, DeadlineMillis int
	ProgressMillis                                      int
	Batches                                             []json.RawMessage
	IDs                                                 []string
	ThenFail, DryRun, Stream, Resume                    bool
	Expect                                              struct {
		Result                          map[string]any
		Matches                         []s3gnd.Match
		Lines                           []string
		Streamed, Offset                *int
		Listed                          *bool
		Progress, SourceError, Question bool
		Code                            codes.Code
		Reason, Message                 string
	}
}

type outcome struct {
	result           proto.Message
	matches          []s3gnd.Match
	lines            []string
	progress, listed bool
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse[M proto.Message](text json.RawMessage, message M) M {
	if text != nil {
		must(0, protojson.Unmarshal(text, message))
	}
	return message
}

func realServer(t *testing.T) (address string, config *tls.Config) {
	address, certs := os.Getenv("S3GND_TEST_SERVER"), os.Getenv("S3GND_TEST_CERTS")
	if address == "" {
		t.Skip("needs the server that scripts/test-clients starts")
	}
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(must(os.ReadFile(filepath.Join(certs, "server.pem"))))
	own := must(tls.LoadX509KeyPair(filepath.Join(certs, "client.pem"), filepath.Join(certs, "client.key")))
	return address, &tls.Config{RootCAs: roots, Certificates: []tls.Certificate{own}}
}

func TestAServerThatIsNotTrustedIsRefused(t *testing.T) {
	address, config := realServer(t)
	config.RootCAs = x509.NewCertPool()
	client := must(s3gnd.NewClient(address, s3gnd.WithTLS(config), s3gnd.WithRetries(0)))
	defer client.Close()
	if _, err := client.List(t.Context()); !errors.Is(err, s3gnd.ErrUnavailable) {
		t.Fatalf("got %v", err)
	}
}

func TestScenarios(t *testing.T) {
	address, config := realServer(t)
	var file struct {
		ReadToken, WriteToken string
		Scenarios             []struct {
			Name  string
			Steps []step
		}
	}
	decoder := json.NewDecoder(strings.NewReader(string(must(os.ReadFile(scenarioFolder + "/scenarios.json")))))
	decoder.DisallowUnknownFields()
	must(0, decoder.Decode(&file))
	for _, scenario := range file.Scenarios {
		t.Run(scenario.Name, func(t *testing.T) {
			for i, s := range scenario.Steps {
				token := *cmp.Or(s.Token, &file.WriteToken)
				client := must(s3gnd.NewClient(address, s3gnd.WithTLS(config), s3gnd.WithToken(token)))
				// Closed only after the scenario, so that a call that was not cancelled goes on holding the server.
				defer client.Close()
				for range max(1, s.Repeat) {
					if problem := s.check(s.run(t.Context(), client)); problem != nil {
						t.Fatalf("step %d: %v", i+1, problem)
					}
				}
			}
		})
	}
}

func (s step) run(ctx context.Context, client *s3gnd.Client) (o outcome, err error) {
	if s.DeadlineMillis > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, time.Duration(s.DeadlineMillis)*time.Millisecond)
		defer cancel()
	}
	switch s.Op {
	case "load":
		options := []s3gnd.LoadOption{
			s3gnd.WithLoadOptions(parse(s.Options, &s3gndv1.LoadOptions{})),
			s3gnd.WithReadOptions(parse(s.ReadOptions, &s3gndv1.ReadOptions{})),
		}
		if s.DryRun {
			options = append(options, s3gnd.WithDryRun())
		}
		o.result, err = client.Load(ctx, s.Graph, s.source(), options...)
	case "train":
		options := parse(s.Options, &s3gndv1.TrainOptions{})
		o.result, err = client.Train(ctx, s.Graph, options, func(*s3gndv1.TrainProgress) { o.progress = true })
	case "index":
		o.result, err = client.Index(ctx, s.Graph, nil, func(*s3gndv1.IndexProgress) { o.progress = true })
	case "search":
		return s.search(ctx, client)
	case "info":
		o.result, err = client.Info(ctx, s.Graph)
	case "list":
		var graphs []*s3gndv1.GraphInfo
		graphs, err = client.List(ctx)
		o.listed = slices.ContainsFunc(graphs, func(g *s3gndv1.GraphInfo) bool { return g.Name == s.Graph })
	case "drop":
		err = client.Drop(ctx, s.Graph)
	case "convert":
		o.result, err = client.ConvertPattern(ctx, s.Graph, shapeOf(s.query()), s.options()...)
	case "update":
		o.lines, err = s.update(ctx, client)
	case "watch":
		o.lines, err = s.watch(ctx, client)
	default:
		o.lines, err = s.browse(ctx, client)
	}
	return o, err
}

func weightOr1(weight *float64) float64 { return *cmp.Or(weight, new(1.0)) }

func (s step) source() s3gnd.Source {
	switch len(s.Files) {
	case 1:
		return s3gnd.File(filepath.Join(scenarioFolder, s.Files[0].Path))
	case 2:
		return s3gnd.Tables(filepath.Join(scenarioFolder, s.Files[0].Path), filepath.Join(scenarioFolder, s.Files[1].Path))
	}
	return s3gnd.Records(func(w *s3gnd.RecordWriter) error {
		records := parse(s.Records, &s3gndv1.RecordBatch{})
		for _, v := range records.Vertices {
			w.VertexWithProperties(v.Id, v.Keywords, propertiesOf(v))
		}
		for _, e := range records.Edges {
			w.TypedEdge(e.Source, e.Target, e.Type, weightOr1(e.Weight))
		}
		for a := range s.Clique {
			for b := range a {
				w.Edge(strconv.Itoa(a), strconv.Itoa(b), 1)
			}
		}
		if s.ThenFail {
			return errSource
		}
		return nil
	})
}

func shapeOf(query *s3gndv1.Query) s3gnd.Shape {
	if example := query.GetExample(); example != nil {
		return s3gnd.Example(example.VertexIds)
	}
	if query.GetPattern() == nil {
		return s3gnd.Text(query.GetText())
	}
	var pattern s3gnd.Pattern
	for _, v := range query.GetPattern().Vertices {
		pattern = pattern.PinnedVertex(v.Id, v.Pin, v.Keywords...).NoneOf(v.NoneOf...)
		for _, group := range v.AnyOf {
			pattern = pattern.AnyOf(group.Keywords...)
		}
		for _, wish := range v.Wishes {
			pattern = pattern.Wish(wish.Keyword, weightOr1(wish.Weight))
		}
		for _, c := range v.Conditions {
			pattern = pattern.Where(c.Property, c.Comparison, c.Value.AsInterface())
		}
	}
	for _, e := range query.GetPattern().Edges {
		if e.Forbidden {
			pattern = pattern.ForbiddenEdge(e.Source, e.Target)
		} else if e.Required {
			pattern = pattern.RequiredEdge(e.Source, e.Target, weightOr1(e.Weight))
		} else {
			pattern = pattern.Edge(e.Source, e.Target, weightOr1(e.Weight))
		}
		if pattern = pattern.Types(e.Types...); e.Directed {
			pattern = pattern.Directed()
		}
		if e.AtMost != nil {
			pattern = pattern.AtMost(*e.AtMost)
		}
	}
	return pattern
}

func (s step) query() *s3gndv1.Query { return parse(s.Query, &s3gndv1.Query{}) }

func (s step) options() []s3gnd.SearchOption {
	query, fields := s.query(), parse(s.VertexFields, &s3gndv1.VertexFields{})
	options := []s3gnd.SearchOption{s3gnd.WithAggregate(query.Aggregate), s3gnd.WithExclude(query.Exclude...)}
	add := func(wanted bool, option s3gnd.SearchOption) {
		if wanted {
			options = append(options, option)
		}
	}
	add(query.Threshold != nil, s3gnd.WithThreshold(query.GetThreshold()))
	add(query.GetTopK() > 0, s3gnd.WithTopK(query.GetTopK()))
	add(query.GetLimit() > 0, s3gnd.WithLimit(query.GetLimit()))
	add(query.Distinct, s3gnd.WithDistinct())
	add(s.TimeoutMillis > 0, s3gnd.WithTimeout(time.Duration(s.TimeoutMillis)*time.Millisecond))
	add(query.Induced, s3gnd.WithInduced())
	add(query.UpToSymmetry, s3gnd.WithUpToSymmetry())
	add(query.Strongest, s3gnd.WithStrongest())
	add(query.OnePer != nil, s3gnd.WithOnePer(query.GetOnePer()))
	add(query.MaxShared != nil, s3gnd.WithMaxShared(query.GetMaxShared()))
	add(query.CountLimit != nil, s3gnd.WithCountLimit(query.GetCountLimit()))
	add(fields.Keywords, s3gnd.WithKeywords())
	add(fields.AllProperties || fields.Properties != nil, s3gnd.WithProperties(fields.Properties...))
	for role, id := range query.Pins {
		add(true, s3gnd.WithPin(role, id))
	}
	return options
}

func (s step) search(ctx context.Context, client *s3gnd.Client) (o outcome, err error) {
	query := s.query()
	search := client.Search(ctx, s.Graph, shapeOf(query), s.options()...)
	if s.ProgressMillis > 0 {
		search.OnProgress(time.Duration(s.ProgressMillis)*time.Millisecond, func(*s3gndv1.SearchProgress) { o.progress = true })
	}
	if query.GetCount() {
		o.result, err = search.Count()
		return o, err
	}
	if query.GetTally() {
		tallies, err := search.Tally()
		for _, tally := range tallies {
			o.lines = append(o.lines, line(vertexText(tally.Vertex), tally.Count))
		}
		o.result = search.Summary()
		return o, err
	}
	for match, err := range search.Matches() {
		if err != nil {
			return o, err
		}
		if s.Expect.Lines != nil {
			o.lines = append(o.lines, matchLine(match))
		}
		if o.matches = append(o.matches, match); len(o.matches) == s.Take {
			break
		}
	}
	o.result = search.Summary()
	return o, nil
}

func (s step) check(o outcome, err error) error {
	want := s.Expect
	var failure *s3gnd.Error
	switch {
	case want.SourceError && err == errSource:
	case want.Code != codes.OK && errors.As(err, &failure):
		if failure.Code != want.Code || !strings.Contains(failure.Message, want.Message) ||
			want.Reason != "" && failure.Reason.String() != want.Reason ||
			want.Question && len(failure.Question().GetChoices()) < 2 {
			return fmt.Errorf("got %v, %v: %w", failure.Code, failure.Reason, err)
		}
		if offset, _ := failure.Offset(); want.Offset != nil && offset != *want.Offset {
			return fmt.Errorf("got the offset %d", offset)
		}
	case err != nil || want.SourceError || want.Code != codes.OK:
		return fmt.Errorf("got the error %v", err)
	case want.Progress && !o.progress, want.Listed != nil && *want.Listed != o.listed:
		return fmt.Errorf("got %+v", o)
	case want.Lines != nil && !slices.Equal(slices.Sorted(slices.Values(o.lines)), slices.Sorted(slices.Values(want.Lines))):
		return fmt.Errorf("got %q", o.lines)
	case want.Streamed != nil && (len(o.matches) != *want.Streamed || different(o.matches) != *want.Streamed):
		return fmt.Errorf("got %d matches, %d of them different", len(o.matches), different(o.matches))
	case want.Matches != nil && !sameMatches(o.matches, want.Matches, strings.Contains(string(s.Query), "topK")):
		return fmt.Errorf("got %v", o.matches)
	case want.Result != nil:
		var got any
		must(0, json.Unmarshal(must(protojson.MarshalOptions{EmitDefaultValues: true}.Marshal(o.result)), &got))
		if !holds(got, want.Result) {
			return fmt.Errorf("got %v", got)
		}
	}
	return nil
}

func different(matches []s3gnd.Match) int {
	seen := make(map[string]bool, len(matches))
	var roles []string
	for _, match := range matches {
		if roles == nil {
			roles = slices.Collect(maps.Keys(match.Mapping))
		}
		key := ""
		for _, role := range roles {
			key += match.Mapping[role] + " "
		}
		seen[key] = true
	}
	return len(seen)
}

func sameMatches(got, want []s3gnd.Match, ordered bool) bool {
	if !ordered {
		for _, matches := range [][]s3gnd.Match{got, want} {
			slices.SortFunc(matches, func(a, b s3gnd.Match) int {
				return cmp.Compare(fmt.Sprint(a.Mapping), fmt.Sprint(b.Mapping))
			})
		}
	}
	return slices.EqualFunc(got, want, func(a, b s3gnd.Match) bool {
		return math.Abs(a.Score-b.Score) < 1e-6 && maps.Equal(a.Mapping, b.Mapping)
	})
}

func holds(got, want any) bool {
	fields, ok := want.(map[string]any)
	if !ok {
		return got == want
	}
	gotFields, _ := got.(map[string]any)
	for name, value := range fields {
		if !holds(gotFields[name], value) {
			return false
		}
	}
	return true
}
