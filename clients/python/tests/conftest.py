import asyncio
import inspect
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import grpc
import pytest

import s3gnd


class Blocking:
    """An AsyncClient, or one of its searches, behind the blocking interface, so that one test serves both."""

    def __init__(self, target, runner):
        self._target, self._runner = target, runner

    def __getattr__(self, name):
        attribute = getattr(self._target, "aclose" if name == "close" else name)
        if not callable(attribute):
            return attribute

        def call(*args, **kwargs):
            result = attribute(*args, **kwargs)
            if inspect.iscoroutine(result):
                return self._runner.run(result)
            return Blocking(result, self._runner)

        return call

    def each(self, take):
        async def loop():
            async for match in self._target:
                if (verdict := take(match)) == "close":
                    await self._target.aclose()
                elif verdict:
                    break

        self._runner.run(loop())
        # An abandoned async generator is closed by the next turns of the loop.
        self._runner.run(asyncio.sleep(0.01))


def read(watch):
    """The next delta of either kind of watch."""
    if not isinstance(watch, Blocking):
        return next(watch)
    return watch._runner.run(watch._target.__anext__())


def send_all(client, graph, batches):
    """Sends batches through either client's stream, and gives their responses."""
    if not isinstance(client, Blocking):
        with client.updates(graph) as stream:
            futures = [stream.send(batch) for batch in batches]
        return [future.result() for future in futures]

    async def send():
        async with client._target.updates(graph) as stream:
            futures = [await stream.send(batch) for batch in batches]
        return await asyncio.gather(*futures)

    return client._runner.run(send())


@pytest.fixture
def each():
    """Loops over a search in the manner of its client, and closes it or breaks when `take` returns "close" or true."""

    def loop(search, take):
        if isinstance(search, Blocking):
            return search.each(take)
        for match in search:
            if (verdict := take(match)) == "close":
                search.close()
            elif verdict:
                break

    return loop


@pytest.fixture(params=["blocking", "asyncio"])
def connect(request):
    with asyncio.Runner() as runner, ExitStack() as stack:

        async def inside_the_loop(*args, **kwargs):
            return Blocking(s3gnd.AsyncClient(*args, **kwargs), runner)

        def make(*args, **kwargs):
            if request.param == "blocking":
                client = s3gnd.Client(*args, **kwargs)
            else:
                client = runner.run(inside_the_loop(*args, **kwargs))
            stack.callback(client.close)
            return client

        yield make


@pytest.fixture
def server():
    """The address and TLS files of a real server."""
    if "S3GND_TEST_SERVER" not in os.environ:
        pytest.skip("needs the server that scripts/test-clients starts")
    certs = Path(os.environ["S3GND_TEST_CERTS"])
    tls = s3gnd.Tls(ca=certs / "server.pem", cert=certs / "client.pem", key=certs / "client.key")
    return os.environ["S3GND_TEST_SERVER"], tls


@pytest.fixture
def scripted(connect):
    """Gives a client of a server that answers every RPC with `script(requests, context)`, and that server's calls."""
    with ExitStack() as stack:

        def start(script):
            calls = []

            def behave(requests, context):
                calls.append(dict(context.invocation_metadata()))
                for response in script(requests, context) or ():
                    yield response.SerializeToString()

            class Handler(grpc.GenericRpcHandler):
                def service(self, details):
                    return grpc.stream_stream_rpc_method_handler(behave)

            server = grpc.server(ThreadPoolExecutor(4), [Handler()])
            port = server.add_insecure_port("127.0.0.1:0")
            server.start()
            stack.callback(server.stop, 0)
            start.addresses.append(f"127.0.0.1:{port}")
            return connect(start.addresses[-1], token="secret\n", retries=2), calls

        start.addresses = []
        yield start
