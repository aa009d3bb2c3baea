package org.s3gnd.cli.serve;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives each flag a variable: {@code --max-top-k} falls back on {@code S3GND_MAX_TOP_K}. */
final class EnvironmentDefaults implements IDefaultValueProvider {
  /**
   * Every switch needs this as its {@code fallbackValue}. Without one, picocli sets a switch to the
   * opposite of its default, so a flag and its variable would cancel out.
   */
  static final String SWITCHED_ON = "true";

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    String name = option.longestName().substring(2).toUpperCase(Locale.ROOT).replace('-', '_');
    String value = System.getenv("S3GND_" + name);
    return value == null || value.isEmpty() ? null : value;
  }
}
