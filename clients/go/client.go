package s3gnd

import (
	"context"
	"crypto/tls"
	"math"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"

	"s3gnd.invalid/s3gnd/s3gndv1"
)

// A Client is a connection to a server. It is safe for concurrent use.
type Client struct {
	conn     *grpc.ClientConn
	retries  int
	graphs   s3gndv1.GraphServiceClient
	indexes  s3gndv1.IndexServiceClient
	searches s3gndv1.SearchServiceClient
	browsing s3gndv1.BrowseServiceClient
	updates  s3gndv1.UpdateServiceClient
	watches  s3gndv1.WatchServiceClient
}

// A ClientOption configures [NewClient].
type ClientOption func(*clientConfig)

type clientConfig struct {
	dial    []grpc.DialOption
	retries int
}

// WithToken sends a bearer token with every call. Without [WithTLS] it crosses the network in the clear.
// An empty token is none.
func WithToken(token string) ClientOption {
	return WithDialOptions(grpc.WithPerRPCCredentials(bearer(strings.TrimSpace(token))))
}

// WithTLS connects by TLS. A nil config trusts the system's authorities.
func WithTLS(config *tls.Config) ClientOption {
	return WithDialOptions(grpc.WithTransportCredentials(credentials.NewTLS(config)))
}

// WithRetries sets how many times a read or an update is tried again when the server is busy or out of reach.
// The default is 3. A search is tried again only before its first match.
func WithRetries(retries int) ClientOption {
	return func(c *clientConfig) { c.retries = retries }
}

// WithDialOptions passes options to [grpc.NewClient].
func WithDialOptions(options ...grpc.DialOption) ClientOption {
	return func(c *clientConfig) { c.dial = append(c.dial, options...) }
}

// NewClient returns a client of the server at "host:port". It connects at the first call, and spreads calls over all
// the addresses that the host resolves to.
func NewClient(address string, options ...ClientOption) (*Client, error) {
	// gRPC's own wait of a second before it reconnects would outlast every retry.
	reconnect := backoff.DefaultConfig
	reconnect.BaseDelay, reconnect.MaxDelay = firstPause, 5*time.Second
	config := clientConfig{retries: 3, dial: []grpc.DialOption{
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: reconnect, MinConnectTimeout: 20 * time.Second}),
		// A call to a frozen server fails once it has been silent for 15 s and then missed a ping.
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 15 * time.Second, Timeout: 15 * time.Second}),
		grpc.WithDefaultServiceConfig(`{"loadBalancingConfig": [{"round_robin": {}}]}`),
	}}
	for _, option := range options {
		option(&config)
	}
	conn, err := grpc.NewClient(address, config.dial...)
	if err != nil {
		return nil, err
	}
	return &Client{
		conn:     conn,
		retries:  config.retries,
		graphs:   s3gndv1.NewGraphServiceClient(conn),
		indexes:  s3gndv1.NewIndexServiceClient(conn),
		searches: s3gndv1.NewSearchServiceClient(conn),
		browsing: s3gndv1.NewBrowseServiceClient(conn),
		updates:  s3gndv1.NewUpdateServiceClient(conn),
		watches:  s3gndv1.NewWatchServiceClient(conn),
	}, nil
}

// Conn returns the connection, token included, for the generated stubs. [FromError] types their errors.
func (c *Client) Conn() grpc.ClientConnInterface { return c.conn }

// Close closes the connection, which cancels the calls that are running.
func (c *Client) Close() error { return c.conn.Close() }

// Info describes a graph, with its commonest keywords and the spread of its weights.
func (c *Client) Info(ctx context.Context, graph string) (*s3gndv1.GraphInfo, error) {
	response, err := retry(ctx, c.retries, func() (*s3gndv1.GetGraphResponse, error) {
		return c.graphs.GetGraph(ctx, &s3gndv1.GetGraphRequest{Graph: graph})
	})
	return response.GetGraph(), err
}

// List describes every graph, in order of name.
func (c *Client) List(ctx context.Context) ([]*s3gndv1.GraphInfo, error) {
	response, err := retry(ctx, c.retries, func() (*s3gndv1.ListGraphsResponse, error) {
		return c.graphs.ListGraphs(ctx, &s3gndv1.ListGraphsRequest{})
	})
	return response.GetGraphs(), err
}

// Drop deletes a graph, with its model and index.
func (c *Client) Drop(ctx context.Context, graph string) error {
	_, err := c.graphs.DeleteGraph(ctx, &s3gndv1.DeleteGraphRequest{Graph: graph})
	return FromError(err)
}

type bearer string

func (b bearer) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	if b == "" {
		return nil, nil
	}
	return map[string]string{"authorization": "Bearer " + string(b)}, nil
}

func (bearer) RequireTransportSecurity() bool { return false }
