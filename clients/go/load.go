package s3gnd

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"unicode/utf8"

	"google.golang.org/protobuf/proto"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

const messageBytes = 512 << 10

// A Source is what a graph is loaded from: see [Records], [File], [Tables] and [Reader].
type Source struct {
	write func(send sender) error
}

type sender func(*s3gndv1.LoadGraphRequest) error

// A LoadOption configures [Client.Load].
type LoadOption func(*loadConfig)

type loadConfig struct {
	header   *s3gndv1.LoadHeader
	progress func(int64)
}

// WithLoadOptions says how records become a graph: direction, the merge rule, case folding and so on.
func WithLoadOptions(options *s3gndv1.LoadOptions) LoadOption {
	return func(c *loadConfig) { c.header.Options = options }
}

// WithReadOptions settles what the server would otherwise detect of a file: its format, columns and so on.
func WithReadOptions(options *s3gndv1.ReadOptions) LoadOption {
	return func(c *loadConfig) { c.header.ReadOptions = options }
}

// WithDryRun reads the source and reports on it, with a sample, and stores nothing.
func WithDryRun() LoadOption {
	return func(c *loadConfig) { c.header.DryRun = true }
}

// WithLoadProgress calls progress with the number of bytes sent so far.
func WithLoadProgress(progress func(sent int64)) LoadOption {
	return func(c *loadConfig) { c.progress = progress }
}

// Load streams a source to the server. If the load or the source fails, an earlier graph of the name stays as it
// was, and a source's error is returned as it is.
func (c *Client) Load(
	ctx context.Context, graph string, source Source, options ...LoadOption,
) (*s3gndv1.LoadGraphResponse, error) {
	if source.write == nil {
		return nil, errors.New("s3gnd: make the source with Records, File, Tables or Reader")
	}
	config := loadConfig{header: &s3gndv1.LoadHeader{Graph: graph}}
	for _, option := range options {
		option(&config)
	}
	// A failed source must cancel the stream: closing it would load a part of the graph.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := c.graphs.LoadGraph(ctx)
	if err != nil {
		return nil, FromError(err)
	}
	var sent int64
	var sendErr error
	send := func(request *s3gndv1.LoadGraphRequest) error {
		if sendErr != nil {
			return sendErr
		}
		if sendErr = stream.Send(request); sendErr == io.EOF {
			// The server has ended the call, and its status says why.
			if _, sendErr = stream.CloseAndRecv(); sendErr == nil {
				sendErr = errors.New("s3gnd: the server answered before the load was sent")
			}
		}
		if sendErr = FromError(sendErr); sendErr == nil && config.progress != nil {
			sent += int64(proto.Size(request))
			config.progress(sent)
		}
		return sendErr
	}
	if err := send(&s3gndv1.LoadGraphRequest{Part: &s3gndv1.LoadGraphRequest_Header{Header: config.header}}); err != nil {
		return nil, err
	}
	if err := source.write(send); err != nil {
		return nil, err
	}
	response, err := stream.CloseAndRecv()
	return response, FromError(err)
}

// Records is the source whose vertices and edges write gives, in any order. An error from write fails the load.
func Records(write func(*RecordWriter) error) Source {
	return Source{func(send sender) error {
		w := &RecordWriter{send: send, batch: &s3gndv1.RecordBatch{}}
		if err := write(w); err != nil {
			return err
		}
		return w.flush()
	}}
}

// A RecordWriter sends vertices and edges in batches. Its first error is kept and fails the load, so checking
// each one serves only to stop early. It is not safe for concurrent use.
type RecordWriter struct {
	send  sender
	batch *s3gndv1.RecordBatch
	bytes int
	err   error

	vertices, edges int
}

// Vertex adds a vertex.
func (w *RecordWriter) Vertex(id string, keywords ...string) error {
	return w.VertexWithProperties(id, keywords, nil)
}

// VertexWithProperties adds a vertex that has properties.
func (w *RecordWriter) VertexWithProperties(id string, keywords []string, properties Properties) error {
	w.vertices++
	w.requireUTF8("vertex", w.vertices, id)
	w.requireUTF8("vertex", w.vertices, keywords...)
	vertex, err := vertexMessage(id, keywords, properties)
	if err != nil && w.err == nil {
		w.err = fmt.Errorf("s3gnd: vertex record %d: %w", w.vertices, err)
	}
	w.batch.Vertices = append(w.batch.Vertices, vertex)
	return w.grow(vertex)
}

