package org.s3gnd.cli.terminal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.MapEntry;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.protobuf.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.EdgeExplanation;
import org.s3gnd.v1.ExtraEdge;

/**
 * Writes JSON objects, one a line. Messages come out as in proto JSON, except that 64-bit counts
 * are numbers and that zeros are kept, as {@code jq} users expect.
 */
public final class JsonLine {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .characterEscapes(new TerminalEscapes())
          .rootValueSeparator((SerializableString) null)
          .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  private final JsonGenerator json;

  public JsonLine(Terminal terminal) {
    try {
      json = FACTORY.createGenerator(terminal.out());
      json.writeStartObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Adds a member: a string, number, boolean, enum constant, message, or a list or map of those.
   */
  public JsonLine put(String name, Object value) {
    try {
      json.writeFieldName(name);
      value(value);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a member that is an object of strings. */
  public JsonLine put(String name, List<String> names, List<String> values) {
    try {
      json.writeObjectFieldStart(name);
      for (int i = 0; i < names.size(); i++) {
        json.writeStringField(names.get(i), values.get(i));
      }
      json.writeEndObject();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds each field of a message as a member. */
  public JsonLine putAll(Message message) {
    // Most of these lack a type and a direction, so of their defaults only zeros are kept.
    boolean terse = message instanceof EdgeExplanation || message instanceof ExtraEdge;
    Set<FieldDescriptor> set = terse ? message.getAllFields().keySet() : Set.of();
    for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
      Object value = message.getField(field);
      boolean told =
          field.hasPresence()
              ? message.hasField(field)
              : !terse || value instanceof Number || set.contains(field);
      if (told) {
        put(field.getJsonName(), field.isMapField() ? map((List<?>) value) : value);
      }
    }
    return this;
  }

  /** Prints the object, and begins the next. */
  public void print() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
    json.writeStartObject();
  }

  private static Map<Object, Object> map(List<?> entries) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (Object entry : entries) {
      map.put(((MapEntry<?, ?>) entry).getKey(), ((MapEntry<?, ?>) entry).getValue());
    }
    return map;
  }

  private void value(Object value) throws IOException {
    if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Double number) {
      json.writeNumber(number);
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeRawValue(value.toString());
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        value(element);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      map.forEach((name, member) -> put(name.toString(), member));
      json.writeEndObject();
    } else if (value instanceof Enum<?> constant) {
      json.writeString(constant.name());
    } else if (value instanceof EnumValueDescriptor constant) {
      json.writeString(constant.getName());
    } else {
      message((Message) value);
    }
  }

  private void message(Message message) throws IOException {
    if (message instanceof Timestamp time) {
      json.writeString(Instant.ofEpochSecond(time.getSeconds(), time.getNanos()).toString());
    } else if (message instanceof Value property && property.hasNumberValue()) {
      json.writeNumber(Text.exact(property.getNumberValue()));
    } else if (message instanceof Value property) {
      json.writeString(property.getStringValue());
    } else {
      json.writeStartObject();
      putAll(message);
      json.writeEndObject();
    }
  }

  /** Beside what JSON must escape, whatever {@link Text#printable} does. */
  private static final class TerminalEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;
    private static final int DELETE = 0x7f;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      Arrays.fill(codes, 0, ' ', ESCAPE_STANDARD);
      codes[DELETE] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return Text.needsEscape(c)
          ? new SerializedString(Text.printable(Character.toString(c)))
          : null;
    }
  }
}
