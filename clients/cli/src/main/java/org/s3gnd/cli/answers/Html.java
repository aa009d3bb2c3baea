package org.s3gnd.cli.answers;

import java.util.Locale;
import org.s3gnd.cli.terminal.Text;

/** Markup that is safe to print: it comes only from our own templates and from escaped values. */
final class Html {
  private final StringBuilder markup = new StringBuilder();

  /** Appends a template. Each value is escaped, unless it is a number or itself {@code Html}. */
  @SuppressWarnings("AnnotateFormatMethod") // The check would need Error Prone at run time.
  Html add(String template, Object... values) {
    Object[] safe = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      safe[i] = value instanceof Html || value instanceof Number ? value : escape(value.toString());
    }
    markup.append(String.format(Locale.ROOT, template, safe));
    return this;
  }

  @Override
  public String toString() {
    return markup.toString();
  }

  private static String escape(String text) {
    return Text.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
