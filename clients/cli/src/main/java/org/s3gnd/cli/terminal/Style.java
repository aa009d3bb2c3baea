package org.s3gnd.cli.terminal;

/** How text looks where there is colour. */
public enum Style {
  PLAIN(""),
  BOLD("1"),
  FAINT("2"),
  GOOD("32"),
  WARNING("33"),
  BAD("31");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  String paint(String text, boolean colour) {
    return colour && this != PLAIN ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
