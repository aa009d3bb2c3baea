// Calls the relay, whose wire format Relay.java and FileUpload.java describe.

/** @typedef {{reason?: string, metadata?: Record<string, string>} & Partial<ReadingQuestion>} Detail */
/** @typedef {{code?: number, message?: string, details?: Detail[]}} Status */

/** Of gRPC's status codes, those of a server that is stopping or away. */
const [CANCELLED, UNAVAILABLE] = [1, 14];
const GONE = "The workbench does not answer. Is 's3gnd ui' still running?";

/** A failed call. */
export class Failure extends Error {
  /** @param {Status} status */
  constructor({ code, message, details = [] }) {
    const unreachable = code === UNAVAILABLE && message !== GONE;
    super(unreachable ? `The server cannot be reached (${message}).` : message);
    const info = details.find((detail) => detail.reason);
    this.passing = code === CANCELLED || code === UNAVAILABLE || info?.reason === "ERROR_REASON_SERVER_BUSY";
    this.reason = info?.reason ?? "";
    this.metadata = info?.metadata ?? {};
    this.question = details.find((detail) => detail.choices);
  }

  /** @param {unknown} thrown */
  static of(thrown) {
    if (thrown instanceof Failure) return thrown;
    console.error(thrown);
    return new Failure({ message: `A fault in the workbench: ${String(thrown)}` });
  }
}

/** This launch's secret. Storage is for one origin, port included, and lets a link work in another tab. */
export const secret = {
  refused: false,
  get: () => localStorage.getItem("key"),
  /** @param {string} key */
  set(key) {
    localStorage.setItem("key", key);
    secret.refused = false;
  },
};

/**
 * Hands over each response of a call, and throws a Failure unless it ends well.
 * @template {keyof Calls} Name
 * @param {Name} name
 * @param {Init<Calls[Name][0]>} request
 * @param {AbortSignal | undefined} signal
 * @param {(response: Calls[Name][1]) => void} listener
 */
export async function stream(name, request, signal, listener) {
  const headers = { Authorization: `Bearer ${secret.get()}` };
  const reply = await fetch(`/rpc/${name}`, { method: "POST", headers, body: JSON.stringify(request), signal }).catch(
    lost,
  );
  secret.refused = reply.status === 401;
  if (!reply.ok || !reply.body) throw new Failure({ message: await reply.text() });
  const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  let ended = false;
  for (let piece; !(piece = await reader.read().catch(lost)).done;) {
    signal?.throwIfAborted();
    const lines = piece.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    ended = deliver(lines, listener) || ended;
  }
  signal?.throwIfAborted();
  if (!ended) lost();
}

/**
 * The one response of a call.
 * @template {keyof Calls} Name
 * @param {Name} name
 * @param {Init<Calls[Name][0]>} request
 * @param {AbortSignal} [signal]
 */
export async function call(name, request, signal) {
  /** @type {Calls[Name][1] | undefined} */
  let last;
  await stream(name, request, signal, (response) => (last = response));
  return last ?? lost();
}

/**
 * Loads files. Only XMLHttpRequest tells how much of a request has gone.
 * @param {Init<LoadHeader>} header
 * @param {{file: File, role: string}[]} files
 * @param {AbortSignal} signal
 * @param {(share: number) => void} progress
 */
export async function upload(header, files, signal, progress) {
  const request = new XMLHttpRequest();
  request.open("POST", "/rpc/LoadGraph");
  request.setRequestHeader("Authorization", `Bearer ${secret.get()}`);
  request.upload.onprogress = (event) => progress(event.loaded / event.total);
  signal.addEventListener("abort", () => request.abort());
  const parts = files.flatMap(({ file, role }) => [
    `${file.size}\n${JSON.stringify({ name: file.name, role })}\n`,
    file,
  ]);
  await new Promise((resolve) => {
    request.onloadend = resolve;
    request.send(new Blob([`${JSON.stringify(header)}\n`, ...parts, "\n"]));
  });
  signal.throwIfAborted();
  if (request.status !== 200) {
    const unsent = "The files could not be sent. Choose them again if they have changed, and see that 's3gnd ui' runs.";
    throw new Failure({ message: request.responseText || unsent });
  }
  /** @type {Loaded | undefined} */
  let loaded;
  deliver(request.responseText.split("\n"), (/** @type {Loaded} */ response) => (loaded = response));
  return loaded ?? lost();
}

/**
 * @template Response
 * @param {string[]} lines
 * @param {(response: Response) => void} listener
 * @returns whether the call has ended
 */
function deliver(lines, listener) {
  for (const line of lines.filter(Boolean)) {
    /** @type {unknown} */
    const parsed = JSON.parse(line);
    const { response, status } = /** @type {{response?: Response, status?: Status}} */ (parsed);
    if (response) listener(response);
    else if (status?.code) throw new Failure(status);
    else return true;
  }
  return false;
}

/** @returns {never} */
function lost() {
  throw new Failure({ code: UNAVAILABLE, message: GONE });
}