// Edge adds an edge. Give weight 1 to the edges of an unweighted graph.
func (w *RecordWriter) Edge(source, target string, weight float64) error {
	return w.TypedEdge(source, target, "", weight)
}

// TypedEdge adds an edge that has a type.
func (w *RecordWriter) TypedEdge(source, target, edgeType string, weight float64) error {
	w.edges++
	w.requireUTF8("edge", w.edges, source, target, edgeType)
	edge := &s3gndv1.Edge{Source: source, Target: target, Type: edgeType, Weight: &weight}
	w.batch.Edges = append(w.batch.Edges, edge)
	return w.grow(edge)
}

// requireUTF8 names the record, where protobuf would refuse the whole batch as an internal error.
func (w *RecordWriter) requireUTF8(kind string, number int, texts ...string) {
	for _, text := range texts {
		if w.err == nil && !utf8.ValidString(text) {
			w.err = fmt.Errorf("s3gnd: %s record %d: %q is not UTF-8", kind, number, text)
		}
	}
}

func (w *RecordWriter) grow(record proto.Message) error {
	if w.bytes += proto.Size(record) + 2; w.bytes >= messageBytes {
		return w.flush()
	}
	return w.err
}

func (w *RecordWriter) flush() error {
	if w.err == nil && w.bytes > 0 {
		w.err = w.send(&s3gndv1.LoadGraphRequest{Part: &s3gndv1.LoadGraphRequest_Records{Records: w.batch}})
	}
	w.batch, w.bytes = &s3gndv1.RecordBatch{}, 0
	return w.err
}

// File is the source of one file that holds a whole graph.
func File(path string) Source {
	return Source{func(send sender) error { return sendFile(send, path, s3gndv1.FileRole_FILE_ROLE_UNSPECIFIED) }}
}

// Tables is the source of two files: a vertex table and an edge table.
func Tables(verticesPath, edgesPath string) Source {
	return Source{func(send sender) error {
		// A wrong second path shows before gigabytes of the first are sent.
		if _, err := os.Stat(edgesPath); err != nil {
			return err
		}
		if err := sendFile(send, verticesPath, s3gndv1.FileRole_FILE_ROLE_VERTICES); err != nil {
			return err
		}
		return sendFile(send, edgesPath, s3gndv1.FileRole_FILE_ROLE_EDGES)
	}}
}

// Reader is [File] for any reader. The name is used in messages, and as a hint of the format.
//
// A load that is tried again never sends the rest of r as if it were all: r is rewound if it can seek, and is
// otherwise refused once a load has left it half read.
func Reader(name string, r io.Reader) Source {
	position := sync.OnceValues(func() (int64, error) { return seek(r, 0, io.SeekCurrent) })
	halfRead := false
	return Source{func(send sender) error {
		start, err := position()
		if err == nil {
			_, err = seek(r, start, io.SeekStart)
		}
		if err != nil && halfRead {
			return fmt.Errorf("s3gnd: an earlier load read a part of %s, which cannot be rewound: %w", name, err)
		}
		err = sendChunks(send, name, s3gndv1.FileRole_FILE_ROLE_UNSPECIFIED, r)
		halfRead = err != nil
		return err
	}}
}

func seek(r io.Reader, offset int64, whence int) (int64, error) {
	if seeker, ok := r.(io.Seeker); ok {
		return seeker.Seek(offset, whence)
	}
	return 0, errors.ErrUnsupported
}

func sendFile(send sender, path string, role s3gndv1.FileRole) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return sendChunks(send, filepath.Base(path), role, file)
}

// sendChunks sends at least one chunk, so that the server hears of an empty file.
func sendChunks(send sender, name string, role s3gndv1.FileRole, r io.Reader) error {
	for {
		// Not io.ReadFull, whose ErrUnexpectedEOF could not be told from that of a truncated download.
		data, err := io.ReadAll(io.LimitReader(r, messageBytes))
		if err != nil {
			return err
		}
		chunk := &s3gndv1.FileChunk{Name: strings.ToValidUTF8(name, "?"), Role: role, Data: data}
		err = send(&s3gndv1.LoadGraphRequest{Part: &s3gndv1.LoadGraphRequest_Chunk{Chunk: chunk}})
		if err != nil || len(data) < messageBytes {
			return err
		}
	}
}
