import networkx
import numpy
import pandas
import pytest
from test_scenarios import FILE, FOLDER

import s3gnd
from s3gnd.errors import IncompleteSearchWarning, S3gndWarning
from s3gnd.v1.search_service_pb2 import SearchResponse

TEAM = "(dev:java) -3- (ux:design) -2- (rep:sales)"


@pytest.fixture
def client(server, connect):
    address, tls = server
    return connect(address, tls=tls, token=FILE["writeToken"])


def test_frames_go_in_and_come_out(client):
    people, ties = (pandas.read_csv(FOLDER / "files" / name) for name in ("people.csv", "ties.csv"))
    records = s3gnd.Records.from_pandas(people.set_index("id"), ties)
    for _ in range(2):
        assert client.load("frames", records).graph.keyword_count == 4
    assert client.search("frames", TEAM, top_k=2).to_pandas().to_dict("list") == {
        "score": [0, 1],
        "dev": ["ana", "ana"],
        "ux": ["dee", "ben"],
        "rep": ["cai", "cai"],
    }
    with pytest.warns(S3gndWarning) as shown:
        assert list(client.search("frames", "(score:cobol) -- (b)").to_pandas()) == ["score_", "score", "b"]
    assert "cobol" in str(shown[0].message)


def test_numbers_name_the_same_vertex_whatever_their_dtype(client):
    vertices = pandas.DataFrame({"id": [1, 2], "skills": [["a", "b"], None], "level": [7, None]})
    edges = pandas.DataFrame({"source": [1.0], "target": [2.0], "weight": pandas.array([None], "Float64")})
    client.load("numbers", s3gnd.Records.from_pandas(vertices, edges, keywords=["skills", "level"]))
    assert client.search("numbers", "(x:a,b,7) -1- (y)").to_pandas().values.tolist() == [[0, "1", "2"]]


def test_narrow_floats_are_read_as_floats_are():
    pattern = s3gnd.Pattern().vertex("a", numpy.array([7, numpy.nan], "float32"))
    assert pattern.to_proto().vertices[0].keywords == ["7"]


def test_attribute_names_may_come_from_an_iterator(client):
    club = networkx.karate_club_graph()
    assert s3gnd.Pattern.from_networkx(club, keywords=iter(["club"])).to_proto().vertices[0].keywords == ["Mr. Hi"]
    records = s3gnd.Records.from_networkx(club, keywords=iter(["club"]))
    assert [client.load("karate", records).graph.keyword_count for _ in range(2)] == [2, 2]


def test_networkx_graphs_are_data_and_patterns(client):
    club = networkx.karate_club_graph()
    client.load("karate", s3gnd.Records.from_networkx(club, keywords="club", weight=None))
    triangles = sum(networkx.triangles(club).values()) // 3
    assert client.count("karate", networkx.complete_graph(3), distinct=True).count == triangles

    pattern = networkx.Graph([("hi", "other", {"weight": 5, "required": True})])
    pattern.add_node("hi", pin=0)
    pattern.add_node("other", keywords=["Officer"])
    across = [str(node) for node in club[0] if club.nodes[node]["club"] == "Officer"]
    assert list(client.search("karate", pattern, threshold=5).to_pandas()["other"]) == across != []


def test_what_cannot_be_read_is_named(client):
    edges = pandas.DataFrame({"source": ["a", None], "target": ["b", "c"]})
    with pytest.raises(ValueError, match="edge record 2"):
        client.load("bad", s3gnd.Records.from_pandas(edges=edges))
    with pytest.raises(ValueError, match="no column 'calls'"):
        s3gnd.Records.from_pandas(edges=edges, weight="calls")
    with pytest.raises(ValueError, match="both have the id '1'"):
        client.load("bad", networkx.Graph([(1, "1")]))
    with pytest.raises(ValueError, match="no node has the attribute 'skills'"):
        client.load("bad", s3gnd.Records.from_networkx(networkx.path_graph(2), keywords="skills"))
    with pytest.raises(s3gnd.errors.GraphNotFoundError):
        client.info("bad")


def test_a_partial_frame_says_so(scripted):
    summary = {"stop_reason": "STOP_REASON_TIMEOUT", "lower_bound": 2, "warnings": ["no cobol"]}
    client, _ = scripted(lambda requests, _: list(requests) and [SearchResponse(summary=summary)])
    with pytest.warns(S3gndWarning) as shown:
        frame = client.search("g", "(a)").to_pandas()
    assert [(each.category, str(each.message)[-8:]) for each in shown] == [
        (IncompleteSearchWarning, "below 2."),
        (S3gndWarning, "no cobol"),
    ]
    assert frame.attrs == {"complete": False, "warnings": ["no cobol"], "lower_bound": 2}


def test_a_digraph_keeps_its_direction_or_says_that_it_did_not(client, recwarn):
    graph = networkx.gnp_random_graph(12, 0.3, seed=1, directed=True)
    loop = networkx.DiGraph([("a", "b"), ("b", "c"), ("a", "c")])
    expected = list(networkx.isomorphism.DiGraphMatcher(graph, loop).subgraph_monomorphisms_iter())
    for directed, said in ((None, 1), (False, 0), (True, 0)):
        recwarn.clear()
        client.load("arrows", graph, directed=directed)
        assert sum("direct" in str(each.message) for each in recwarn) == said
    assert client.count("arrows", loop).count == len(expected) > 0


@pytest.mark.parametrize("kind", ["kind", "key"])
def test_a_multidigraph_goes_in_and_comes_back(client, kind):
    graph = networkx.MultiDiGraph()
    graph.add_node("ana", keywords=["java"], commits=30, badge=10**18 + 1, active=True, position=(1, 2))
    graph.add_node("ben", keywords=["design"])
    edges = [("ana", "ben", "asks", 1), ("ana", "ben", "reviews", 4), ("ben", "ana", "asks", 2)]
    graph.add_edges_from((a, b, key, {"kind": key, "weight": weight}) for a, b, key, weight in edges)
    client.load("multi", s3gnd.Records.from_networkx(graph, type=kind), directed=True)

    pattern = networkx.MultiDiGraph([("x", "y", {"types": "reviews"}), ("y", "x", {"types": "asks"})])
    pattern.add_node("x", conditions=[("commits", ">", 9)])
    [found] = client.search("multi", pattern, threshold=0).to_networkx()
    assert type(found) is networkx.MultiDiGraph
    assert sorted(found.edges(keys=True, data="weight")) == edges
    properties = {"commits": 30, "badge": "1000000000000000001", "active": "true"}
    assert found.nodes["ana"] == {"role": "x", "keywords": ["java"], **properties}


def test_frames_carry_types_and_properties(client):
    people = pandas.DataFrame({"id": ["a", "b"], "keywords": "k", "since": pandas.to_datetime(["2020-01-02", None])})
    ties = pandas.DataFrame({"source": "a", "target": "b", "kind": ["asks", None], "weight": [1, 5]})
    client.load("frames", s3gnd.Records.from_pandas(people, ties, type="kind"))
    search = client.search("frames", '(x) -[:asks]- (y) WHERE x.since < "2021"', strongest=True, properties=True)
    assert search.to_pandas().to_dict("records") == [
        {"score": 0, "x": "a", "y": "b", "strength": 1, "x.since": "2020-01-02T00:00:00"}
    ]
