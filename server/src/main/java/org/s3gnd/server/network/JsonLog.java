package org.s3gnd.server.network;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.base.Throwables;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.s3gnd.server.Limit;

/** One JSON object a line: time, level, event, and the event's own fields. */
public final class JsonLog {
  /** How much is logged, from most to least. */
  public enum Severity {
    DEBUG,
    INFO,
    WARN,
    ERROR
  }

  /** Callers choose some of the text that is logged. */
  private static final int MAX_VALUE_CHARS = 16_384;

  /** It warns, with a trace, of whatever a client does to a stream that has just been cancelled. */
  private static final Logger STREAM_LOG =
      Logger.getLogger("io.grpc.netty.shaded.io.grpc.netty.NettyServerHandler");

  private final JsonFactory json = new JsonFactory();
  private final PrintStream out;
  private final Severity least;

  public JsonLog(PrintStream out, Severity least) {
    this.out = out;
    this.least = least;
  }

  /** Takes over the process's java.util.logging, where gRPC and DJL write, from warnings up. */
  public void captureLibraries() {
    LogManager.getLogManager().reset();
    Logger root = Logger.getLogger("");
    root.setLevel(Level.WARNING);
    root.addHandler(new LibraryHandler());
    STREAM_LOG.setLevel(Level.SEVERE);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) ->
            root.log(Level.SEVERE, "Thread " + thread.getName() + " failed", failure));
  }

  boolean shows(Severity severity) {
    return severity.compareTo(least) >= 0;
  }

  void write(Severity severity, String event, Map<String, ?> fields) {
    if (!shows(severity)) {
      return;
    }
    StringWriter line = new StringWriter();
    try (JsonGenerator object = json.createGenerator(line)) {
      // Plain ASCII is safe in any terminal and under any locale.
      object.setHighestNonEscapedChar(0x7f);
      object.writeStartObject();
      object.writeStringField("time", Instant.now().toString());
      object.writeStringField("level", severity.name().toLowerCase(Locale.ROOT));
      object.writeStringField("event", event);
      for (Map.Entry<String, ?> field : new TreeMap<>(fields).entrySet()) {
        object.writeFieldName(field.getKey());
        Object value = field.getValue();
        if (value instanceof Number || value instanceof Boolean) {
          object.writeObject(value);
        } else {
          String text = value.toString();
          object.writeString(text.substring(0, Math.min(text.length(), MAX_VALUE_CHARS)));
        }
      }
      object.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println(line);
  }

  private final class LibraryHandler extends Handler {
    private final SimpleFormatter formatter = new SimpleFormatter();

    @Override
    public void publish(LogRecord record) {
      Throwable thrown = record.getThrown();

      if (thrown instanceof StatusRuntimeException refusal
          && refusal.getStatus().getCode() == Status.Code.RESOURCE_EXHAUSTED) {
        // gRPC refused an oversized message, which is no fault of the server's.
        write(
            Severity.WARN,
            "oversized_message",
            Map.of(
                "message",
                refusal.getStatus().getDescription() + " (" + Limit.MESSAGE_SIZE.flag() + ")"));
        return;
      }
      write(
          record.getLevel().intValue() >= Level.SEVERE.intValue() ? Severity.ERROR : Severity.WARN,
          "message",
          Map.of(
              "logger",
              String.valueOf(record.getLoggerName()),
              "message",
              String.valueOf(formatter.formatMessage(record)),
              "trace",
              thrown == null ? "" : Throwables.getStackTraceAsString(thrown)));
    }

    @Override
    public void flush() {
      out.flush();
    }

    @Override
    public void close() {
      flush();
    }
  }
}
