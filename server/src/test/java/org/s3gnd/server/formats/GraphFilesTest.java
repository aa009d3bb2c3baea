package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.s3gnd.server.formats.Loader.assertAmbiguous;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.assertRefused;
import static org.s3gnd.server.formats.Loader.gzip;
import static org.s3gnd.server.formats.Loader.options;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;

class GraphFilesTest {
  private static final FileRole WHOLE = FileRole.FILE_ROLE_UNSPECIFIED;

  private static Loader bytes(byte[] content) {
    return new Loader().file("upload", WHOLE, content);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252"})
  void everyFormatIsDetectedWithoutANameInEachEncodingPlainOrGzipped(String encoding)
      throws IOException {
    Charset charset = Charset.forName(encoding);
    for (Map.Entry<FileFormat, String> sample : Samples.WHOLE.entrySet()) {
      byte[] file = sample.getValue().replace("\n", "\r\n").getBytes(charset);
      for (byte[] content : List.of(file, gzip(file))) {
        Loader load = bytes(content);
        assertThat(load.graph()).isEqualTo(Samples.GRAPH);
        assertThat(load.report().getReadOptions().getFormat()).isEqualTo(sample.getKey());
      }
    }
    Loader tables =
        new Loader()
            .file("v", FileRole.FILE_ROLE_VERTICES, gzip(Samples.VERTICES.getBytes(charset)))
            .file("e", FileRole.FILE_ROLE_EDGES, Samples.EDGES.getBytes(charset));
    assertThat(tables.graph()).isEqualTo(Samples.GRAPH);
  }

  @Test
  void aWesternAccentFarDownIsReadAndReported() {
    Loader load = bytes(("a b\n".repeat(50_000) + "a ação\n").getBytes(ISO_8859_1));
    assertThat(load.graph()).contains("ação[]");
    assertThat(load.notes()).contains("Line 50001", "windows-1252");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Ян", "windows-1251,Мария", "GBK,王小明", "Shift_JIS,アキ"})
  void anotherCodePageNeedsTheOption(String encoding, String name) {
    byte[] file = ("a b\na " + name + "\n").getBytes(Charset.forName(encoding));
    assertAmbiguous(() -> bytes(file), "line 2", "--encoding");
    assertThat(new Loader(options().setEncoding(encoding)).file("e", WHOLE, file).graph())
        .contains(name);
  }

  @Test
  void aMixtureOfEncodingsIsRefusedInEitherOrder() {
    String utf8 = new String("a é\n".getBytes(UTF_8), ISO_8859_1);
    assertAmbiguous(() -> bytes((utf8 + "a é\n").getBytes(ISO_8859_1)), "line 2", "--encoding");
    assertAmbiguous(() -> bytes(("a é\n" + utf8).getBytes(ISO_8859_1)), "line 2", "--encoding");
  }

  @Test
  void anXmlDeclarationNamesTheEncoding() {
    String file =
        "<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='Ян'/></graph></graphml>";
    assertThat(bytes(file.getBytes(Charset.forName("KOI8-R"))).graph()).isEqualTo("Ян[]");
  }

  @Test
  void everyMemberOfAGzipFileIsReadAndACutOneIsRefused() throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(gzip("a b\n".getBytes(UTF_8)));
    both.write(gzip("c d\n".getBytes(UTF_8)));
    assertThat(bytes(both.toByteArray()).graph()).endsWith("a-b:1.0 c-d:1.0");
    assertInvalid(() -> bytes(Arrays.copyOf(both.toByteArray(), both.size() - 5)), "cut short");
  }

  @Test
  void whatIsNoGraphFileIsNamed() {
    assertInvalid(() -> Loader.of("e.csv", " \n"), "e.csv", "empty");
    assertInvalid(() -> Loader.of("e.xlsx", "PK\3\4...."), "workbook");
    assertInvalid(() -> Loader.of("g.dot", "digraph G {\na -> b\n}"), "DOT");
    assertInvalid(() -> Loader.of("g.gexf", "<?xml version='1.0'?><gxl/>"), "GXL");
  }

  @Test
  void anOptionThatMeansNothingIsRefusedBeforeAnyFile() {
    assertRefused(
        () -> new Loader(options().setEncoding("no such")), Reason.INVALID_REQUEST, "--encoding");
    assertRefused(
        () -> new Loader(options().setSeparator("::")), Reason.INVALID_REQUEST, "--separator");
    assertRefused(
        () -> new Loader(options().setDecimalMark("x")), Reason.INVALID_REQUEST, "--decimal-mark");
    assertRefused(
        () -> new Loader(options().setFormatValue(99)), Reason.INVALID_REQUEST, "--input-format");
  }

  /** Each file would never end, so a refusal shows that the reader streams and stops. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "e.csv|source,target~a,|x|200,000 characters",
        "e.csv|source,target~a,\"|x~|200,000 characters",
        "e.txt|a b~a |x|200,000 characters",
        "g.gml|graph [ node [ label \"|x|200,000 characters",
        "g.graphml|<graphml><graph><node id='|x|200,000 characters",
        "g.graphml|<graphml><graph><node><data>|x<a/>|200,000 characters",
        "g.jsonl|{\"id\": 1, \"keywords\": [|1,|200,000 characters",
        "g.gml|graph [ node [|`a [ `|20 levels",
        "g.graphml|<graphml>|<graph><node>|20 levels",
        "g.json|{\"nodes\": [{\"a\":|[|20 levels",
        "g.json|{\"multigraph\":|[|20 levels",
        "v.csv|id,keywords~|a,1;2;3;4;5;6~|5 keywords",
        "g.graphml|<graphml>|<key/>|20,000 columns",
      })
  void anEndlessFileMeetsALimit(String name, String start, String repeated, String limit) {
    byte[] unit = repeated.replace('~', '\n').getBytes(UTF_8);
    InputStream endless =
        new InputStream() {
          private int next;

          @Override
          public int read() {
            assertThat(next).isLessThan(1_000_000);
            return unit[next++ % unit.length];
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            into[offset] = (byte) read();
            return 1;
          }
        };
    ReadLimits limits = new ReadLimits(200_000, 20, 5, Long.MAX_VALUE);
    assertRefused(
        () -> read(name, start.replace('~', '\n'), endless, limits),
        Reason.LIMIT_EXCEEDED,
        name,
        limit);
  }

  @Test
  void aLongFileOfShortRecordsIsWithinTheLimitButNotPastItsUnpackedSize() throws IOException {
    byte[] file = gzip("a b\n".repeat(100_000).getBytes(UTF_8));
    assertThat(
            new Loader(options(), new ReadLimits(20, 1, 1, 400_000)).file("e", WHOLE, file).graph())
        .endsWith("a-b:1.0");
    assertRefused(
        () -> new Loader(options(), new ReadLimits(20, 1, 1, 399_999)).file("e", WHOLE, file),
        Reason.LIMIT_EXCEEDED,
        "decompressed size",
        "399,999 bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"source,target\n", "graph [", "<graphml>", "{\"id\": 1}", "a b\n"})
  void theStreamsOwnFailurePassesThroughEveryReader(String start) {
    EngineException cancelled = new EngineException(Reason.CANCELLED, "the caller left");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() {
            throw cancelled;
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return read();
          }
        };
    assertThatThrownBy(
            () -> read("f", start + "\n".repeat(200_000), failing, ReadLimits.defaults()))
        .isSameAs(cancelled);
  }

  private static void read(String name, String start, InputStream rest, ReadLimits limits) {
    InputStream in = new SequenceInputStream(new ByteArrayInputStream(start.getBytes(UTF_8)), rest);
    try {
      new GraphFiles(new GraphBuilder(BuildOptions.defaults()), options().build(), limits)
          .read(name, WHOLE, in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
