// Real `s3gnd` processes on loopback, with their files in one temporary folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../../..", import.meta.url));
export const LAUNCHER = process.env.WORKBENCH_LAUNCHER ?? join(ROOT, "s3gnd");
export const TOKENS = { read: "the-token-that-may-only-read", write: "the-token-that-may-also-write" };

export const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("S3GND_"))),
  S3GND_JAVA_OPTS: "-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
};

export class Processes {
  folder = mkdtempSync(join(tmpdir(), "s3gnd-workbench-"));
  /** @type {(() => Promise<unknown>)[]} */
  #stops = [];

  /** @param {string} name @param {string} text */
  write(name, text) {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  /** Starts a command that goes on running, and waits for its first line. @param {string[]} words */
  async start(...words) {
    const child = spawn(LAUNCHER, words, { env: ENVIRONMENT, cwd: this.folder });
    let log = "";
    child.stderr.on("data", (text) => (log += text));
    const exit = once(child, "exit");
    const stop = () => (child.kill("SIGKILL"), exit);
    this.#stops.push(stop);
    for await (const line of createInterface(child.stdout)) return { line, stop, log: () => log };
    throw new Error(`s3gnd ${words.join(" ")} ended: ${log}`);
  }

  /** A server that wants tokens. */
  async serve() {
    const { line, log } = await this.start(
      ...["serve", "--port", "0", "--metrics-port", "0", "--data", "served"],
      ...["--read-token-file", this.write("read.token", TOKENS.read)],
      ...["--write-token-file", this.write("write.token", TOKENS.write)],
    );
    const runningSearches = async () => {
      const metrics = await fetch(`http://${/"metrics","address":"([^"]+)"/.exec(log())?.[1]}/metrics`);
      return Number(/^s3gnd_running\{kind="search"\} (.+)/m.exec(await metrics.text())?.[1]);
    };
    return { address: line.replace("listening on ", ""), runningSearches };
  }

  /** @param {string[]} flags */
  async workbench(...flags) {
    const { line: address, stop } = await this.start("ui", "--port", "0", ...flags);
    /** Calls the relay as the page does, to set a test up. @param {string} name @param {string} body */
    const call = async (name, body) => {
      const headers = { Authorization: `Bearer ${address.split("key=")[1]}` };
      const reply = await (await fetch(new URL(`/rpc/${name}`, address), { method: "POST", headers, body })).text();
      if (!reply.endsWith('{"status":{}}\n')) throw new Error(`${name} failed: ${reply}`);
    };
    /** @param {Init<LoadHeader>} header @param {string} vertices @param {string} edges */
    const load = (header, vertices, edges) => {
      const file = (/** @type {string} */ role, /** @type {string} */ text) =>
        `${Buffer.byteLength(text)}\n{"name": "${role}.csv", "role": "FILE_ROLE_${role}"}\n${text}`;
      return call("LoadGraph", `${JSON.stringify(header)}\n${file("VERTICES", vertices)}${file("EDGES", edges)}\n`);
    };
    return { address, stop, call, load };
  }

  async close() {
    await Promise.all(this.#stops.map((stop) => stop()));
    rmSync(this.folder, { recursive: true });
  }
}
