import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { Code, ConnectError } from "@connectrpc/connect";
import { ErrorReason, ErrorReasonSchema } from "./gen/s3gnd/v1/errors_pb.js";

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

  /** The typed form of an error that a generated stub threw. */
  static from(error: unknown): S3gndError {
    if (error instanceof S3gndError) return error;
    const { rawMessage, code, details } = ConnectError.from(error);
    const name = details
      .map((detail) => ("type" in detail && detail.type === "google.rpc.ErrorInfo" ? reasonName(detail.value) : ""))
      .find(Boolean);
    const reason = ErrorReasonSchema.values.find((value) => value.name === name)?.number;
    return new S3gndError(rawMessage || Code[code], code, reason, { cause: error });
  }
}

export function cutShort(lacking: string): S3gndError {
  return new S3gndError(`the stream ended without its ${lacking}`, Code.Internal);
}

/** Reads google.rpc.ErrorInfo's reason (field 1) and domain (field 2), which saves depending on googleapis. */
function reasonName(errorInfo: Uint8Array): string | undefined {
  const fields = new Map<number, string>();
  for (const reader = new BinaryReader(errorInfo); reader.pos < reader.len;) {
    const [field, wireType] = reader.tag();
    if (field <= 2 && wireType === WireType.LengthDelimited) fields.set(field, reader.string());
    else reader.skip(wireType, field);
  }
  return fields.get(2) === "s3gnd" ? fields.get(1) : undefined;
}
