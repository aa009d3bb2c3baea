package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.options;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

/** Set -Ds3gnd.rounds to run it for longer. */
@Tag("slow")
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
            NetworkFormatsTest.GEXF,
            NetworkFormatsTest.PAJEK,
            NetworkFormatsTest.SIF,
            "*Vertices 2\n*Matrix\n0 4\n1 0\n",
            "%%MatrixMarket matrix coordinate real general\n3 3 1\n2 1 0x1p-1\n",
            "3 2\n#a b {}\nb #c {}\n",
            "\"from\";\"to\"\n\"1\";\"a \\\"b\\\"\";\"c\"\n",
            "id,tags,n\na,\"c(\"\"x\"\")\",1e+05\nb,\"{x,NULL}\",007\nc,[{'name': 'y'}],NA\n",
            "_id,_labels,_start,_end\n0,:P,,\n1,:Q,,\n,,0,1\n",
            "{\"a\": [\"b\", {\"id\": \"c\"}], \"b\": {\"c\": {\"weight\": 2}}}",
            "{\"from\": {\"0\": \"a\"}, \"to\": [\"b\"]}",
            "{\"graphs\": [{\"nodes\": [\"a\", [\"b\", {}]], \"edges\": [[0, 1, 2]]}]}",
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
      byte[] file =
          mutate(new String(seed.getBytes(UTF_8), ISO_8859_1), random).getBytes(ISO_8859_1);
      ReadOptions.Builder options = Loader.options();
      if (random.nextInt(4) == 0) {
        options.setFormatValue(random.nextInt(13));
      }
      if (random.nextInt(8) == 0) {
        options.setHeader(random.nextBoolean());
      }
      if (seed.equals(NetworkFormatsTest.SIF)) {
        options.setFormat(FileFormat.FILE_FORMAT_SIF);
      }
      loaded += loads(options, FileRole.forNumber(random.nextInt(3)), file) ? 1 : 0;
    }
    assertThat(loaded).as("inputs that loaded").isStrictlyBetween(0, rounds);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vertices.parquet",
        "edges-none.parquet",
        "edges-zstd.parquet",
        "edges-gzip.parquet",
        "team.xlsx"
      })
  void soDoesEveryMutationOfABinaryFile(String name) throws IOException {
    Random random = new Random(name.hashCode());
    int rounds = Integer.getInteger("s3gnd.rounds", 600) / (name.endsWith(".xlsx") ? 6 : 2);
    int loaded = 0;
    for (int round = 0; round < rounds; round++) {
      byte[] file = BinaryFormatsTest.bytes(name);
      if (name.endsWith(".xlsx") && round % 4 > 0) {
        String part =
            List.of("sheet1", "sheet2", "Strings", "xl/workbook", "styles", ".rels")
                .get(random.nextInt(6));
        file = BinaryFormatsTest.edited(file, part, xml -> mutate(xml, random));
      } else {
        file[random.nextInt(file.length)] = (byte) random.nextInt(256);
      }
      loaded += loads(options(), FileRole.FILE_ROLE_UNSPECIFIED, file) ? 1 : 0;
    }
    assertThat(loaded).as("inputs that loaded").isStrictlyBetween(0, rounds);
  }

  /** A table of vertices is followed by edges, so that the two are joined. */
  private static boolean loads(ReadOptions.Builder options, FileRole role, byte[] file) {
    try {
      Loader load = new Loader(options).file("fuzz", role, file);
      if (role == FileRole.FILE_ROLE_VERTICES && file.length % 2 == 0) {
        load.file(
            "fuzz",
            FileRole.FILE_ROLE_EDGES,
            (file.length % 4 == 0 ? Samples.EDGES : "from,to\n0,1\n").getBytes(UTF_8));
      }
      load.warnings();
      return true;
    } catch (EngineException e) {
      assertThat(e.reason())
          .as(e.getMessage())
          .isIn(Reason.INVALID_GRAPH_DATA, Reason.AMBIGUOUS_FILE, Reason.LIMIT_EXCEEDED);
      assertThat(e.getMessage())
          .matches("(?s)fuzz(, (sheet|\\S+\\.(xml|rels))[^:]*)?(, line [1-9]\\d*)?: \\S.*");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(
          options + " " + role + " " + ListLiteral.format(List.of(new String(file, ISO_8859_1))),
          e);
    }
  }

  /** Each character stands for a byte. */
  private static String mutate(String seed, Random random) {
    StringBuilder bytes = new StringBuilder(seed);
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
    return bytes.toString();
  }
}
