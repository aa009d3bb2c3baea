import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { Code, ConnectError } from "@connectrpc/connect";
import { ErrorReason, ErrorReasonSchema } from "./gen/s3gnd/v1/errors_pb.js";
import { ReadingQuestionSchema, type ReadingQuestion } from "./gen/s3gnd/v1/graph_service_pb.js";

/** A failed call. Its message says what to do. */
export class S3gndError extends Error {
  override readonly name = "S3gndError";

  /**
   * @param code The gRPC status code.
   * @param reason Unspecified where the server gave none, or one that is newer than this client.
   */
  constructor(
    message: string,
    readonly code: Code,
    readonly reason: ErrorReason = ErrorReason.UNSPECIFIED,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  /** For a file that can be read in more than one way: the readings to choose from. */
  get question(): ReadingQuestion | undefined {
    return ConnectError.from(this.cause).findDetails(ReadingQuestionSchema)[0];
  }

  /** For a syntax error in a pattern's text: the number of code points before the fault. */
  get offset(): number | undefined {
    const offset = errorInfo(this.cause)?.metadata.get("offset");
    return offset === undefined ? undefined : Number(offset);
  }

  /** The typed form of an error that a generated stub threw. */
  static from(error: unknown): S3gndError {
    if (error instanceof S3gndError) return error;
    const { rawMessage, code } = ConnectError.from(error);
    const name = errorInfo(error)?.reason;
    const reason = ErrorReasonSchema.values.find((value) => value.name === name)?.number;
    return new S3gndError(rawMessage || Code[code], code, reason, { cause: error });
  }
}

export function cutShort(lacking: string): S3gndError {
  return new S3gndError(`the stream ended without its ${lacking}`, Code.Internal);
}

/** Reads google.rpc.ErrorInfo's reason (field 1), domain (2) and metadata (3), which saves depending on googleapis. */
function errorInfo(error: unknown): { reason: string; metadata: Map<string, string> } | undefined {
  for (const detail of ConnectError.from(error).details) {
    if (!("type" in detail) || detail.type !== "google.rpc.ErrorInfo" || text(detail.value, 2) !== "s3gnd") continue;
    const entries = fields(detail.value, 3).map((entry) => [text(entry, 1), text(entry, 2)] as const);
    return { reason: text(detail.value, 1), metadata: new Map(entries) };
  }
  return undefined;
}

function text(message: Uint8Array, field: number): string {
  return new TextDecoder().decode(fields(message, field).at(-1));
}

function fields(message: Uint8Array, wanted: number): Uint8Array[] {
  const values = [];
  for (const reader = new BinaryReader(message); reader.pos < reader.len;) {
    const [field, wireType] = reader.tag();
    if (field === wanted && wireType === WireType.LengthDelimited) values.push(reader.bytes());
    else reader.skip(wireType, field);
  }
  return values;
}
