package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.assertAmbiguous;
import static org.s3gnd.server.formats.Loader.assertInvalid;
import static org.s3gnd.server.formats.Loader.assertRefused;
import static org.s3gnd.server.formats.Loader.options;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

/** The Parquet files were written by pyarrow, and the workbooks by openpyxl. */
class BinaryFormatsTest {
  private static final FileRole WHOLE = FileRole.FILE_ROLE_UNSPECIFIED;

  static byte[] bytes(String name) {
    try (InputStream in = BinaryFormatsTest.class.getResourceAsStream("/formats/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Loader load(ReadOptions.Builder options, String name) {
    return new Loader(options).file("upload", WHOLE, bytes(name));
  }

  /** Among them are two row groups, pages of both versions, and dictionary and delta encodings. */
  @ParameterizedTest
  @ValueSource(strings = {"none", "gzip", "zstd", "lz4"})
  void parquetTablesKeepTheirListsAndKinds(String codec) {
    Loader load =
        new Loader()
            .file("v", FileRole.FILE_ROLE_VERTICES, bytes("vertices.parquet"))
            .file("e", FileRole.FILE_ROLE_EDGES, bytes("edges-" + codec + ".parquet"));
    assertThat(load.graph()).isEqualTo(Samples.GRAPH);
    assertThat(load.propertiesOf("Zoë"))
        .isEqualTo(
            Map.of(
                "age",
                41.0,
                "zip",
                "007",
                "badge",
                "123456789012345678",
                "since",
                "2020-02-29",
                "fee",
                1.5,
                "home.city",
                "Rome"));
    assertThat(load.propertiesOf("bo")).isEqualTo(Map.of("zip", "12", "badge", "5"));
  }

  @Test
  void parquetThatCannotBeReadSaysWhy() {
    assertInvalid(() -> load(options(), "edges-brotli.parquet"), "BROTLI", "snappy");
    assertInvalid(
        () -> new Loader().file("e", WHOLE, Arrays.copyOf(bytes("edges-none.parquet"), 300)),
        "cut short");
  }

  @Test
  void aWorkbooksSheetsAreItsTwoTablesInAnyOrder() {
    Loader load = load(options(), "team.xlsx");
    assertThat(load.graph()).isEqualTo(Samples.GRAPH);
    assertThat(load.propertiesOf("Zoë"))
        .isEqualTo(Map.of("age", 41.0, "zip", "007", "since", "2020-02-29"));
    assertThat(load.report().getName()).isEqualTo("upload, sheet Ties");
    assertThat(load(options().setTypeColumn("kind"), "team.xlsx").graph())
        .endsWith("bo-cy/calls:1.0");
  }

  @Test
  void amongSheetsAlikeTheLoadAsks() {
    assertAmbiguous(() -> load(options(), "years.xlsx"), "--sheet 2023", "--sheet 2024");
    assertThat(load(options().setSheet("2024"), "years.xlsx").graph()).isEqualTo("2[] 3[] 2-3:1.0");
    assertInvalid(() -> load(options().setSheet("2025"), "years.xlsx"), "'2025'", "'2023'");
    assertInvalid(() -> load(options().setSheet("Long"), "years.xlsx"), "line 2", "7.20576E+17");
  }

  @Test
  void theLimitsHoldInsideBinaryFiles() {
    byte[] book = bytes("team.xlsx");
    byte[] table = bytes("vertices.parquet");
    assertPastLimit(book, new ReadLimits(1 << 20, 100, 100, book.length + 1L), "decompressed size");
    assertPastLimit(book, new ReadLimits(1 << 20, 3, 100, 1 << 20), "3 levels");
    assertPastLimit(book, new ReadLimits(20, 100, 100, 1 << 20), "20 characters");
    assertPastLimit(
        table, new ReadLimits(1 << 20, 100, 100, table.length - 1L), "decompressed size");
    assertPastLimit(table, new ReadLimits(1 << 20, 2, 100, 1 << 20), "2 levels");
    assertPastLimit(table, new ReadLimits(20, 100, 100, 1 << 20), "20 characters");
  }

  private static void assertPastLimit(byte[] file, ReadLimits limits, String limit) {
    assertRefused(
        () -> new Loader(options(), limits).file("f", WHOLE, file), Reason.LIMIT_EXCEEDED, limit);
  }

  @Test
  void noEntityOfAWorkbookIsExpanded() throws IOException {
    byte[] book =
        edited(
            bytes("team.xlsx"),
            "xl/workbook.xml",
            xml -> "<!DOCTYPE workbook [<!ENTITY e 'Ties'>]>" + xml.replace("\"Ties\"", "\"&e;\""));
    assertInvalid(() -> new Loader().file("f", WHOLE, book), "never expanded");
  }

  /** The workbook with the parts whose names hold this text changed, a character for each byte. */
  static byte[] edited(byte[] book, String part, UnaryOperator<String> edit) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (var in = new ZipInputStream(new ByteArrayInputStream(book));
        var out = new ZipOutputStream(packed)) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        String xml = new String(in.readAllBytes(), ISO_8859_1);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write((entry.getName().contains(part) ? edit.apply(xml) : xml).getBytes(ISO_8859_1));
      }
    }
    return packed.toByteArray();
  }
}
