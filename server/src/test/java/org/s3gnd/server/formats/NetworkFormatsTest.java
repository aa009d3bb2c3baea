package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.assertRefused;
import static org.s3gnd.server.formats.Loader.options;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.Reason;

/** GEXF, Pajek and SIF. */
class NetworkFormatsTest {
  static final String GEXF =
      """
      <gexf xmlns="http://gexf.net/1.3" version="1.3"><meta><creator>x</creator></meta>
      <graph defaultedgetype="directed">
        <attributes class="node">
          <attribute id="0" title="tags" type="liststring"/>
          <attribute id="1" title="age" type="integer"><default>3</default></attribute>
        </attributes>
        <nodes>
          <node id="0" label="fir"><attvalues><attvalue for="0" value="p|q"/><attvalue for="1" value="40"/></attvalues><viz:size value="2"/></node>
          <node id="1" label="yew"><attvalues><attvalue for="0" value="[q]"/></attvalues></node>
          <node id="2" label="box"/>
        </nodes>
        <edges>
          <edge id="7" source="0" target="1" weight="2.5" kind="shades"/>
          <edge id="8" source="1" target="2" type="mutual" kind="meets"/>
        </edges>
      </graph></gexf>
      """;

  static final String PAJEK =
      """
      % trees
      *Network wood
      *Vertices 4
      1 "Scots pine" 0.1 0.2 box group "tall"
      2 "yew"
      3 box
      *Arcs :1 "shades"
      1 2 2.5 c Blue w 3
      *Edges :2 "meets"
      2 3
      *Arcslist
      4 1 3
      *Partition sizes
      *Vertices 4
      """;

  static final String SIF = "Scots pine\tshades\tyew\tbox\nyew\tmeets\tbox\nelder\n";

  @Test
  void gexfHasLabelsListsDefaultsDirectionsAndKinds() {
    Loader plain = Loader.of("g", GEXF);
    assertThat(plain.graph()).isEqualTo("box[] fir[p, q] yew[q] box-yew:1.0 fir-yew:2.5");
    assertThat(plain.report().getDirectionIgnored()).isTrue();
    assertThat(List.of(plain.propertiesOf("fir"), plain.propertiesOf("box")))
        .containsExactly(Map.of("age", 40.0), Map.of("age", 3.0));
    assertThat(Loader.directed(options().setTypeColumn("kind")).file("g", GEXF).graph())
        .endsWith("box>yew/meets:1.0 fir>yew/shades:2.5 yew>box/meets:1.0");
  }

  @Test
  void pajekHasUnlistedVerticesArcsEdgesListsAndRelations() {
    Loader load = Loader.directed(options().setTypeColumn("type")).file("g", PAJEK);
    assertThat(load.graph())
        .isEqualTo(
            "4[] Scots pine[tall] box[] yew[] 4>Scots pine:1.0 4>box:1.0 Scots pine>yew/shades:2.5 box>yew/meets:1.0 yew>box/meets:1.0");
    assertThat(load.propertiesOf("Scots pine")).isEqualTo(Map.of("x", 0.1, "y", 0.2));
    assertThat(load.notes()).contains("'*Partition'");
  }

  @Test
  void aPajekMatrixMayHaveTwoModes() {
    assertThat(Loader.of("g", "*Vertices 2\n*Matrix\n0 4\n0 0\n").graph())
        .isEqualTo("1[] 2[] 1-2:4.0");
    assertThat(Loader.of("g", "*Vertices 3 1\n*Matrix\n0 4\n").graph())
        .isEqualTo("1[] 2[] 3[] 1-3:4.0");
  }

  @Test
  void aBrokenPajekFileIsRefusedWithItsLine() {
    assertInvalid(() -> Loader.of("g", "*Vertices 2\n*Edges\n1 3\n"), "line 3", "from 1 to 2");
    assertInvalid(() -> Loader.of("g", "*Vertices 1\n*Matrix\n0 0\n"), "line 3", "more numbers");
    assertRefused(() -> Loader.of("g", "*Vertices 99999999999\n"), Reason.LIMIT_EXCEEDED, "line 1");
  }

  @Test
  void sifHasAnyNumberOfTargetsAndLoneVertices() {
    Loader load = new Loader(options().setTypeColumn("type")).file("g.sif", SIF);
    assertThat(load.graph())
        .isEqualTo(
            "Scots pine[] box[] elder[] yew[] Scots pine-box/shades:1.0 Scots pine-yew/shades:1.0 box-yew/meets:1.0");
    assertThat(load.warnings()).isEmpty();
    assertInvalid(() -> Loader.of("g.sif", "p r q\np q\n"), "line 2", "edge-list");
  }
}
