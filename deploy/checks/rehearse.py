"""Takes the commands and settings out of the files of deploy/, and runs them on loopback."""

import http.client
import json
import re
import secrets
import shlex
import shutil
import subprocess
import sys
import tempfile
import traceback
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import yaml
from dockerfile_parse import DockerfileParser  # type: ignore[import-untyped]
from sandbox import DEPLOY, Image, Process, Server, expect

CHECKOUT = DEPLOY.parent
NOT_ALLOWED = 5
TOKENS = {"read": secrets.token_hex(16), "write": secrets.token_hex(16)}
IMAGE = Image.of(DEPLOY / "Dockerfile")
CLUSTER = [
    resource
    for manifest in sorted((DEPLOY / "kubernetes").glob("*.yaml"))
    for resource in yaml.safe_load_all(manifest.read_text())
]


@dataclass(frozen=True)
class Rehearsal:
    home: Path
    scratch: Path
    addresses: dict[str, str] = field(default_factory=dict)
    """For each Service's name and port, the server that plays it."""

    def folder(self, name: str) -> Path:
        path = self.scratch / name
        path.mkdir(exist_ok=True)
        return path

    def client(self, server: Server, token: str, *args: str) -> Process:
        argv = ["/opt/s3gnd/s3gnd", *args, "--server", server.address]
        return Process(self.home, argv, {"S3GND_TOKEN": TOKENS[token]} if token else {}, {})

    def the_files_agree_with_each_other_and_with_the_program(self) -> None:
        cuda = Image.of(DEPLOY / "Dockerfile.cuda")
        expect(replace(cuda, env=IMAGE.env) == IMAGE, "the two images run differently")
        expect(IMAGE.env.items() <= cuda.env.items(), "the CUDA image lacks a setting of the other")
        expect(not re.match("0|root", IMAGE.user), "the image runs as root")
        usage = Process(self.home, ["/opt/s3gnd/s3gnd", "serve", "--help"], {}, {}).run()
        known = {flag.upper().replace("-", "_") for flag in re.findall(r"--([a-z-]+)", usage)}
        known |= {"READ_TOKEN", "WRITE_TOKEN", "TOKEN", "SERVER", "JAVA_OPTS"}
        version = re.findall(r"<version>(.+?)</version>", (CHECKOUT / "pom.xml").read_text())[0]
        for pattern in ["Dockerfile*", "*.yaml", "kubernetes/*", "systemd/*"]:
            for file in DEPLOY.glob(pattern):
                text = re.sub(r"#.*", "", file.read_text())
                unknown = set(re.findall(r"S3GND_(\w+)", text)) - known
                expect(not unknown, f"{file.name} sets {unknown}, which s3gnd does not read")
                tags = set(re.findall(r"image: (\S+)", text))
                expect(
                    tags <= {f"s3gnd:{version}", f"s3gnd:{version}-cuda"},
                    f"{file.name} names {tags}, but this is version {version}",
                )

    def compose_serves_with_a_token_and_metrics_and_turns_healthy(self) -> None:
        service = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]["s3gnd"]
        env = dict(IMAGE.env) | {
            name: re.sub(r"\$\{S3GND_WRITE_TOKEN.*\}", TOKENS["write"], value)
            for name, value in service["environment"].items()
            if value is not None
        }
        volumes = [volume.split(":") for volume in service["volumes"]]
        mounts = {path: self.folder("compose-" + name) for name, path in volumes}
        container = Process(self.home, [*IMAGE.entrypoint, *IMAGE.command], env, mounts)
        with container.serving() as server:
            port = {"S3GND_PORT": server.address.split(":")[1]}
            health_check = replace(container, argv=IMAGE.health_check, env=env | port)
            health_check.run()
            self.client(server, "", "list").run(NOT_ALLOWED)
            metrics = http.client.HTTPConnection("127.0.0.1", int(server.metrics_port), timeout=30)
            metrics.request("GET", "/metrics")
            expect(b"s3gnd_" in metrics.getresponse().read(), "/metrics has no metric of s3gnd")
            metrics.close()
        health_check.run(exit_code=1)

    def the_systemd_unit_is_valid_and_serves(self) -> None:
        unit = (DEPLOY / "systemd/s3gnd.service").read_text()
        installed = self.scratch / "s3gnd.service"
        installed.write_text(unit.replace("/opt/s3gnd", str(self.home)))
        # It exits with 0 on a setting that it does not know, so any word of the unit is a failure.
        verify = ["systemd-analyze", "verify", str(installed)]
        verdict = subprocess.run(verify, capture_output=True, text=True, check=False)
        expect(verdict.returncode == 0 and "s3gnd" not in verdict.stderr, verdict.stderr)

        def values(key: str) -> list[str]:
            return re.findall(rf"^{key}=(.*)", unit, flags=re.MULTILINE)

        mounts = {
            f"{parent}/{name}": self.folder(key)
            for key, parent in [("StateDirectory", "/var/lib"), ("CacheDirectory", "/var/cache")]
            for name in values(key)
        }
        env = dict(setting.split("=", 1) for setting in values("Environment"))
        with Process(self.home, shlex.split(values("ExecStart")[0]), env, mounts).serving() as server:
            self.client(server, "", "list").run()

    def replicas_serve_the_snapshot_of_what_the_job_trained(self) -> None:
        people, ties = (str(CHECKOUT / "examples/team" / name) for name in ["people.csv", "ties.csv"])
        query = ["query", "team", "--file", str(CHECKOUT / "examples/team/query.json")]

        def answers(server: Server, *flags: str) -> list[str]:
            lines = self.client(server, "read", *query, "--format", "jsonl", *flags).run()
            return sorted(str(row["score"]) for row in map(json.loads, lines.splitlines()) if "score" in row)

        with self.container("StatefulSet", "s3gnd-writer").serving() as writer:
            self.play("s3gnd-writer", "StatefulSet", writer)
            load = ["load", "team", "--vertices", people, "--edges", ties, "--no-index"]
            self.client(writer, "write", *load).run()
            expected = answers(writer)
            expect(expected, "the example query has no answers")
            self.container("Job", "s3gnd-train").run()
            self.container("Job", "s3gnd-snapshot").run()
        for _ in ["a pod's start", "its restart"]:
            self.container("Deployment", "s3gnd-replicas", "initContainers").run()
        with self.container("Deployment", "s3gnd-replicas").serving() as replica:
            self.play("s3gnd-replicas", "Deployment", replica)
            expect(answers(replica, "--path", "tree") == expected, "the replica answers otherwise")
            self.client(replica, "read", "drop", "team").run(NOT_ALLOWED)

    def play(self, name: str, kind: str, server: Server) -> None:
        """Lets the server stand for a Service, which must select its pod and the port that is probed."""
        service = resource("Service", name)["spec"]
        pod = resource(kind, name)["spec"]["template"]
        port = service["ports"][0]["port"]
        expect(service["selector"] == pod["metadata"]["labels"], f"{name} selects other pods")
        for probe in ["startupProbe", "readinessProbe", "livenessProbe"]:
            probed = pod["spec"]["containers"][0][probe]["grpc"]["port"]
            expect(probed == port == int(IMAGE.env["S3GND_PORT"]), f"{name}: wrong port in {probe}")
        self.addresses[f"{name}:{port}"] = server.address

    def container(self, kind: str, name: str, group: str = "containers") -> Process:
        workload = resource(kind, name)["spec"]
        pod = workload["template"]["spec"]
        container = pod[group][0]
        env = dict(IMAGE.env) | {
            entry["name"]: entry.get("value") or TOKENS[entry["valueFrom"]["secretKeyRef"]["key"]]
            for entry in container["env"]
        }
        volumes = {volume["name"]: self.volume(name, volume) for volume in pod["volumes"]}
        for claim in workload.get("volumeClaimTemplates", []):
            volumes[claim["metadata"]["name"]] = self.folder(f"{name}-{claim['metadata']['name']}")
        argv = container.get("command") or [*IMAGE.entrypoint, *container.get("args", IMAGE.command)]
        return Process(
            self.home,
            [re.sub(r"\$\((\w+)\)", lambda variable: env[variable[1]], word) for word in argv],
            env,
            {mount["mountPath"]: volumes[mount["name"]] for mount in container["volumeMounts"]},
            self.addresses | {"--device cuda": "--device cpu"},
        )

    def volume(self, owner: str, volume: dict[str, Any]) -> Path:
        if "persistentVolumeClaim" in volume:
            claim = resource("PersistentVolumeClaim", volume["persistentVolumeClaim"]["claimName"])
            return self.folder(claim["metadata"]["name"])
        folder = self.folder(f"{owner}-{volume['name']}")
        if "secret" in volume:
            for item in volume["secret"].get("items", [{"key": key, "path": key} for key in TOKENS]):
                (folder / item["path"]).write_text(TOKENS[item["key"]])
        return folder


