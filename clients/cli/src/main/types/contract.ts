// The contract's messages as the relay prints them, derived from the TypeScript client's stubs, so that a change
// of the contract that breaks the page fails its type check.
import type * as browse from "../../../../typescript/src/gen/s3gnd/v1/browse_service_pb.js";
import type * as graph from "../../../../typescript/src/gen/s3gnd/v1/graph_pb.js";
import type * as graphs from "../../../../typescript/src/gen/s3gnd/v1/graph_service_pb.js";
import type * as index from "../../../../typescript/src/gen/s3gnd/v1/index_service_pb.js";
import type * as query from "../../../../typescript/src/gen/s3gnd/v1/query_pb.js";
import type * as search from "../../../../typescript/src/gen/s3gnd/v1/search_service_pb.js";
import type * as update from "../../../../typescript/src/gen/s3gnd/v1/update_service_pb.js";
import type * as watch from "../../../../typescript/src/gen/s3gnd/v1/watch_service_pb.js";

type Oneof = { case: string | undefined };
type Cases<T> = Extract<T[keyof T], { case: string; value: unknown }>;
type Fields<T> = {
  [K in keyof T as K extends `$${string}` ? never : T[K] extends Oneof ? never : K]: Json<T[K]>;
} & { [C in Cases<T> as C["case"]]?: Json<C["value"]> };

/** An enum is a name in JSON, and a 64-bit number is a text. */
type Json<T> = T extends { $typeName: "google.protobuf.Value" }
  ? string | number
  : T extends bigint | Uint8Array | { $typeName: `google.protobuf.${string}` }
    ? string
    : T extends number
      ? `${number}` extends `${T}`
        ? number
        : string
      : T extends (infer Element)[]
        ? Json<Element>[]
        : T extends { $typeName: string }
          ? Fields<T>
          : T extends object
            ? { [K in keyof T]: Json<T[K]> }
            : T;

declare global {
  /** A message to send, which may leave out any field. */
  type Init<T> = T extends (infer E)[] ? Init<E>[] : T extends object ? { [K in keyof T]?: Init<T[K]> } : T;

  type Vertex = Json<graph.Vertex>;
  type GraphInfo = Json<graph.GraphInfo>;
  type Spread = Json<graph.Spread>;
  type PropertyProfile = Json<graph.PropertyProfile>;
  type Query = Json<query.Query>;
  type Pattern = Json<query.Pattern>;
  type Role = Json<query.PatternVertex>;
  type PatternEdge = Json<query.PatternEdge>;
  type Condition = Json<query.Condition>;
  type Match = Json<search.Match>;
  type EdgeExplanation = Json<search.EdgeExplanation>;
  type SearchSummary = Json<search.SearchSummary>;
  type SearchProgress = Json<search.SearchProgress>;
  type Completion = Json<browse.Completion>;
  type LoadHeader = Json<graphs.LoadHeader>;
  type FileReport = Json<graphs.FileReport>;
  type ReadOptions = Json<graphs.ReadOptions>;
  type ReadingQuestion = Json<graphs.ReadingQuestion>;
  type Loaded = Json<graphs.LoadGraphResponse>;
  type TrainProgress = Json<index.TrainProgress>;
  type Change = Json<update.Change>;
  type WatchEvent = Json<watch.WatchEvent>;
  type Mark = Json<watch.Mark>;

  /** What Session.java describes. */
  type Session = { readOnly: boolean; flags: string[]; token: boolean };

  /** Each call of the relay, with its request and its response. */
  interface Calls {
    Session: [object, Session];
    ListGraphs: [object, Json<graphs.ListGraphsResponse>];
    GetGraph: [Json<graphs.GetGraphRequest>, Json<graphs.GetGraphResponse>];
    Search: [Json<search.SearchRequest>, Json<search.SearchResponse>];
    ConvertPattern: [Json<search.ConvertPatternRequest>, Json<search.ConvertPatternResponse>];
    GetVertices: [Json<browse.GetVerticesRequest>, Json<browse.GetVerticesResponse>];
    ListEdges: [Json<browse.ListEdgesRequest>, Json<browse.ListEdgesResponse>];
    Complete: [Json<browse.CompleteRequest>, Json<browse.CompleteResponse>];
    Watch: [Json<watch.WatchRequest>, Json<watch.WatchResponse>];
    TrainModel: [Json<index.TrainModelRequest>, Json<index.TrainModelResponse>];
    BuildIndex: [Json<index.BuildIndexRequest>, Json<index.BuildIndexResponse>];
    Update: [Json<update.UpdateRequest>, Json<update.UpdateResponse>];
  }
}
