package s3gnd_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"s3gnd.invalid/s3gnd"
	"s3gnd.invalid/s3gnd/s3gndv1"
)

var (
	busy     = failure(codes.ResourceExhausted, "ERROR_REASON_SERVER_BUSY")
	anyShape = s3gnd.Text("(a)")
	batch    = &s3gndv1.SearchResponse{Event: &s3gndv1.SearchResponse_Batch{Batch: &s3gndv1.MatchBatch{
		PatternVertexIds: []string{"a"}, Matches: []*s3gndv1.Match{{VertexIds: []string{"x"}}},
	}}}
	summary = &s3gndv1.SearchResponse{Event: &s3gndv1.SearchResponse_Summary{
		Summary: &s3gndv1.SearchSummary{Count: math.MaxUint64},
	}}
)

func failure(code codes.Code, reason string) error {
	return must(status.New(code, "scripted").WithDetails(&errdetails.ErrorInfo{Domain: "s3gnd", Reason: reason})).Err()
}

// scripted serves every RPC by script, which gets the number of the call, from 1.
func scripted(t *testing.T, script func(call int32, stream grpc.ServerStream) error) (*s3gnd.Client, *atomic.Int32) {
	calls := new(atomic.Int32)
	server := grpc.NewServer(grpc.UnknownServiceHandler(func(_ any, stream grpc.ServerStream) error {
		return script(calls.Add(1), stream)
	}))
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	go server.Serve(listener)
	client := must(s3gnd.NewClient(listener.Addr().String(), s3gnd.WithToken("secret\n"), s3gnd.WithRetries(2)))
	t.Cleanup(func() {
		client.Close()
		server.Stop()
	})
	return client, calls
}

func TestEveryReasonMatchesItsOwnErrAndNoOther(t *testing.T) {
	inOrder := []error{
		nil, s3gnd.ErrGraphNotFound, s3gnd.ErrInvalidGraphName, s3gnd.ErrInvalidGraphData, s3gnd.ErrAmbiguousFile,
		s3gnd.ErrInvalidPattern, s3gnd.ErrInvalidRequest, s3gnd.ErrInvalidModel, s3gnd.ErrModelNotFound,
		s3gnd.ErrDeviceUnavailable, s3gnd.ErrLimitExceeded, s3gnd.ErrServerBusy, s3gnd.ErrOutOfMemory,
		s3gnd.ErrStorageFailed, s3gnd.ErrDataDamaged, s3gnd.ErrFormatTooNew, s3gnd.ErrReadOnly, s3gnd.ErrConflict,
		s3gnd.ErrUnauthenticated, s3gnd.ErrPermissionDenied, s3gnd.ErrCancelled, s3gnd.ErrInternal,
		s3gnd.ErrInvalidChange, s3gnd.ErrVersionMismatch, s3gnd.ErrMarkExpired, s3gnd.ErrWatchOverrun,
		s3gnd.ErrVertexNotFound,
	}
	if len(inOrder) != len(s3gndv1.ErrorReason_name) {
		t.Fatal("the contract has a reason without an Err value")
	}
	client, _ := scripted(t, func(call int32, _ grpc.ServerStream) error {
		if s3gndv1.ErrorReason(call) == s3gndv1.ErrorReason_ERROR_REASON_CANCELLED {
			return failure(codes.Canceled, s3gndv1.ErrorReason_name[call])
		}
		return failure(codes.Aborted, s3gndv1.ErrorReason(call).String())
	})
	// The last call gets a reason that the client does not know.
	for reason := 1; reason <= len(inOrder); reason++ {
		err := client.Drop(t.Context(), "g")
		for other, target := range inOrder {
			if errors.Is(err, target) != (other == reason) {
				t.Errorf("reason %d against %v", reason, target)
			}
		}
		if reason == len(inOrder) && status.Code(err) != codes.Aborted {
			t.Errorf("got %v", err)
		}
	}
}

