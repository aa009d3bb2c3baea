/**
 * Client for S3GND, a gRPC server for exact subgraph similarity search. Begin with {@link Client}.
 * The generated stubs are at "s3gnd/v1/search_service_pb" and its neighbours.
 */
export { Code } from "@connectrpc/connect";
export { Client, type ClientOptions, type IndexOptions, type LoadOptions, type TrainOptions } from "./client.js";
export type { CallOptions } from "./call.js";
export { S3gndError } from "./errors.js";
export { Pattern, type Shape } from "./pattern.js";
export type { CountOptions, Match, Search, SearchOptions } from "./search.js";
export { Source, type Edge, type Vertex } from "./source.js";

export { ErrorReason } from "./gen/s3gnd/v1/errors_pb.js";
export type { GraphInfo } from "./gen/s3gnd/v1/graph_pb.js";
export { FileFormat, MergeRule, type LoadGraphResponse } from "./gen/s3gnd/v1/graph_service_pb.js";
export type { IndexProgress, IndexReport, TrainProgress, TrainReport } from "./gen/s3gnd/v1/index_service_pb.js";
export { Device, Objective } from "./gen/s3gnd/v1/model_pb.js";
export { Aggregate } from "./gen/s3gnd/v1/query_pb.js";
export { SearchPath, StopReason, type SearchSummary } from "./gen/s3gnd/v1/search_service_pb.js";
