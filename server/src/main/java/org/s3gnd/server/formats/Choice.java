package org.s3gnd.server.formats;

import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.ReadOptions;
import org.s3gnd.v1.ReadingChoice;

/**
 * One way to read a file, as an answer to a question.
 *
 * @param label the reading in plain words
 * @param options what to add to the load's options to get it
 */
record Choice(String label, ReadOptions options) {
  private static final Pattern SHELL_WORD = Pattern.compile("[\\w.:][\\w.:-]*");

  static Choice of(String label, UnaryOperator<ReadOptions.Builder> options) {
    return new Choice(label, options.apply(ReadOptions.newBuilder()).build());
  }

  /** The options as flags of the command line, fit to paste into a shell. */
  String flags() {
    StringJoiner flags = new StringJoiner(" ");
    options.getAllFields().forEach((field, value) -> flags.add(flag(field.getName(), value)));
    return flags.toString();
  }

  private static String flag(String field, Object value) {
    String name = field.replace('_', '-');
    if (value instanceof Boolean on) {
      return (on ? "--" : "--no-") + name;
    }
    String text = value.equals("\t") ? "tab" : Excerpt.printable(value.toString(), 100);
    boolean bare = SHELL_WORD.matcher(text).matches();
    return "--" + name + " " + (bare ? text : "'" + text.replace("'", "'\\''") + "'");
  }

  ReadingChoice toMessage() {
    return ReadingChoice.newBuilder().setLabel(label).setReadOptions(options).build();
  }
}
