package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.cli.terminal.Terminal;

/**
 * Runs the examples of the pages on formats, patterns and recipes. A block under a file's name is
 * that file. In a console block, the lines under a command must all be in its output, though in any
 * order, and "..." stands for any text.
 */
class ManualExamplesTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?:`([\\w.]+)`\\n\\n)?```(\\w*)\\n(.*?)^```$");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"formats.md", "patterns.md", "recipes.md"})
  void everyCommandPrintsWhatThePageShows(String page) throws IOException {
    String text = Files.readString(Path.of(System.getProperty("s3gnd.root"), "docs", page));
    int commands = 0;
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      if (block.group(1) != null) {
        Files.writeString(folder.resolve(block.group(1)), block.group(3));
      } else if (block.group(2).equals("console")) {
        for (String example : block.group(3).substring(2).split("\n\\$ ", -1)) {
          check(example.lines().toList());
          commands++;
        }
      }
    }
    assertThat(commands)
        .isEqualTo(text.lines().filter(line -> line.startsWith("$ ")).count())
        .isPositive();
  }

  private void check(List<String> example) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), printed, printed, Terminal.Screens.NONE);
    int code = Main.run(terminal, arguments(example.get(0)));
    String output = printed.toString(UTF_8).replace(folder + File.separator, "");
    List<String> shown = example.subList(1, example.size());
    String about = example.get(0) + "\n" + output;
    assertThat(code != 0)
        .as("%s", about)
        .isEqualTo(shown.stream().anyMatch(line -> line.startsWith("error:")));
    for (String line : shown) {
      String expected =
          Arrays.stream(line.split("\\.\\.\\.", -1))
              .map(Pattern::quote)
              .collect(Collectors.joining(".*"));
      assertThat(output.lines())
          .as("%s\nhas %s", about, line)
          .anyMatch(actual -> actual.stripTrailing().matches(expected));
    }
  }

  /** A test cannot change its directory, so the page's paths are moved into the folder. */
  private String[] arguments(String command) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(command); word.find(); ) {
      String text = word.group(1) != null ? word.group(1) : word.group();
      boolean isPath =
          text.matches("[a-z/]+\\.[a-z]+")
              || (!words.isEmpty() && words.get(words.size() - 1).equals("--output"));
      Path base = text.startsWith("examples/") ? Shell.ROOT : folder;
      words.add(isPath ? base.resolve(text).toString() : text);
    }
    words.addAll(List.of("--data", folder.resolve("data").toString()));
    return words.stream().skip(1).toArray(String[]::new);
  }
}
