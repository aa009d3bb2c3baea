package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.options;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.v1.LoadOptions;

/** Direction, edge types and properties. */
class DetailsTest {
  private static final String BOTH_WAYS = "source,target,kind\np,q,mails\nq,p,mails\np,q,calls\n";

  @Test
  void directionAndTypesAreKeptOnRequestAlone() {
    assertThat(Loader.directed(options().setTypeColumn("kind")).edges(BOTH_WAYS).graph())
        .endsWith("p>q/calls:1.0 p>q/mails:1.0 q>p/mails:1.0");
    Loader plain = new Loader().edges(BOTH_WAYS);
    assertThat(plain.graph()).isEqualTo("p[] q[] p-q:1.0");
    assertThat(plain.notes()).contains("--type-column kind");
    assertInvalid(
        () -> new Loader(options().setTypeColumn("sort")).edges(BOTH_WAYS),
        "--type-column",
        "'sort'");
  }

  @Test
  void aLoadThatDropsDirectionSaysSo() {
    assertThat(new Loader().edges(BOTH_WAYS).warnings()).contains("--directed");
    assertThat(new Loader().edges("source,target\np,q\np,q\n").warnings()).isEmpty();
    assertThat(new Loader().edges("pre,post\np,q\n").report().getDirectionIgnored()).isTrue();
    assertThat(Loader.directed(options()).edges("pre,post\np,q\n").report().getDirectionIgnored())
        .isFalse();
  }

  @Test
  void anUndirectedEdgeAmongDirectedOnesRunsBothWays() {
    assertThat(
            Loader.directed(options())
                .edges("Source,Target,Type\np,q,Directed\nq,r,Undirected\n")
                .graph())
        .endsWith("[] p>q:1.0 q>r:1.0 r>q:1.0");
  }

  @Test
  void aColumnHoldsNumbersUnlessOneOfThemIsACode() {
    Loader load =
        new Loader()
            .vertices(
                """
        id;keywords;age;zip;badge;rate;code:string;nick
        p;;41;007;123456789012345678;2,5;12;1984
        q;;NA;90210;5;-1;;Quill
        r;;7;;;;;Reed
        """);
    assertThat(load.propertiesOf("p"))
        .isEqualTo(
            Map.of(
                "age",
                41.0,
                "zip",
                "007",
                "badge",
                "123456789012345678",
                "rate",
                2.5,
                "code",
                "12",
                "nick",
                "1984"));
    assertThat(load.propertiesOf("q"))
        .isEqualTo(Map.of("zip", "90210", "badge", "5", "rate", -1.0, "nick", "Quill"));
    assertThat(load.report().getPropertyColumnsList())
        .containsExactly("age", "zip", "badge", "rate", "code", "nick");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"id\": \"p\", \"keywords\": [], \"n\": 12, \"t\": \"12\", \"long\": 123456789012345678, \"list\": [1]}",
        "graph [ node [ id 0 label \"p\" n 12 t \"12\" long 123456789012345678 graphics [ x 1 ] ] ]",
        """
        <graphml><key id="n" attr.type="int"/><key id="t" attr.type="string"/><key id="long" attr.type="long"/><graph>
        <node id="p"><data key="n">12</data><data key="t">12</data><data key="long">123456789012345678</data></node></graph></graphml>"""
      })
  void aFormatThatStatesKindsIsBelieved(String file) {
    assertThat(Loader.of("g", file).propertiesOf("p"))
        .isEqualTo(Map.of("n", 12.0, "t", "12", "long", "123456789012345678"));
  }

  @Test
  void propertiesCanBeLeftOut() {
    Loader load =
        new Loader(
                options(),
                ReadLimits.defaults(),
                LoadOptions.newBuilder().setNoProperties(true).build())
            .vertices("id,tags,age\np,x,4\n");
    assertThat(load.propertiesOf("p")).isEmpty();
    assertThat(load.report().getUnusedColumnsList()).containsExactly("age");
  }
}
