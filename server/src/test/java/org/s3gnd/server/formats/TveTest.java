package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.options;

import org.junit.jupiter.api.Test;

class TveTest {
  @Test
  void underCountsTheLastNumberOfAVertexIsItsDegree() {
    Loader load = Loader.of("g.graph", "t 2 1\nv 0 5 1\nv 1 6 1\ne 0 1\n");
    assertThat(load.graph()).isEqualTo("0[5] 1[6] 0-1:1.0");
    assertThat(load.report().getUnusedColumnsList()).containsExactly("degree");
    assertThat(load.notes()).isEmpty();
  }

  @Test
  void anEdgesLabelIsItsWeightOnlyOnRequest() {
    String file = "t # 0\nv 0 5 7\nv 1 6\ne 0 1 3\nt # -1\n";
    assertThat(Loader.of("g", file).graph()).isEqualTo("0[5, 7] 1[6] 0-1:1.0");
    assertThat(new Loader(options().setWeightColumn("edge_label")).file("g", file).graph())
        .isEqualTo("0[5, 7] 1[6] 0-1:3.0");
  }

  @Test
  void aShortFileIsReportedAndASecondGraphRefused() {
    assertThat(Loader.of("g", "t 2 3\nv 0 5 1\nv 1 6 1\ne 0 1\n").notes())
        .contains("3 edges", "cut short");
    assertInvalid(() -> Loader.of("g", "t # 0\nv 0 5\nt # 1\nv 0 6\n"), "line 3", "second graph");
  }
}
