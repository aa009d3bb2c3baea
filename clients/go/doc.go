// Package s3gnd is the client for S3GND, a gRPC server for exact subgraph similarity search.
//
// Begin with [NewClient]. Every call takes its deadline and cancellation from its context, and fails with an
// [*Error] that [errors.Is] matches against this package's Err values. The generated stubs and messages are in
// [s3gnd.invalid/s3gnd/s3gndv1]; build them on [Client.Conn].
package s3gnd
