package org.s3gnd.cli.command;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.s3gnd.cli.answers.AnswerFormat;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.MergeRule;
import org.s3gnd.v1.Objective;
import org.s3gnd.v1.SearchPath;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A flag's value among an enum's constants: both its converter and its words for completion. */
public abstract class Choices<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
  private final List<E> constants;

  protected Choices(E[] all) {
    constants =
        Arrays.stream(all)
            .filter(e -> !e.name().endsWith("_UNSPECIFIED") && !e.name().equals("UNRECOGNIZED"))
            .toList();
  }

  @Override
  public E convert(String word) {
    for (E constant : constants) {
      if (Text.word(constant).equalsIgnoreCase(word.replace('_', '-'))) {
        return constant;
      }
    }
    throw new TypeConversionException(
        "expected one of " + String.join(", ", this) + ", not '" + word + "'");
  }

  @Override
  public Iterator<String> iterator() {
    return constants.stream().map(Text::word).iterator();
  }

  public static final class Aggregates extends Choices<Aggregate> {
    Aggregates() {
      super(Aggregate.values());
    }
  }

  public static final class AnswerFormats extends Choices<AnswerFormat> {
    AnswerFormats() {
      super(AnswerFormat.values());
    }
  }

  public static final class Devices extends Choices<Device> {
    Devices() {
      super(Device.values());
    }
  }

  public static final class ExportFormats extends Choices<FileFormat> {
    ExportFormats() {
      super(
          new FileFormat[] {
            FileFormat.FILE_FORMAT_JSONL, FileFormat.FILE_FORMAT_GRAPHML, FileFormat.FILE_FORMAT_CSV
          });
    }
  }

  public static final class InputFormats extends Choices<FileFormat> {
    InputFormats() {
      super(FileFormat.values());
    }
  }

  public static final class MergeRules extends Choices<MergeRule> {
    MergeRules() {
      super(MergeRule.values());
    }
  }

  public static final class Objectives extends Choices<Objective> {
    Objectives() {
      super(Objective.values());
    }
  }

  public static final class SearchPaths extends Choices<SearchPath> {
    SearchPaths() {
      super(SearchPath.values());
    }
  }
}
