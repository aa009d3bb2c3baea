import networkx
import numpy
import pandas
import pytest
from test_scenarios import FILE, FOLDER

import s3gnd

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
    assert list(client.search("frames", "(score:cobol) -- (b)").to_pandas()) == ["score_", "score", "b"]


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
