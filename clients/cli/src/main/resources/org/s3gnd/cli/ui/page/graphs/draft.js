// The load being prepared: its files, and how to read them. Nothing is stored until it is confirmed.
import { upload } from "../lib/api.js";
import { Task } from "../lib/task.js";
import { redraw } from "../lib/view.js";
import { trainAndIndex } from "./indexing.js";
import { openGraph, session } from "./session.js";

export const DEMO = "demo-team";
const [WHOLE, VERTICES, EDGES] = ["FILE_ROLE_UNSPECIFIED", "FILE_ROLE_VERTICES", "FILE_ROLE_EDGES"];

/** @type {[string, string][]} */
export const FILE_ROLES = [
  [WHOLE, "The whole graph"],
  [VERTICES, "The vertices"],
  [EDGES, "The edges"],
];

const blank = () => ({
  /** @type {{file: File, role: string}[]} */
  files: [],
  name: "",
  /** Undefined until the person has said. @type {boolean | undefined} */
  directed: undefined,
  /** @type {Partial<ReadOptions>} */
  readOptions: {},
  index: true,
  /** The share of the files that has been sent. */
  sent: 0,
});

export const draft = blank();

/** @type {Task<Loaded>} */
export const preview = new Task();
/** @type {Task<Loaded>} */
export const loading = new Task();

/** @param {Partial<ReadOptions> | undefined} options */
export const readAs = (options) => (draft.readOptions = { ...draft.readOptions, ...options });

export function startOver() {
  Object.assign(draft, blank());
  preview.reset();
  loading.reset();
}

/** Adds files to the draft. Of two tables, the one whose name says so holds the vertices, or else the smaller. @param {File[]} added */
export function addFiles(added) {
  if (!added.length || loading.running) return;
  if (loading.value) startOver();
  const files = [
    ...draft.files.map(({ file }) => file).filter(({ name }) => !added.some((it) => it.name === name)),
    ...added,
  ];
  const likeVertices = (/** @type {File} */ { name }) =>
    Number(/vert|node|people|feature/i.test(name)) - Number(/edge|link|ties|relation/i.test(name));
  files.sort((a, b) => likeVertices(b) - likeVertices(a) || a.size - b.size);
  draft.files = files.map((file, place) => ({ file, role: files.length === 1 ? WHOLE : place ? EDGES : VERTICES }));
  draft.name ||=
    (files.at(-1)?.name ?? "")
      .replace(/\..*/, "")
      .replace(/[^\w-]+/g, "-")
      .replace(/^[_-]+/, "")
      .slice(0, 64) || "graph";
  draft.readOptions = {};
  preview.reset();
  loading.reset();
}

/** @param {number} place */
export function removeFile(place) {
  const kept = draft.files.toSpliced(place, 1).map(({ file }) => file);
  const { name } = draft;
  startOver();
  if (kept.length) draft.name = name;
  addFiles(kept);
}

export function loadDemo() {
  startOver();
  return loading.run(async (signal) => {
    const bundled = async (/** @type {string} */ name, /** @type {string} */ role) => ({
      file: new File([await (await fetch(`/demo/${name}`, { signal })).blob()], name),
      role,
    });
    Object.assign(draft, {
      name: DEMO,
      files: [await bundled("people.csv", VERTICES), await bundled("ties.csv", EDGES)],
    });
    return store(signal);
  });
}

export function followPreview() {
  const { files, directed = false, readOptions } = draft;
  const input = [files.map(({ role }) => role), directed, readOptions];
  return preview.follow(input, (signal) => send({ graph: "preview", dryRun: true }, signal));
}

export function load() {
  preview.stop();
  return loading.run(store);
}

/** @param {AbortSignal} signal */
async function store(signal) {
  const loaded = await send({ graph: draft.name }, signal);
  if (draft.name !== session.graph) openGraph(draft.name);
  session.revision++;
  // A model learns from keywords alone.
  draft.index &&= Number(loaded.graph?.keywordCount) > 0;
  if (draft.index) void trainAndIndex(draft.name);
  return loaded;
}

/** @param {Init<LoadHeader>} header @param {AbortSignal} signal */
function send(header, signal) {
  const files = draft.files.toSorted((a, b) => Number(b.role === VERTICES) - Number(a.role === VERTICES));
  draft.sent = 0;
  return upload(
    { ...header, options: { directed: draft.directed }, readOptions: draft.readOptions },
    files,
    signal,
    (share) => {
      draft.sent = share;
      redraw();
    },
  );
}
