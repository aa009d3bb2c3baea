package org.s3gnd.cli.terminal;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import java.io.IOException;
import java.time.Instant;
import java.util.List;

/**
 * Writes JSON objects, one a line, at the speed that matches arrive. Messages come out as in proto
 * JSON, except that 64-bit counts are numbers and that zeros are kept, as {@code jq} users expect.
 */
public final class JsonLine {
  private final Terminal terminal;
  private final StringBuilder line = new StringBuilder("{");

  public JsonLine(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Adds a member: a string, number, boolean, enum constant, message, or a list of those. */
  public JsonLine put(String name, Object value) {
    name(name);
    value(value);
    return this;
  }

  /** Adds a member that is an object of strings. */
  public JsonLine put(String name, List<String> names, List<String> values) {
    name(name);
    line.append('{');
    for (int i = 0; i < names.size(); i++) {
      put(names.get(i), values.get(i));
    }
    line.append('}');
    return this;
  }

  /** Adds each field of a message as a member. */
  public JsonLine putAll(Message message) {
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      if (!field.hasPresence() || message.hasField(field)) {
        put(field.getJsonName(), message.getField(field));
      }
    }
    return this;
  }

  /** Prints the object, and begins the next. */
  public void print() throws IOException {
    terminal.write(line.append("}\n").toString());
    line.setLength(1);
  }

  private void name(String name) {
    comma();
    string(name);
    line.append(':');
  }

  private void comma() {
    char last = line.charAt(line.length() - 1);
    if (last != '{' && last != '[') {
      line.append(',');
    }
  }

  private void value(Object value) {
    if (value instanceof String text) {
      string(text);
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      string(number.toString());
    } else if (value instanceof Number || value instanceof Boolean) {
      line.append(value);
    } else if (value instanceof List<?> list) {
      line.append('[');
      for (Object element : list) {
        comma();
        value(element);
      }
      line.append(']');
    } else if (value instanceof Enum<?> constant) {
      string(constant.name());
    } else if (value instanceof EnumValueDescriptor constant) {
      string(constant.getName());
    } else if (value instanceof Timestamp time) {
      string(Instant.ofEpochSecond(time.getSeconds(), time.getNanos()).toString());
    } else {
      line.append('{');
      putAll((Message) value);
      line.append('}');
    }
  }

  private void string(String text) {
    line.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        line.append('\\');
      }
      Text.appendPrintable(line, c);
    }
    line.append('"');
  }
}
