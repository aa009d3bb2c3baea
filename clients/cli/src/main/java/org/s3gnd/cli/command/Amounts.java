package org.s3gnd.cli.command;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for flags that the contract holds as unsigned, where -1 would turn huge. */
public final class Amounts {
  private Amounts() {}

  /** A whole number of at least 0. The server knows each flag's real range. */
  public static final class Natural implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) natural(text, Integer.MAX_VALUE);
    }
  }

  public static final class LongNatural implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return natural(text, Long.MAX_VALUE);
    }
  }

  private static long natural(String text, long most) {
    long number;
    try {
      number = Long.parseLong(text);
    } catch (NumberFormatException e) {
      number = -1;
    }
    if (number < 0 || number > most) {
      throw new TypeConversionException(
          "expected a whole number that is not negative, up to " + most + ", not '" + text + "'");
    }
    return number;
  }
}
