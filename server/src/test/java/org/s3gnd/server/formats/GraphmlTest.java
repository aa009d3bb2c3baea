package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertInvalid;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphmlTest {
  private static Loader graphml(String content) {
    return Loader.of("g.graphml", content);
  }

  @Test
  void keysMayLackTheirDomainOrTypeOrGetItWrongOrRepeat() {
    Loader load =
        graphml(
            """

            <?xml version="1.0"?>
            <g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
              <g:key id="d0" attr.name="keywords"><g:default>none</g:default></g:key>
              <g:key id="d1" for="node" attr.name="weight" attr.type="long"><g:default>3</g:default></g:key>
              <g:key id="d2" for="edge" attr.name="weight" attr.type="double"/>
              <g:key id="d2" for="node" attr.name="age"/>
              <g:graph edgedefault="directed">
                <g:edge source="a" target="c"/>
                <g:node id="a"><g:data key="d0">x</g:data><g:data key="d0"><![CDATA[y<z]]></g:data></g:node>
                <g:node id="b"><g:data key="d2">40</g:data></g:node>
                <g:edge source="a" target="b"><g:data key="d1">2</g:data></g:edge>
                <g:edge source="b" target="c"><g:data key="d2">0.5</g:data></g:edge>
              </g:graph>
            </g:graphml>
            """);
    assertThat(load.graph()).isEqualTo("a[x, y<z] b[none] c[] a-b:2.0 a-c:3.0 b-c:0.5");
    assertThat(load.report().getDirectionIgnored()).isTrue();
    assertThat(load.report().getPropertyColumnsList()).contains("age");
  }

  @Test
  void aWeightInAnEdgesTagCountsUnlessItsDataHasOne() {
    Loader load =
        graphml(
            """
            <graphml><graph><edge source="a" target="b" weight="3"/>
            <edge source="a" target="c" weight="3"><data key="weight">4</data></edge></graph></graphml>
            """);

    assertThat(load.graph()).endsWith("a-b:3.0 a-c:4.0");
  }

  @Test
  void yedsLabelsAreInsideTheGraphicsAndItsGroupsAreFlattened() {
    Loader load =
        graphml(
            """
            <graphml><key id="d6" for="node" yfiles.type="nodegraphics"/><graph>
              <node id="n0"><data key="d6"><y:GroupNode><y:NodeLabel>Team</y:NodeLabel></y:GroupNode></data>
                <graph id="n0:">
                  <node id="n0::n0"><data key="d6"><y:ShapeNode>
                    <y:NodeLabel>A<y:LabelModel> <y:Smart/> </y:LabelModel></y:NodeLabel>
                  </y:ShapeNode></data></node>
                </graph>
              </node>
              <node id="n1"><data key="d6"><y:ShapeNode><y:NodeLabel>B</y:NodeLabel></y:ShapeNode></data></node>
              <edge source="n0::n0" target="n1"/>
            </graph></graphml>
            """);
    assertThat(load.graph()).isEqualTo("A[] B[] Team[] A-B:1.0");
    assertThat(load.notes()).contains("flattened");
  }

  @Test
  void serialIdsGiveWayToNamesAndAKeyCalledIdIsJustAnAttribute() {
    Loader load =
        graphml(
            """
            <graphml><key id="v_id" for="node" attr.name="id"/><key id="v_name" for="node" attr.name="name"/><graph>
              <node id="n0"><data key="v_id">1</data><data key="v_name">Al</data><data key="labels">:A:B</data></node>
              <node id="n1"><data key="v_id">0</data><data key="v_name">Bo</data></node>
              <edge source="n0" target="n1"/>
            </graph></graphml>
            """);
    assertThat(load.graph()).isEqualTo("Al[A, B] Bo[] Al-Bo:1.0");
  }

  @Test
  void noExternalEntityOrDtdIsEverRead(@TempDir Path folder) throws IOException {
    Path text = Files.writeString(folder.resolve("text.txt"), "from-the-disk");
    Path dtd =
        Files.writeString(
            folder.resolve("g.dtd"), "<!ATTLIST node id CDATA 'from-the-disk'> <!broken");
    String body =
        "<graphml><graph><node id='a'><data key='keywords'>%s</data></node></graph></graphml>";
    for (String entity : List.of("SYSTEM '" + text.toUri() + "'", "'inline'")) {
      assertInvalid(
          () ->
              graphml(
                  "<!DOCTYPE graphml [<!ENTITY e " + entity + ">]>\n" + body.replace("%s", "&e;")),
          "line 2",
          "never expanded");
    }
    // Reading the DTD, by either road, would fail on its broken end.
    for (String doctype :
        List.of(
            "SYSTEM '" + dtd.toUri() + "'", "[<!ENTITY % p SYSTEM '" + dtd.toUri() + "'> %p;]")) {
      assertThat(graphml("<!DOCTYPE graphml " + doctype + ">" + body.replace("%s", "x")).graph())
          .isEqualTo("a[x]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<node id='b'></graph></graphml>|well-formed",
        "<node id='b'/>|well-formed",
        "<node/></graph></graphml>|no 'id'",
        "<hyperedge/></graph></graphml>|hyperedges",
        "</graph><graph/></graphml>|second graph",
      })
  void aBrokenFileIsRefusedWithItsLine(String rest, String cause) {
    assertInvalid(() -> graphml("<graphml><graph>\n<node id='a'/>\n" + rest), "line 3: ", cause);
  }
}
