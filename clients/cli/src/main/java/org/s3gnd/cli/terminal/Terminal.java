package org.s3gnd.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** The standard streams, in UTF-8: results go to stdout, and all else to stderr. */
public final class Terminal {
  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Screens screens;

  /** Which streams a person is watching, and whether that person wants colour. */
  public record Screens(boolean out, boolean err, boolean colour) {
    public static final Screens NONE = new Screens(false, false, false);
  }

  public Terminal(InputStream in, OutputStream out, OutputStream err, Screens screens) {
    this.in = in;
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    this.err = new PrintStream(err, true, UTF_8);
    this.screens = screens;
  }

  /**
   * This process's streams. Java cannot tell which of them are terminals, so the launcher says.
   * Stdout bypasses {@code System.out}, which would hide a closed pipe or a full disk.
   */
  public static Terminal system() {
    boolean capable = !"dumb".equals(System.getenv("TERM"));
    String noColour = System.getenv("NO_COLOR");
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        new Screens(
            Boolean.getBoolean("s3gnd.terminal.out"),
            capable && Boolean.getBoolean("s3gnd.terminal.err"),
            capable && (noColour == null || noColour.isEmpty())));
  }

  public InputStream in() {
    return in;
  }

  /** Stdout, buffered, for bytes that are not ours to change. */
  public OutputStream out() {
    return out;
  }

  /** Stderr, for text that holds nothing of a user's. */
  public PrintStream err() {
    return err;
  }

  public Screens screens() {
    return screens;
  }

  /** Prints text that the caller has already escaped for its format. */
  public void write(String escaped) throws IOException {
    out.write(escaped.getBytes(UTF_8));
  }

  /** Prints one line of a result. */
  public void line(Style style, String text) throws IOException {
    write(paint(style, Text.printable(text)) + "\n");
  }

  public void blankLine() throws IOException {
    out.write('\n');
  }

  public void flush() throws IOException {
    out.flush();
  }

  /** Tells the person something that is no part of the result. */
  public void note(String message) {
    tell("", message);
  }

  public void warning(String message) {
    tell(paintErr(Style.WARNING, "warning: "), message);
  }

  public void error(String message) {
    tell(paintErr(Style.BAD, "error: "), message);
  }

  String paint(Style style, String text) {
    return style.paint(text, screens.out() && screens.colour());
  }

  private String paintErr(Style style, String text) {
    return style.paint(text, screens.err() && screens.colour());
  }

  /** Later lines are indented alike, which keeps a caret under the place that it points at. */
  private void tell(String label, String message) {
    String start = label;
    for (String line : message.lines().toList()) {
      err.print(start + Text.printable(line) + "\n");
      start = "  ";
    }
  }
}