func TestOnlyReadsAndUpdatesAreRetriedAndOnlySoOften(t *testing.T) {
	client, calls := scripted(t, func(int32, grpc.ServerStream) error { return busy })
	ctx := t.Context()
	second := func(_ any, err error) error { return err }
	for name, c := range map[string]struct {
		attempts int32
		call     func() error
	}{
		"info":   {3, func() error { return second(client.Info(ctx, "g")) }},
		"list":   {3, func() error { return second(client.List(ctx)) }},
		"count":  {3, func() error { return second(client.Count(ctx, "g", anyShape)) }},
		"update": {3, func() error { return second(client.Update(ctx, "g", new(s3gnd.Batch))) }},
		"drop":   {1, func() error { return client.Drop(ctx, "g") }},
		"train":  {1, func() error { return second(client.Train(ctx, "g", nil, nil)) }},
		"index":  {1, func() error { return second(client.Index(ctx, "g", nil, nil)) }},
		"load":   {1, func() error { return second(client.Load(ctx, "g", s3gnd.Reader("f", new(bytes.Buffer)))) }},
	} {
		calls.Store(0)
		if err := c.call(); !errors.Is(err, s3gnd.ErrServerBusy) || calls.Load() != c.attempts {
			t.Errorf("%s: %v after %d attempts", name, err, calls.Load())
		}
	}
}

func TestASearchIsRetriedBeforeItsFirstMatchAndNeverAfter(t *testing.T) {
	client, calls := scripted(t, func(call int32, stream grpc.ServerStream) error {
		if call > 1 {
			stream.SendMsg(batch)
		}
		return status.Error(codes.Unavailable, "gone")
	})
	matches, err := client.Search(t.Context(), "g", anyShape).Collect()
	if len(matches) != 1 || !errors.Is(err, s3gnd.ErrUnavailable) || calls.Load() != 2 {
		t.Fatalf("got %v and %v after %d attempts", matches, err, calls.Load())
	}
}

func TestAStreamWithoutItsEndIsAnError(t *testing.T) {
	client, _ := scripted(t, func(int32, grpc.ServerStream) error { return nil })
	_, searchErr := client.Search(t.Context(), "g", anyShape).Collect()
	_, trainErr := client.Train(t.Context(), "g", nil, nil)
	if status.Code(searchErr) != codes.Internal || status.Code(trainErr) != codes.Internal {
		t.Fatalf("got %v and %v", searchErr, trainErr)
	}
}

func TestLeavingTheLoopCancelsTheCall(t *testing.T) {
	cancelled := make(chan bool)
	client, _ := scripted(t, func(_ int32, stream grpc.ServerStream) error {
		stream.SendMsg(batch)
		<-stream.Context().Done()
		close(cancelled)
		return nil
	})
	for range client.Search(t.Context(), "g", anyShape).Matches() {
		break
	}
	select {
	case <-cancelled:
	case <-time.After(20 * time.Second):
		t.Fatal("the server is still searching")
	}
}

