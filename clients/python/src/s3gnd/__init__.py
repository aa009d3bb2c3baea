"""Client for S3GND, a gRPC server for exact subgraph similarity search.

Begin with `Client`, or `AsyncClient` under asyncio. The generated stubs and messages are in `s3gnd.v1`.
"""

from s3gnd import errors
from s3gnd._async_client import AsyncClient
from s3gnd._batch import Batch
from s3gnd._client import Client
from s3gnd._connection import Tls
from s3gnd._matches import Match
from s3gnd._patterns import Example, Pattern
from s3gnd._records import Edge, Vertex
from s3gnd._search import AsyncSearch, Search, Tally
from s3gnd._sources import Files, Records
from s3gnd._updates import AsyncUpdateStream, UpdateStream
from s3gnd._watch import AsyncWatch, Delta, Event, Watch
from s3gnd.errors import S3gndError

__all__ = [
    "AsyncClient",
    "AsyncSearch",
    "AsyncUpdateStream",
    "AsyncWatch",
    "Batch",
    "Client",
    "Delta",
    "Edge",
    "Event",
    "Example",
    "Files",
    "Match",
    "Pattern",
    "Records",
    "S3gndError",
    "Search",
    "Tally",
    "Tls",
    "UpdateStream",
    "Vertex",
    "Watch",
    "errors",
]
