/**
 * Client for S3GND, a gRPC server for exact subgraph similarity search. Begin with {@link Client}.
 * The generated stubs are at "s3gnd/v1/search_service_pb" and its neighbours.
 */
export { Code } from "@connectrpc/connect";
export { Client, type ClientOptions, type IndexOptions, type LoadOptions, type TrainOptions } from "./client.js";
export type { CallOptions } from "./call.js";
export { S3gndError } from "./errors.js";
export type { Batch, Change } from "./batch.js";
export type { CompleteOptions, EdgeDetails, EdgesOptions } from "./browse.js";
export { Pattern, type Condition, type PatternEdgeOptions, type RoleOptions, type Shape } from "./pattern.js";
export type { CountOptions, QueryOptions, SearchOptions, TallyOptions } from "./query.js";
export type { Match, Search, Tally } from "./search.js";
export { Source } from "./source.js";
export type { UpdateAllOptions } from "./updates.js";
export type { Edge, Properties, Vertex, VertexDetails, VertexOptions } from "./values.js";
export type { Delta, Watch, WatchOptions } from "./watch.js";

export { CompletionKind, type Completion } from "./gen/s3gnd/v1/browse_service_pb.js";
export { ErrorReason } from "./gen/s3gnd/v1/errors_pb.js";
export { Direction, type GraphInfo } from "./gen/s3gnd/v1/graph_pb.js";
export {
  FileFormat,
  MergeRule,
  type LoadGraphResponse,
  type ReadingQuestion,
} from "./gen/s3gnd/v1/graph_service_pb.js";
export type { IndexProgress, IndexReport, TrainProgress, TrainReport } from "./gen/s3gnd/v1/index_service_pb.js";
export { Device, Objective } from "./gen/s3gnd/v1/model_pb.js";
export { Aggregate } from "./gen/s3gnd/v1/query_pb.js";
export { SearchPath, StopReason, type SearchProgress, type SearchSummary } from "./gen/s3gnd/v1/search_service_pb.js";
export type { UpdateResponse } from "./gen/s3gnd/v1/update_service_pb.js";
export { AnswerChange, type Mark } from "./gen/s3gnd/v1/watch_service_pb.js";
