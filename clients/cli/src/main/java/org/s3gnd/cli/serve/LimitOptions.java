package org.s3gnd.cli.serve;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.cli.terminal.DurationConverter;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** A flag for each {@link Limit}. */
final class LimitOptions {
  private static final int AFTER_THE_OTHER_FLAGS = 100;
  private static final String PREFIXES = "KMGT";
  private static final Pattern SIZE = Pattern.compile("(\\d{1,18}) ?(?:([KMGT])I?)?B?");

  private LimitOptions() {}

  static void addTo(CommandSpec command) {
    Limits defaults = Limits.defaults();
    for (Limit limit : Limit.values()) {
      if (command.findOption(limit.flag()) == null) {
        command.addOption(option(limit, defaults.get(limit)));
      }
    }
  }

  static Limits parsed(CommandSpec command) {
    Limits limits = Limits.defaults();
    for (Limit limit : Limit.values()) {
      Long value = command.findOption(limit.flag()).getValue();
      if (value != null) {
        limits = limits.with(limit, value);
      }
    }
    return limits;
  }

  private static OptionSpec option(Limit limit, long byDefault) {
    OptionSpec.Builder option =
        OptionSpec.builder(limit.flag()).order(AFTER_THE_OTHER_FLAGS).type(Long.class);
    String shown =
        switch (limit.unit()) {
          case COUNT -> {
            option.paramLabel("N");
            yield Long.toString(byDefault);
          }
          case BYTES -> {
            option.paramLabel("SIZE").converters(LimitOptions::bytes);
            yield (byDefault >> 20) + "M";
          }
          case SECONDS -> {
            option
                .paramLabel("TIME")
                .converters(text -> new DurationConverter().convert(text).toSeconds());
            yield byDefault + "s";
          }
        };
    return option.description(limit.description() + " (default: " + shown + ").").build();
  }

  private static long bytes(String text) {
    Matcher size = SIZE.matcher(text.toUpperCase(Locale.ROOT));
    if (size.matches()) {
      long number = Long.parseLong(size.group(1));
      int shift = size.group(2) == null ? 0 : 10 * (PREFIXES.indexOf(size.group(2)) + 1);
      if (number <= Long.MAX_VALUE >> shift) {
        return number << shift;
      }
    }
    throw new TypeConversionException("'" + text + "' is not a size, such as 4096, 512K or 2G");
  }
}
