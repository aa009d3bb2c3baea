package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.options;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {"edges": [{"source": "a", "target": "b", "weight": 2, "key": 0}],
         "nodes": [{"id": "a", "keywords": ["x"], "size": NaN}, {"id": "b", "keywords": NaN, "age": null}]}""",
        """
        {"nodes": [{"name": "a", "group": "x"}, {"name": "b"}],
         "links": [{"source": 0, "target": 1, "value": 2}]}""",
        """
        {"nodes": [{"name": "a", "group": "x"}, {"name": "b"}],
         "links": [{"source": "a", "target": "b", "value": 2}]}""",
        """
        {"data": {}, "elements": {"nodes": [{"data": {"id": "a", "tags": ["x"]}}, {"data": {"id": "b"}}],
         "edges": [{"data": {"id": "e", "source": "a", "target": "b", "weight": 2}}]}}""",
        """
        {"type": "node", "id": "a", "labels": ["x"], "properties": {"id": 5}}
        {"type": "relationship", "id": "0", "start": {"id": "a"}, "end": {"id": "b"}, "properties": {"weight": 2}}""",
        """
        [{"id": "a", "keywords": ["x"], "links": ["b"]}, {"from": "a", "to": "b", "weight": "2"}]""",
        """
        {"id": "the graph's own", "tags": [[1]], "nodes": [{"id": "a", "keywords": ["x"]}, {"id": "b"}],
         "edges": [{"source": "a", "target": "b", "weight": 2}]}""",
        """
        {"id": "a", "keywords": ["x"], "nodes": ["b"], "links": [{"id": "b"}]}
        {"source": "a", "target": "b", "weight": 2}""",
      })
  void otherProgramsJsonIsRead(String json) {
    assertThat(Loader.of("g.json", json).graph()).isEqualTo("a[x] b[] a-b:2.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"people|[{\"id\": 1}]", "groups|[[1]]"})
  void recordsThatAreNotReadAreNeverSkippedInSilence(String field, String value) {
    String json = "{\"graph\": [], \"%s\": %s, \"edges\": [{\"source\": 1, \"target\": 2}]}";

    assertThat(Loader.of("g.json", json.formatted(field, value)).notes())
        .startsWith("'" + field + "' was skipped");
  }

  @Test
  void namingTheEndsTellsAVertexWithDatesFromAnEdge() {
    String json =
        """
        {"id": "a", "skills": ["x"], "start": 2001, "end": 2005}
        {"from": "a", "to": "b"}""";
    Loader load = new Loader(options().setSourceColumn("from").setTargetColumn("to"));

    assertThat(load.file("g.jsonl", json).graph()).isEqualTo("a[x] b[] a-b:1.0");
  }

  @ParameterizedTest
  @CsvSource({"from, to", "start, end"})
  void anEdgeMayHaveTheKeywordColumnToo(String source, String target) {
    String json =
        """
        {"id": "a", "label": "x"}
        {"id": "e", "%s": "a", "%s": "b", "label": "knows"}"""
            .formatted(source, target);

    assertThat(new Loader(options().addKeywordColumns("label")).file("g.jsonl", json).graph())
        .isEqualTo("a[x] b[] a-b:1.0");
  }

  @Test
  void numbersAndTuplesAreIdsAndAnOptionMayPreferAName() {
    String json =
        """
        {"directed": true, "nodes": [{"id": [0, 1], "name": "a"}, {"id": 7, "name": "b"}],
         "links": [{"source": [0, 1], "target": 7.0}]}""";
    Loader load = Loader.of("g.json", json);
    assertThat(load.graph()).isEqualTo("(0, 1)[] 7[] (0, 1)-7:1.0");
    assertThat(load.report().getDirectionIgnored()).isTrue();
    assertThat(new Loader(options().setIdColumn("name")).file("g.json", json).graph())
        .isEqualTo("a[] b[] a-b:1.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"id\": \"b\",}|not valid JSON",
        "{\"id\": \"b\"|not valid JSON",
        "\"b\"|expected a vertex or an edge",
        "{\"id\": 4, \"source\": \"b\"}|nothing in 'target'",
        "{\"keywords\": []}|no 'id'",
        "{\"source\": \"a\", \"target\": \"c\", \"weight\": NaN}|not a finite number",
      })
  void aBrokenLineIsRefusedWithItsNumber(String line, String cause) {
    String good = "{\"id\": \"a\"}\n{\"source\": \"a\", \"target\": \"b\"}\n";
    assertInvalid(() -> Loader.of("g.jsonl", good + line), "g.jsonl, line 3: ", cause);
  }
}
