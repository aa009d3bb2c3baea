"""Runs a container's or a unit's command as a plain process, with its paths and ports moved."""

import json
import os
import re
import socket
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from dockerfile_parse import DockerfileParser  # type: ignore[import-untyped]

DEPLOY = Path(__file__).resolve().parents[1]
TIME_LIMIT_SECONDS = 300

# A path under one of these that no volume provides becomes one that cannot be used.
MOVED_PATHS = re.compile(r"/(?:var/lib/s3gnd|var/cache/s3gnd|etc/s3gnd/tokens|snapshots)\b")


def expect(condition: object, message: str) -> None:
    if not condition:
        raise AssertionError(message)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@dataclass(frozen=True)
class Image:
    """What a Dockerfile's last stage says about running."""

    env: Mapping[str, str]
    user: str
    entrypoint: Sequence[str]
    command: Sequence[str]
    health_check: Sequence[str]

    @staticmethod
    def of(dockerfile: Path) -> "Image":
        with dockerfile.open("rb") as file:
            parser = DockerfileParser(fileobj=file, env_replace=False)
            last = {step["instruction"]: step["value"] for step in parser.structure}
            env = dict(parser.envs)
        return Image(
            env=env,
            user=last["USER"],
            entrypoint=json.loads(last["ENTRYPOINT"]),
            command=json.loads(last["CMD"]),
            health_check=json.loads(last["HEALTHCHECK"].split("CMD", 1)[1]),
        )


@dataclass(frozen=True)
class Process:
    """A command with its environment and volumes."""

    home: Path
    """The directory that stands for /opt/s3gnd."""
    argv: Sequence[str]
    env: Mapping[str, str]
    mounts: Mapping[str, Path]
    swaps: Mapping[str, str] = field(default_factory=dict)
    """Other text to replace, such as a Service's address."""

    def _local(self, text: str) -> str:
        text = MOVED_PATHS.sub(lambda path: str(self.mounts.get(path[0], "/dev/null/absent")), text)
        for old, new in {"/opt/s3gnd": str(self.home), "0.0.0.0": "127.0.0.1", **self.swaps}.items():
            text = text.replace(old, new)
        return text

    def _start(self, log: int, **settings: str) -> "subprocess.Popen[str]":
        env = {name: self._local(value) for name, value in self.env.items()}
        env["PATH"] = re.sub(r"\$\{?PATH\}?", os.environ["PATH"], env.get("PATH", "$PATH"))
        env |= {name: os.environ[name] for name in ["JAVA_HOME"] if name in os.environ}
        env["S3GND_JAVA_OPTS"] = "-Xmx1g -XX:TieredStopAtLevel=1"
        argv = [self._local(word) for word in self.argv]
        return subprocess.Popen(argv, env=env | settings, cwd="/", stdout=subprocess.PIPE, stderr=log, text=True)

    def run(self, exit_code: int = 0) -> str:
        """Gives what it printed, on both streams."""
        with self._start(subprocess.STDOUT) as process, _time_limit(process):
            output = process.communicate()[0]
        expect(
            process.returncode == exit_code,
            f"{self.argv} exited with {process.returncode}, not {exit_code}:\n{output}",
        )
        return output

    @contextmanager
    def serving(self) -> Iterator["Server"]:
        """Starts a server on free ports. Afterwards it must stop on SIGTERM, with exit code 0."""
        metrics = {"S3GND_METRICS_PORT": str(free_port())} if "S3GND_METRICS_PORT" in self.env else {}
        with (
            tempfile.TemporaryFile("w+") as log,
            self._start(log.fileno(), S3GND_PORT="0", **metrics) as process,
            _time_limit(process),
        ):
            try:
                line = process.stdout.readline() if process.stdout else ""
                if not line.startswith("listening on 127.0.0.1:"):
                    log.seek(0)
                    raise AssertionError(f"{self.argv} did not start:\n{line}{log.read()}")
                yield Server(line.split()[-1], metrics.get("S3GND_METRICS_PORT", ""))
            finally:
                process.terminate()
                process.wait()
        expect(process.returncode == 0, f"{self.argv} exited with {process.returncode} on SIGTERM")


@dataclass(frozen=True)
class Server:
    address: str
    metrics_port: str


@contextmanager
def _time_limit(process: "subprocess.Popen[str]") -> Iterator[None]:
    timer = threading.Timer(TIME_LIMIT_SECONDS, process.kill)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