def resource(kind: str, name: str) -> Any:
    return next(r for r in CLUSTER if r["kind"] == kind and r["metadata"]["name"] == name)


def build_image(scratch: Path) -> Path:
    """Runs the RUN commands of the Dockerfile's build stage, and gives what stands for /opt/s3gnd."""
    source, home = scratch / "src", scratch / "opt"
    for kept in re.findall(r"^!(.*)", (CHECKOUT / ".dockerignore").read_text(), flags=re.MULTILINE):
        for path in CHECKOUT.glob(kept):
            copy = source / path.relative_to(CHECKOUT)
            copy.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                shutil.copytree(path, copy)
            else:
                shutil.copy2(path, copy)
    with (DEPLOY / "Dockerfile").open("rb") as file:
        steps = DockerfileParser(fileobj=file).structure
    last_stage = max(i for i, step in enumerate(steps) if step["instruction"] == "FROM")
    for step in steps[:last_stage]:
        if step["instruction"] == "RUN":
            command = re.sub(r"^--mount=\S+", "", step["value"]).replace("/opt/s3gnd", str(home))
            subprocess.run(["sh", "-ec", command], cwd=source, check=True)
    return home


def main() -> int:
    if sys.argv[1:] not in ([], ["--build"]):
        sys.exit("usage: deploy/check [--build]")
    with tempfile.TemporaryDirectory() as folder:
        home = build_image(Path(folder)) if sys.argv[1:] else CHECKOUT
        # The launcher builds a stale checkout, for which it needs the caller's whole environment.
        subprocess.run([home / "s3gnd", "--version"], check=True)
        rehearsal = Rehearsal(home, Path(folder))
        scenes = [
            rehearsal.replicas_serve_the_snapshot_of_what_the_job_trained,
            rehearsal.the_files_agree_with_each_other_and_with_the_program,
            rehearsal.compose_serves_with_a_token_and_metrics_and_turns_healthy,
            rehearsal.the_systemd_unit_is_valid_and_serves,
        ]
        with ThreadPoolExecutor(max_workers=2) as pool:
            failures = [future.exception() for future in [pool.submit(scene) for scene in scenes]]
    for scene, failure in zip(scenes, failures, strict=True):
        print("FAILED" if failure else "ok    ", scene.__name__.replace("_", " "))
        if failure:
            traceback.print_exception(failure)
    print(f"deploy: {failures.count(None)} passed, {len(scenes) - failures.count(None)} failed")
    return 1 if any(failures) else 0


if __name__ == "__main__":
    sys.exit(main())
