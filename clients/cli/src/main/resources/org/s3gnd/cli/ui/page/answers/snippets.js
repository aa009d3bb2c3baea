// The same query for other clients. Every text of the user's is quoted for the language that will read it.

/** @typedef {{graph: string, text: string, fields: Partial<Query>, session: Session}} Asked */

const USUAL_SERVER = "127.0.0.1:50051";

/** One word of a POSIX shell. @param {string | number} word */
const quoted = (word) =>
  /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(String(word)) ? String(word) : `'${String(word).replaceAll("'", `'\\''`)}'`;

/** @param {string} name @param {string} separator */
const spelled = (name, separator) => name.replace(/[A-Z]/g, (capital) => separator + capital.toLowerCase());

/** @param {string | undefined} aggregate */
const aggregateName = (aggregate = "AGGREGATE_MAX") => aggregate.replace("AGGREGATE_", "").toLowerCase();

/** @param {Session} session @param {string} flag */
const valueOf = ({ flags }, flag) => (flags.includes(flag) ? flags[flags.indexOf(flag) + 1] : undefined);

/** @param {Session} session */
const usesTls = ({ flags }) => flags.some((flag) => flag.startsWith("--tls"));

/** @param {Session} session */
export const serverOf = (session) => valueOf(session, "--server");

/**
 * The TLS flags that were given, under another client's names.
 * @param {Session} session
 * @param {string[]} names for the authority, the certificate, the key and, if it has one, the server's name
 */
const tlsSettings = (session, names) =>
  ["--tls-ca", "--tls-cert", "--tls-key", "--tls-server-name"].flatMap((flag, place) => {
    const [name, value] = [names[place], valueOf(session, flag)];
    return name && value ? [{ name, value }] : [];
  });

/** @param {Asked} asked */
export function commandLine({ graph, text, fields, session }) {
  const { topK = 0, aggregate, threshold, exclude = [], ...others } = fields;
  const scoring =
    threshold === undefined
      ? aggregate
        ? ["--aggregate", aggregateName(aggregate)]
        : []
      : [`--${aggregateName(aggregate)}`, threshold];
  const plain = /** @type {Record<string, string | number | true>} */ (others);
  const flags = Object.entries(plain).map(
    ([name, value]) => `--${spelled(name, "-")}${value === true ? "" : `=${value}`}`,
  );
  return [
    "s3gnd",
    "query",
    graph,
    text,
    "--top",
    topK,
    ...scoring,
    ...flags,
    ...exclude.map((id) => `--exclude=${id}`),
    ...session.flags,
  ]
    .map(quoted)
    .join(" ");
}

/** @param {Asked} asked */
export function python({ graph, text, fields, session }) {
  // JSON's texts, numbers and lists are Python's too.
  const literal = (/** @type {unknown} */ value) => (value === true ? "True" : JSON.stringify(value));
  const options = Object.entries({
    ...fields,
    ...(fields.aggregate && { aggregate: aggregateName(fields.aggregate) }),
  });
  const tls = tlsSettings(session, ["ca", "cert", "key"]).map(({ name, value }) => `${name}=${literal(value)}`);
  const client = [
    literal(serverOf(session) ?? USUAL_SERVER),
    ...(session.token ? ['token=os.environ["S3GND_TOKEN"]'] : []),
    ...(usesTls(session) ? [`tls=s3gnd.Tls(${tls.join(", ")})`] : []),
  ];
  return [
    ...(session.token ? ["import os"] : []),
    "import s3gnd",
    "",
    `pattern = ${literal(text)}`,
    `with s3gnd.Client(${client.join(", ")}) as client:`,
    `    for match in client.search(${literal(graph)}, pattern, ${options.map(([name, value]) => `${spelled(name, "_")}=${literal(value)}`).join(", ")}):`,
    "        print(match.score, match.mapping)",
  ].join("\n");
}

/** @param {Asked} asked */
export function grpcurl({ graph, text, fields, session }) {
  const tls = tlsSettings(session, ["-cacert", "-cert", "-key", "-servername"]).map(
    ({ name, value }) => `${name} ${quoted(value)}`,
  );
  const flags = [
    ...(usesTls(session) ? tls : ["-plaintext"]),
    "-emit-defaults",
    ...(session.token ? ['-H "authorization: Bearer $S3GND_TOKEN"'] : []),
  ];
  return [
    `grpcurl ${flags.join(" ")}`,
    `-d ${quoted(JSON.stringify({ graph, query: { text, ...fields } }))}`,
    `${quoted(serverOf(session) ?? USUAL_SERVER)} s3gnd.v1.SearchService/Search`,
  ].join(" \\\n  ");
}
