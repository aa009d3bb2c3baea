package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertAmbiguous;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.options;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.graph.Graph;

class GmlTest {
  private static Loader gml(String content) {
    return Loader.of("g.gml", content);
  }

  private static String nodes(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "node [ id " + i + " label \"v" + i + "\" ]\n")
        .collect(Collectors.joining());
  }

  @Test
  void igraphsFileHasKeysBeforeTheGraphAndNoLabels() {
    Loader load =
        Loader.of(
            "-",
            """
            Creator "igraph"
            Version 1
            graph
            [
              directed 1 # a comment
              node [ id 7 keywords "1,2" rank NAN ]
              node [ id 9 keywords 3 rank -INF ]
              edge [ source 7 target 9 value 0 ]
            ]
            """);
    assertThat(load.graph()).isEqualTo("7[1, 2] 9[3] 7-9:0.0");
    assertThat(load.report().getDirectionIgnored()).isTrue();
    assertThat(load.report().getPropertyColumnsList()).containsExactly("rank");
  }

  @Test
  void networkxsListsAreNeverSplit() {
    Loader load =
        gml(
            """
            graph [
              node [ id 0 label "a" keywords "x;y" keywords "c#" ]
              node [ id 1 label "b" keywords "_networkx_list_start" keywords "one, two" ]
              node [ id 2 label "c" keywords "[]" ]
              node [ id 3 label "d" keywords NAN ]
            ]
            """);
    assertThat(load.graph()).isEqualTo("a[c#, x;y] b[one, two] c[] d[]");
  }

  @Test
  void stringsMayBeBareOrLongAndHoldEntitiesOrAStrayAmpersand() {
    Loader load =
        gml(
            """
            graph[node[id 0 label bare]node [ id 1 label "two
                lines" ] node [ id 2 label "R&D &amp; Zo&#235; &quot;&eacute;&#x1F600;&no;&#9999999; 日本" ]]
            """);
    assertThat(load.graph()).isEqualTo("R&D & Zoë \"é😀&no;&#9999999; 日本[] bare[] two lines[]");
  }

  @Test
  void repeatedLabelsNeverMergeVertices() {
    String file =
        "graph [ node [ id 0 label \"Al\" ] node [ id 1 label \"Al\" ] edge [ source 0 target 1 ] ]";
    Loader load = gml(file);
    assertThat(load.graph()).isEqualTo("0[] 1[] 0-1:1.0");
    assertThat(load.notes()).contains("'label' is repeated");

    String late = "graph [\n" + nodes(SampledRows.SAMPLE_ROWS) + "node [ id -1 label \"v3\" ] ]";
    assertAmbiguous(() -> gml(late), "line 10002", "--id-column id");
    assertThat(new Loader(options().setIdColumn("id")).file("g.gml", late).build().vertexCount())
        .isEqualTo(10_001);
  }

  @Test
  void edgesMayComeBeforeTheirNodes() {
    String edges = "edge [ source 0 target 1 ]\n".repeat(SampledRows.SAMPLE_ROWS + 1);
    assertThat(gml("graph [" + edges + nodes(2) + "]").graph()).isEqualTo("v0[] v1[] v0-v1:1.0");
  }

  @Test
  void keywordsAndWeightsThatFirstAppearFarDownAreTaken() {
    Graph graph =
        gml("graph ["
                + nodes(SampledRows.SAMPLE_ROWS)
                + "node [ id -1 label \"z\" keywords \"x;y\" ]"
                + "edge [ source 0 target 1 ]".repeat(SampledRows.SAMPLE_ROWS)
                + "edge [ source 0 target -1 weight 4 ] ]")
            .build();
    assertThat(Loader.describe(graph)).contains("z[x, y]", "v0-v1:1.0", "v0-z:4.0");
  }

  @Test
  void anUndeclaredEndIsNeverConfusedWithALabel() {
    String file =
        "graph [ node [ id 0 label \"5\" ] node [ id 1 label \"6\" ] edge [ source 1 target %d ] ]";
    assertAmbiguous(() -> gml(file.replace("%d", "5")), "'5'", "--id-column");
    assertThat(gml(file.replace("%d", "7")).graph()).isEqualTo("5[] 6[] 7[] 6-7:1.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "edge [ source 0 target 1 weight NAN ] ]|'NAN' is not a finite number",
        "edge [ source 0 target 1 weight INF ] ]|'INF' is not a finite number",
        "edge [ source 0 target 1 ] edge [ source 0 ] ]|nothing in 'target'",
        "node [ id 0 label \"other\" ] ]|Give each its own",
        "node [ id 2 label \"open ] ]|never closes",
        "node [ id 2|cut short",
        "node [ id 2 label ] ]|has no value",
        "node [ id 2 label A 1 ] ]|expected a key",
        "] graph [ ]|second graph",
      })
  void aBrokenRecordIsRefusedWithItsLine(String rest, String cause) {
    assertInvalid(() -> gml("graph [\n" + nodes(2) + rest), "g.gml, line 4: ", cause);
  }
}
