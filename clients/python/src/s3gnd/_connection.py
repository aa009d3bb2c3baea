"""What the two clients share of a connection: its credentials and channel settings."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import grpc

Metadata: TypeAlias = tuple[tuple[str, str], ...]

DEFAULT_ADDRESS = "127.0.0.1:50051"
# A longer time stands for none: gRPC overflows on it, and takes the deadline to have passed.
NEVER_SECONDS = 2**31
_CHANNEL_OPTIONS = (
    ("grpc.max_receive_message_length", -1),
    # gRPC's own wait of a second would outlast every retry.
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 5000),
    ("grpc.lb_policy_name", "round_robin"),
    # A call to a frozen server fails once it has been silent for 15 s and then missed a ping.
    ("grpc.keepalive_time_ms", 15_000),
    ("grpc.keepalive_timeout_ms", 15_000),
    ("grpc.http2.ping_timeout_ms", 15_000),
    ("grpc.http2.max_pings_without_data", 0),
)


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


def bearer(token: str | None) -> Metadata:
    token = (token or "").strip()
    if not (token.isascii() and token.isprintable()):
        raise ValueError("a token is one line of printable ASCII")
    return (("authorization", f"Bearer {token}"),) if token else ()


def grpc_timeout(seconds: float | None) -> float | None:
    return None if seconds is None or seconds > NEVER_SECONDS else seconds
