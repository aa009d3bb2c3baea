package org.s3gnd.cli.generate;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's whole number, which may end in K for thousands or M for millions. */
public final class Count implements ITypeConverter<Integer> {
  private static final Pattern FORM = Pattern.compile("(\\d{1,10})([KM]?)");

  @Override
  public Integer convert(String text) {
    Matcher parts = FORM.matcher(text.toUpperCase(Locale.ROOT));
    if (parts.matches()) {
      long unit =
          switch (parts.group(2)) {
            case "K" -> 1_000;
            case "M" -> 1_000_000;
            default -> 1;
          };
      long count = Long.parseLong(parts.group(1)) * unit;
      if (count <= Integer.MAX_VALUE) {
        return (int) count;
      }
    }
    throw new TypeConversionException(
        "expected a whole number under 2,147M, such as 2500, 50K or 30M, not '" + text + "'");
  }
}
