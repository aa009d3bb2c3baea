package org.s3gnd.cli.live;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.stream.Stream;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.UpdateRequest;

/** Reads batches in proto JSON, one a line, each as soon as its line has come. */
final class BatchLines {
  private static final String FORM =
      "A line is one batch, such as"
          + " {\"changes\": [{\"putEdge\": {\"source\": \"a\", \"target\": \"b\"}}]}.";

  /** Stands for bytes that cannot be decoded, so that their line can be named. No JSON holds it. */
  private static final String UNDECODABLE = "\0";

  /** A batch, and its line, from 1. */
  record Line(long number, UpdateRequest batch) {}

  private final JsonFactory json =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
  private final JsonFormat.Parser parser = JsonFormat.parser();
  private final String source;
  private final String graph;
  private long number;

  private BatchLines(String source, String graph) {
    this.source = source;
    this.graph = graph;
  }

  /** The batches of a text in UTF-8, or in UTF-16 with its byte order mark. Waits for one byte. */
  static Stream<Line> read(String source, InputStream in, String graph) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(in);
    int first = bytes.read();
    if (first < 0) {
      return Stream.empty();
    }
    bytes.unread(first);
    CharsetDecoder decoder =
        (first >= 0xfe ? UTF_16 : UTF_8)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(UNDECODABLE);
    BatchLines lines = new BatchLines(source, graph);
    return new BufferedReader(new InputStreamReader(bytes, decoder)).lines().flatMap(lines::parse);
  }

  private Stream<Line> parse(String line) {
    number++;
    String text = line.startsWith("\ufeff") ? line.substring(1) : line;
    if (text.isBlank()) {
      return Stream.empty();
    }
    requireOneObject(text);
    UpdateRequest.Builder batch = UpdateRequest.newBuilder();
    try {
      parser.merge(text, batch);
    } catch (InvalidProtocolBufferException e) {
      throw broken(e.getMessage() + ".\n" + FORM);
    }
    if (!batch.getGraph().isEmpty() && !batch.getGraph().equals(graph)) {
      throw broken(
          "the batch is for graph %s, not %s."
              .formatted(Excerpt.of(batch.getGraph()), Excerpt.of(graph)));
    }
    return Stream.of(new Line(number, batch.setGraph(graph).build()));
  }

  /** {@link JsonFormat} would silently drop a repeated member, and whatever follows the object. */
  private void requireOneObject(String text) {
    if (text.contains(UNDECODABLE)) {
      throw broken("this is not UTF-8 text. Unpack it, or save it as UTF-8.");
    }
    if (!text.stripLeading().startsWith("{")) {
      throw broken("this is no batch. For a table, give --edges or --vertices.\n" + FORM);
    }
    try (JsonParser tokens = json.createParser(text)) {
      tokens.nextToken();
      JsonToken next = tokens.skipChildren().nextToken();
      if (next != null) {
        throw broken("more follows the batch. Give each batch a line of its own.");
      }
    } catch (JsonEOFException e) {
      throw broken("the batch does not end on its line.\n" + FORM);
    } catch (JsonProcessingException e) {
      throw broken(e.getOriginalMessage().replaceFirst(" \\(for \\w+ starting at .*", "") + ".");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Failure broken(String why) {
    return Failure.badInput(source + ", line " + number + ": " + why);
  }
}
