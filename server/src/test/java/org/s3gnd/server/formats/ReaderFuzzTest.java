package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

/** Set -Ds3gnd.rounds to run it for longer. */
class ReaderFuzzTest {
  private static final List<String> TOKENS =
      List.of(
          "\"", "'", "[", "]", "{", "}", "<", ">", "</", "&", "&#", ";", ",", ":", "|", "\t", " ",
          "\n", "\r", "#", "\\", "\\u", "-", ".", "e", "0", "1e999", "NaN", "null", "id", "source",
          "label", "weight", "node", "graph", "\0", "\u00ff", "sep=", "t ", "v ");

  static Stream<String> seeds() {
    return Stream.concat(
        Samples.WHOLE.values().stream(),
        Stream.of(
            Samples.VERTICES,
            Samples.EDGES,
            "Title\n,name,tags\n0,a,\"['x', 'y\\x41']\"\n1,b,[]\n",
            "a;b;1,5\nb;c;2.000,5\n",
            "# ties\na b 1\n\"b c\" d\n",
            "a b {'weight': 2}\nb c {}\n",
            "t 2 1\nv 0 5 1\nv 1 6 1\ne 0 1 0\n"));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyMutationGivesAGraphOrARefusalThatNamesTheFile(String seed) {
    Random random = new Random(seed.hashCode());
    int rounds = Integer.getInteger("s3gnd.rounds", 600);
    int loaded = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] file = mutate(seed, random);
      ReadOptions.Builder options = Loader.options();
      if (random.nextInt(4) == 0) {
        options.setFormatValue(random.nextInt(8));
      }
      if (random.nextInt(8) == 0) {
        options.setHeader(random.nextBoolean());
      }
      try {
        new Loader(options).file("fuzz", FileRole.forNumber(random.nextInt(3)), file).build();
        loaded++;
      } catch (EngineException e) {
        assertThat(e.reason())
            .isIn(Reason.INVALID_GRAPH_DATA, Reason.AMBIGUOUS_FILE, Reason.LIMIT_EXCEEDED);
        assertThat(e.getMessage()).matches("(?s)fuzz(, line [1-9]\\d*)?: \\S.*");
      } catch (RuntimeException e) {
        throw new AssertionError(
            options + " " + ListLiteral.format(List.of(new String(file, ISO_8859_1))), e);
      }
    }
    assertThat(loaded).as("inputs that loaded").isStrictlyBetween(0, rounds);
  }

  private static byte[] mutate(String seed, Random random) {
    StringBuilder bytes = new StringBuilder(new String(seed.getBytes(UTF_8), ISO_8859_1));
    for (int edits = 1 + random.nextInt(4); edits > 0 && !bytes.isEmpty(); edits--) {
      int from = random.nextInt(bytes.length());
      int to = Math.min(bytes.length(), from + random.nextInt(20));
      switch (random.nextInt(6)) {
        case 0 -> bytes.delete(from, to);
        case 1 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(from, to));
        case 2 -> bytes.setCharAt(from, (char) random.nextInt(256));
        case 3 -> bytes.setLength(to);
        default -> bytes.insert(from, TOKENS.get(random.nextInt(TOKENS.size())));
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }
}
