package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.options;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.v1.FileRole;

class JoinTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,title,group~7,fir,p~8,yew,q~9,box,p|fir,yew~yew,box|joined on it",
        "serial,name,group~70,fir,p~80,yew,q~90,box,p|fir,yew~yew,box|",
        "code,label~fir,p~yew,q~box,p~fir,p|fir,yew~yew,box|joined on it",
        "name,group~fir,p~yew,q~box,p|0,1~1,2|counted from 0",
        "name,group~fir,p~yew,q~box,p|1,2~2,3|counted from 1",
        "name,height,group~fir,30,p~yew,12,q~box,5,p|0.0,1.0~1.0,2.0|counted from 0",
      })
  void edgesFindTheirVerticesByWhicheverColumnOrPositionTheyUse(
      String vertices, String edges, @Nullable String note) {
    Loader load =
        new Loader()
            .vertices(vertices.replace('~', '\n'))
            .edges("from,to\n" + edges.replace('~', '\n'));
    assertThat(load.graph()).isEqualTo("box[p] fir[p] yew[q] box-yew:1.0 fir-yew:1.0");
    assertThat(load.notes()).contains(Objects.toString(note, ""));
    assertThat(load.warnings()).isEmpty();
  }

  @Test
  void theJoinLooksPastTheSampleAndTheOtherIdBecomesAProperty() {
    int count = 2 * SampledRows.SAMPLE_ROWS;
    String vertices =
        IntStream.range(0, count)
            .mapToObj(i -> (3 * i + 1) + ",k" + i % 3 + "," + i + "\n")
            .collect(Collectors.joining("", "id,keywords,rank\n", ""));
    Loader load = new Loader().vertices(vertices).edges("from,to\n19998,19999\n19999,15000\n");
    assertThat(load.build().vertexCount()).isEqualTo(count);
    assertThat(load.propertiesOf("15000")).isEqualTo(Map.of("id", 45001.0));
    assertThat(load.report().getReadOptions().getSourceColumn()).isEqualTo("from");
  }

  @Test
  void aTableThatWaitsForEdgesLoadsWithoutThem() {
    assertThat(new Loader().vertices("id,name,tags\n1,fir,p\n2,yew,q\n").graph())
        .isEqualTo("1[p] 2[q]");
  }

  @Test
  void aNamedIdKeepsItsPlaceWhileAnotherColumnJoins() {
    Loader load =
        new Loader(options().setIdColumn("title"))
            .vertices("sku,title\nk1,fir\nk2,yew\n")
            .edges("from,to\nk1,k2\n");
    assertThat(load.graph()).isEqualTo("fir[] yew[] fir-yew:1.0");
  }

  @Test
  void linksMayGivePositionsAlthoughNodesHaveIds() {
    String json =
        "{\"nodes\": [{\"id\": 1}, {\"id\": 2}, {\"id\": 3}], \"links\": [{\"source\": 0, \"target\": 2}]}";
    assertThat(Loader.of("g.json", json).graph()).isEqualTo("1[] 2[] 3[] 1-3:1.0");
  }

  @Test
  void aLineOfWordsIsOneNameIfTheEdgesUseItWhole() {
    byte[] trees = "Scots pine\nSea buckthorn\nyew\n".getBytes(UTF_8);
    Loader load =
        new Loader()
            .file("trees.txt", FileRole.FILE_ROLE_VERTICES, trees)
            .edges("from,to\nScots pine,Sea buckthorn\n");
    assertThat(load.graph())
        .isEqualTo("Scots pine[] Sea buckthorn[] yew[] Scots pine-Sea buckthorn:1.0");
  }

  @Test
  void manyStraysAreWarnedOfAndAFewGetNearSpellings() {
    String vertices = "id,keywords\nlarch,p\nrowan,q\nhazel,p\n007,q\n";
    assertThat(new Loader().vertices(vertices).edges("from,to\nlarch,x1\nx2,x3\n").warnings())
        .contains("3 of the 4 ends", "--id-column");
    assertThat(
            new Loader()
                .vertices(vertices)
                .edges("from,to\nlarch,Rowan\nhazel,7\nrowan,lrach\n")
                .warnings())
        .contains(
            "'Rowan' meant to be 'rowan'", "'7' meant to be '007'", "'lrach' meant to be 'larch'");
    assertThat(
            new Loader()
                .vertices(vertices)
                .edges("from,to\nlarch,rowan\nhazel,spruce\n")
                .warnings())
        .isEmpty();
  }

  @Test
  void twoSetsOfIdsStayApartWhereTheyOverlap() {
    assertThat(Loader.of("out.x", "% bip positive\n1 1 4\n2 1 6\n").graph())
        .isEqualTo("left:1[] left:2[] right:1[] left:1-right:1:4.0 left:2-right:1:6.0");
    String header = ":START_ID(Bee),:END_ID(Tree)\n";
    assertThat(
            new Loader()
                .vertices(":ID(Bee),:LABEL\n5,B\n")
                .vertices(":ID(Tree),:LABEL\n5,T\n")
                .edges(header + "5,5\n")
                .graph())
        .isEqualTo("Bee:5[B] Tree:5[T] Bee:5-Tree:5:1.0");
    assertThat(new Loader().edges(header + "b,t\n").graph()).isEqualTo("b[] t[] b-t:1.0");
    assertThat(
            new Loader().edges(header + "b,t\n".repeat(SampledRows.SAMPLE_ROWS) + "b,b\n").graph())
        .endsWith("Tree:b-b:1.0 b-t:1.0");
  }

  @Test
  void floatsThatAreWholeNumbersAreIdsUnlessASpreadsheetRoundedThem() {
    assertThat(new Loader().edges("from,to\n1e+05,4.000000000000000000e+00\n100000,5.00\n").graph())
        .isEqualTo("100000[] 4[] 5[] 100000-4:1.0 100000-5:1.0");
    assertInvalid(
        () -> new Loader().edges("from,to\n3,4\n9.87654E+14,3\n"),
        "line 3",
        "'9.87654E+14'",
        "apostrophe");
    assertThat(new Loader().edges("from,to\n'9.87654E+14,3\n").graph()).contains("9.87654E+14[]");
  }
}