func TestContextErrorsMatch(t *testing.T) {
	client, _ := scripted(t, func(_ int32, stream grpc.ServerStream) error {
		<-stream.Context().Done()
		return stream.Context().Err()
	})
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := client.Info(ctx, "g"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	ctx, cancel = context.WithCancel(t.Context())
	cancel()
	if _, err := client.Info(ctx, "g"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestOptionsAndTheTokenReachTheServer(t *testing.T) {
	want := parse([]byte(`{"graph": "g", "threads": 2, "explainMatches": true, "explainPlan": true,
		"query": {"example": {"vertexIds": ["x"]}, "count": true}}`), &s3gndv1.SearchRequest{})
	client, _ := scripted(t, func(_ int32, stream grpc.ServerStream) error {
		got := &s3gndv1.SearchRequest{}
		stream.RecvMsg(got)
		token := metadata.ValueFromIncomingContext(stream.Context(), "authorization")
		if !proto.Equal(got, want) || token[0] != "Bearer secret" {
			t.Errorf("got %v with %q", got, token)
		}
		return stream.SendMsg(summary)
	})
	got, err := client.Count(t.Context(), "g", s3gnd.Example{"x"},
		s3gnd.WithThreads(2), s3gnd.WithExplainMatches(), s3gnd.WithExplainPlan())
	if got.GetCount() != math.MaxUint64 {
		t.Fatalf("got %v and %v", got, err)
	}
}

func TestALargeFileGoesInChunksAndATruncatedOneIsNotLoaded(t *testing.T) {
	data := bytes.Repeat([]byte("0123456789"), 500_000)
	whole := make(chan bool, 2)
	client, _ := scripted(t, func(_ int32, stream grpc.ServerStream) error {
		var got []byte
		for {
			request := &s3gndv1.LoadGraphRequest{}
			if err := stream.RecvMsg(request); err != nil {
				whole <- err == io.EOF && bytes.Equal(got, data)
				return stream.SendMsg(&s3gndv1.LoadGraphResponse{})
			}
			got = append(got, request.GetChunk().GetData()...)
		}
	})
	var sent int64
	progress := s3gnd.WithLoadProgress(func(n int64) { sent = n })
	if _, err := client.Load(t.Context(), "g", s3gnd.Reader("f", bytes.NewReader(data)), progress); err != nil ||
		!<-whole || sent < int64(len(data)) {
		t.Fatalf("got %v after %d bytes", err, sent)
	}
	truncated := io.MultiReader(bytes.NewReader(data), iotest.ErrReader(io.ErrUnexpectedEOF))
	if _, err := client.Load(t.Context(), "g", s3gnd.Reader("f", truncated)); err != io.ErrUnexpectedEOF {
		t.Fatalf("got %v", err)
	}
}

// measuring serves loads, and answers with the bytes of their files as the count of edges.
func measuring(t *testing.T) *s3gnd.Client {
	client, _ := scripted(t, func(_ int32, stream grpc.ServerStream) error {
		graph := &s3gndv1.GraphInfo{}
		for request := new(s3gndv1.LoadGraphRequest); stream.RecvMsg(request) == nil; {
			graph.EdgeCount += uint64(len(request.GetChunk().GetData()))
		}
		return stream.SendMsg(&s3gndv1.LoadGraphResponse{Graph: graph})
	})
	return client
}

func TestALoadThatIsTriedAgainNeverSendsOnlyTheRestOfAReader(t *testing.T) {
	client, data := measuring(t), make([]byte, 2_000_000)
	// The second read of a TimeoutReader fails, and later ones succeed.
	file := bytes.NewReader(data)
	seekable := s3gnd.Reader("file", struct {
		io.Reader
		io.Seeker
	}{iotest.TimeoutReader(file), file})
	pipe := s3gnd.Reader("pipe", iotest.TimeoutReader(bytes.NewReader(data)))
	for _, source := range []s3gnd.Source{seekable, pipe} {
		if _, err := client.Load(t.Context(), "g", source); err != iotest.ErrTimeout {
			t.Fatalf("got %v", err)
		}
	}
	if got, err := client.Load(t.Context(), "g", seekable); got.GetGraph().GetEdgeCount() != uint64(len(data)) {
		t.Errorf("got %v and %v", got, err)
	}
	if got, err := client.Load(t.Context(), "g", pipe); err == nil || !strings.Contains(err.Error(), "a part of pipe") {
		t.Errorf("got %v and %v", got, err)
	}
}

func TestARecordThatIsNotUTF8IsNamed(t *testing.T) {
	_, err := measuring(t).Load(t.Context(), "g", s3gnd.Records(func(w *s3gnd.RecordWriter) error {
		w.Edge("a", "b", 1)
		w.Edge("a", "Zo\xeb", 1)
		return nil
	}))
	if err == nil || !strings.Contains(err.Error(), `edge record 2: "Zo\xeb"`) {
		t.Fatalf("got %v", err)
	}
}

func TestPatternsThatShareABeginningStayApart(t *testing.T) {
	client, _ := scripted(t, func(_ int32, stream grpc.ServerStream) error {
		got := &s3gndv1.SearchRequest{}
		stream.RecvMsg(got)
		return status.Error(codes.Aborted, got.Query.GetPattern().Vertices[3].Id+strings.Join(got.Query.GetPattern().Vertices[3].NoneOf, ""))
	})
	base := s3gnd.Pattern{}.Vertex("a").Vertex("b").Vertex("c")
	first, _ := base.Vertex("first"), base.Vertex("second")
	_ = first.NoneOf("amended")
	if _, err := client.Count(t.Context(), "g", first); status.Convert(err).Message() != "first" {
		t.Fatalf("got %v", err)
	}
}
