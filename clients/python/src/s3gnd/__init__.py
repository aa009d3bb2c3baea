"""Client for S3GND, a gRPC server for exact subgraph similarity search.

Begin with `Client`, or `AsyncClient` under asyncio. The generated stubs and messages are in `s3gnd.v1`.
"""

from s3gnd import errors
from s3gnd._async_client import AsyncClient
from s3gnd._client import Client
from s3gnd._connection import Tls
from s3gnd._matches import Match
from s3gnd._patterns import Example, Pattern
from s3gnd._search import AsyncSearch, Search
from s3gnd._sources import Files, Records
from s3gnd.errors import S3gndError

__all__ = [
    "AsyncClient",
    "AsyncSearch",
    "Client",
    "Example",
    "Files",
    "Match",
    "Pattern",
    "Records",
    "S3gndError",
    "Search",
    "Tls",
    "errors",
]
