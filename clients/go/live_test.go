package s3gnd_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/resolver"
	"google.golang.org/grpc/resolver/manual"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"s3gnd.invalid/s3gnd"
	"s3gnd.invalid/s3gnd/s3gndv1"
)

var gone = status.Error(codes.Unavailable, "gone")

func TestAWatchOutlastsItsRetriesAndGivesEachEventOnce(t *testing.T) {
	const pattern = `"pattern": {"vertices": [{"id": "a"}]}`
	client, _ := scripted(t, func(call int32, stream grpc.ServerStream) error {
		send := func(format string, value any) {
			stream.SendMsg(parse(fmt.Appendf(nil, format, value), &s3gndv1.WatchResponse{}))
		}
		const added = `{"batch": {"patternVertexIds": ["a"], "events": [{"match": {"vertexIds": [%q]}}]}, ` + pattern + "}"
		const mark = `{"mark": {"version": %d}}`
		if call == 1 {
			send(added, "x")
			send(mark, 1)
			send(added, "y")
		}
		if call == 2 {
			return status.Error(codes.Canceled, "stopping")
		}
		if call < 5 {
			return gone
		}
		got := &s3gndv1.WatchRequest{}
		stream.RecvMsg(got)
		want := `{"graph": "g", "resumeFrom": {"version": 1}, "query": {"threshold": 0, "all": true, ` + pattern + "}}"
		if !proto.Equal(got, parse([]byte(want), &s3gndv1.WatchRequest{})) {
			t.Errorf("resumed with %v", got)
		}
		send(added, "z")
		send(added, "y")
		send(mark, 2)
		return failure(codes.OutOfRange, "ERROR_REASON_MARK_EXPIRED")
	})
	var seen []string
	watch := client.Watch(t.Context(), "g", s3gnd.Example{"a"}, s3gnd.WithPin("a", "x"))
	for delta, err := range watch.OnDisconnect(func(error) { seen = append(seen, "lost") }).Deltas() {
		for _, event := range delta.Events {
			seen = append(seen, event.Match.Mapping["a"])
		}
		if errors.Is(err, s3gnd.ErrMarkExpired) {
			seen = append(seen, "expired")
		}
	}
	if !slices.Equal(seen, []string{"x", "lost", "z", "y", "expired"}) {
		t.Fatalf("got %v", seen)
	}
}

func TestAStreamSendsAgainOnlyWhatWasNotAcknowledged(t *testing.T) {
	var versions sync.Map
	var applied atomic.Uint64
	client, calls := scripted(t, func(_ int32, stream grpc.ServerStream) error {
		for count, request := 1, new(s3gndv1.StreamUpdatesRequest); stream.RecvMsg(request) == nil; count++ {
			version, known := versions.LoadOrStore(request.Update.RequestId, applied.Load())
			if !known {
				applied.Add(1)
			}
			if count == 20 {
				return gone
			}
			stream.SendMsg(&s3gndv1.StreamUpdatesResponse{Update: &s3gndv1.UpdateResponse{Version: version.(uint64)}})
		}
		return nil
	})
	batches := append(slices.Repeat([]*s3gnd.Batch{{}}, 80), new(s3gnd.Batch).PutVertex("v", nil, s3gnd.Properties{"p": true}))
	var next uint64
	err := client.UpdateAll(t.Context(), "g", channelOf(batches...), func(response *s3gndv1.UpdateResponse) {
		if next++; response.Version != next-1 {
			t.Errorf("got version %d for batch %d", response.Version, next-1)
		}
	})
	if next != 80 || calls.Load() != 5 || !strings.Contains(fmt.Sprint(err), `change 1: the property "p"`) {
		t.Fatalf("got %v after %d batches and %d calls", err, next, calls.Load())
	}
}

func TestAPartialResultIsLogged(t *testing.T) {
	client, _ := scripted(t, func(_ int32, stream grpc.ServerStream) error {
		return stream.SendMsg(parse([]byte(`{"summary": {"stopReason": "STOP_REASON_TIMEOUT"}}`), &s3gndv1.SearchResponse{}))
	})
	var logged bytes.Buffer
	log.SetOutput(&logged)
	defer log.SetOutput(os.Stderr)
	if _, err := client.Search(t.Context(), "g", anyShape).Collect(); err != nil || !strings.Contains(logged.String(), "partial") {
		t.Fatalf("got %v and %q", err, &logged)
	}
}

func TestAMistakeInAPatternFailsItsSearch(t *testing.T) {
	client, calls := scripted(t, func(int32, grpc.ServerStream) error { return nil })
	for want, pattern := range map[string]s3gnd.Pattern{
		"add a vertex":   s3gnd.Pattern{}.AnyOf("java"),
		"add an edge":    s3gnd.Pattern{}.Vertex("a").Directed(),
		"fits a float64": s3gnd.Pattern{}.Vertex("a").Where("id", s3gnd.Equal, int64(1<<60)),
	} {
		if _, err := client.Count(t.Context(), "g", pattern); !strings.Contains(fmt.Sprint(err), want) || calls.Load() > 0 {
			t.Errorf("got %v", err)
		}
	}
}

func TestCallsAreSpreadOverReplicas(t *testing.T) {
	var state resolver.State
	var calls [2]atomic.Int32
	for i := range calls {
		server := grpc.NewServer(grpc.UnknownServiceHandler(func(_ any, stream grpc.ServerStream) error {
			calls[i].Add(1)
			return stream.SendMsg(&s3gndv1.ListGraphsResponse{})
		}))
		listener := must(net.Listen("tcp", "127.0.0.1:0"))
		go server.Serve(listener)
		defer server.Stop()
		state.Addresses = append(state.Addresses, resolver.Address{Addr: listener.Addr().String()})
	}
	names := manual.NewBuilderWithScheme("replicas")
	names.InitialState(state)
	client := must(s3gnd.NewClient("replicas:///all", s3gnd.WithDialOptions(grpc.WithResolvers(names))))
	defer client.Close()
	for n := 0; calls[0].Load() < 2 || calls[1].Load() < 2; n++ {
		if must(client.List(t.Context())); n == 1000 {
			t.Fatal("one replica got every call")
		}
	}
}

// The clock of synctest runs only while every goroutine waits, so this takes no time.
func TestACallToAFrozenServerFails(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		greetAndFreeze := func(context.Context, string) (net.Conn, error) {
			near, far := net.Pipe()
			emptySettings := []byte{0, 0, 0, 4, 0, 0, 0, 0, 0}
			go io.Copy(io.Discard, far)
			go far.Write(emptySettings)
			return near, nil
		}
		dialer := s3gnd.WithDialOptions(grpc.WithContextDialer(greetAndFreeze))
		client := must(s3gnd.NewClient("passthrough:///frozen", dialer, s3gnd.WithRetries(0)))
		defer client.Close()
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		if _, err := client.List(ctx); !errors.Is(err, s3gnd.ErrUnavailable) || !strings.Contains(err.Error(), "keepalive") {
			t.Fatalf("got %v", err)
		}
	})
}
