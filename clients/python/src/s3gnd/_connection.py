"""What the two clients share of a connection: credentials, channel settings and the rule for retries."""

import os
import random
import time
from dataclasses import dataclass
from pathlib import Path

import grpc

from s3gnd import errors

DEFAULT_ADDRESS = "127.0.0.1:50051"
_CHANNEL_OPTIONS = (
    ("grpc.max_receive_message_length", -1),
    # gRPC's own wait of a second would outlast every retry.
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 5000),
)
_FIRST_PAUSE = 0.1
_LONGEST_PAUSE = 2.0


@dataclass(frozen=True, kw_only=True)
class Tls:
    """The PEM files of a TLS connection.

    Attributes:
        ca: The authorities to trust, in place of gRPC's default ones.
        cert: This client's certificate, for a server that asks for one.
        key: The key of `cert`.
    """

    ca: str | os.PathLike[str] | None = None
    cert: str | os.PathLike[str] | None = None
    key: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        if (self.cert is None) != (self.key is None):
            raise ValueError("give both cert and key, or neither")


def blocking_channel(address: str, tls: Tls | bool) -> grpc.Channel:
    if not tls:
        return grpc.insecure_channel(address, _CHANNEL_OPTIONS)
    return grpc.secure_channel(address, _credentials(tls), _CHANNEL_OPTIONS)


def asyncio_channel(address: str, tls: Tls | bool) -> grpc.aio.Channel:
    if not tls:
        return grpc.aio.insecure_channel(address, _CHANNEL_OPTIONS)
    return grpc.aio.secure_channel(address, _credentials(tls), _CHANNEL_OPTIONS)


def _credentials(tls: Tls | bool) -> grpc.ChannelCredentials:
    tls = tls if isinstance(tls, Tls) else Tls()
    ca, key, cert = (None if path is None else Path(path).read_bytes() for path in (tls.ca, tls.key, tls.cert))
    return grpc.ssl_channel_credentials(ca, key, cert)


def bearer(token: str | None) -> tuple[tuple[str, str], ...]:
    token = (token or "").strip()
    if not (token.isascii() and token.isprintable()):
        raise ValueError("a token is one line of printable ASCII")
    return (("authorization", f"Bearer {token}"),) if token else ()


class Attempts:
    """The attempts at one call, which share its deadline."""

    def __init__(self, deadline: float | None, retries: int = 0) -> None:
        self._end = None if deadline is None else time.monotonic() + deadline
        self._retries = retries
        self._pause = _FIRST_PAUSE

    def seconds_left(self) -> float | None:
        return None if self._end is None else self._end - time.monotonic()

    def forbid_retries(self) -> None:
        """Called once a stream has given a message, which another attempt would give again."""
        self._retries = 0

    def pause_after(self, failure: grpc.RpcError) -> float:
        """The seconds to wait before the next attempt. Raises the typed error if there is to be none."""
        error = errors.from_rpc_error(failure)
        pause, left = self._pause * random.uniform(1, 1.5), self.seconds_left()
        transient = isinstance(error, errors.UnavailableError | errors.ServerBusyError)
        if not transient or self._retries <= 0 or (left is not None and left <= pause):
            raise error from None
        self._retries -= 1
        self._pause = min(2 * self._pause, _LONGEST_PAUSE)
        return pause
