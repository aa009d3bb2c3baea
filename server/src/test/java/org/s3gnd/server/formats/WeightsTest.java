package org.s3gnd.server.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertAmbiguous;
import static org.s3gnd.server.formats.Loader.options;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

class WeightsTest {
  private static Loader load(ReadOptions.Builder options, String first, String second) {
    return new Loader(options)
        .edges("source;target;weight\na;b;" + first + "\na;c;" + second + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,234|0,5|1.234|0.5",
        "1.234|2.5|1.234|2.5",
        "1.234,5|2|1234.5|2.0",
        "1,234.5|2|1234.5|2.0",
        "1\u00a0234,5|1 000|1234.5|1000.0",
        "1,234,567|+.5|1234567.0|0.5",
        "1.E-07|0|1.0E-7|0.0",
        "1,5E2|3,|150.0|3.0",
      })
  void theNumbersShowTheirDecimalMark(String first, String second, double ab, double ac) {
    assertThat(load(options(), first, second).graph()).endsWith("a-b:" + ab + " a-c:" + ac);
  }

  @Test
  void aMarkThatMayGroupThousandsNeedsTheOption() {
    assertAmbiguous(() -> load(options(), "1,234", "7"), "line 2", "'1,234'", "--decimal-mark");
    assertAmbiguous(() -> load(options(), "7", "1.234"), "line 3", "--decimal-mark");
    assertAmbiguous(() -> load(options(), "0.5", "0,5"), "line 3", "--decimal-mark");
    assertAmbiguous(() -> load(options(), "0.5", "1,234"), "line 3", "--decimal-mark");
    assertThat(load(options().setDecimalMark(","), "1,234", "1.234").graph())
        .endsWith("a-b:1.234 a-c:1234.0");
  }

  @Test
  void everyDecimalGetsTheBitsThatJavaGivesIt() {
    Weights weights =
        new Weights(
            new Reading("f", FileRole.FILE_ROLE_EDGES, options().build(), ReadLimits.defaults()));
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      long digits = random.nextLong() >>> (1 + random.nextInt(63));
      String text = BigDecimal.valueOf(digits, random.nextInt(18)).toPlainString();
      assertThat(weights.parse(1, text)).as(text).isEqualTo(Double.parseDouble(text));
    }
  }
}
