package org.s3gnd.core.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Condition.Comparison;
import org.s3gnd.core.query.Pattern.Edge;
import org.s3gnd.core.query.Pattern.Vertex;

class PatternTextTest {
  @Test
  void aChainGivesVerticesAndWeightedEdges() {
    assertThat(
            PatternText.parse(
                "(dev:java,sql) -3- (ux:design)=0.5=(rep @v3) -1e-3- ( any ) == (x:)--(y)"))
        .isEqualTo(
            new Pattern(
                List.of(
                    new Vertex("dev", List.of("java", "sql")),
                    new Vertex("ux", List.of("design")),
                    new Vertex("rep", List.of(), "v3"),
                    new Vertex("any", List.of()),
                    new Vertex("x", List.of()),
                    new Vertex("y", List.of())),
                List.of(
                    new Edge("dev", "ux", 3, false),
                    new Edge("ux", "rep", 0.5, true),
                    new Edge("rep", "any", 0.001, false),
                    new Edge("any", "x", 1, true),
                    new Edge("x", "y", 1, false))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"; ", ", ", "\n"})
  void aNameRefersBackAndMayBeDescribedAtAnyMention(String between) {
    assertThat(PatternText.parse("(a) -- (b:y)" + between + "(c) -2- (a:x@v);"))
        .isEqualTo(
            new Pattern(
                List.of(
                    new Vertex("a", List.of("x"), "v"),
                    new Vertex("b", List.of("y")),
                    new Vertex("c", List.of())),
                List.of(new Edge("a", "b", 1, false), new Edge("c", "a", 2, false))));
  }

  @Test
  void arrowsAndClausesFillEveryField() {
    List<String> none = List.of();
    OptionalDouble unbounded = OptionalDouble.empty();
    assertThat(
            PatternText.parse(
                """
                MATCH (a:core) -[:reviews|:"asks for" 3]-> (b) <=2..4.5= (c)
                WHERE a.commits >= -20 and a.`home town` != 'Rome' AND b:(docs|node.js) AND a:go
                  AND NOT c:bot AND c:!(x|y) AND NOT (a)-[:x ..2]-(c)
                PREFER b:rust, c:c++ 0.5;
                """))
        .isEqualTo(
            new Pattern(
                List.of(
                    new Vertex(
                        "a",
                        List.of("core", "go"),
                        null,
                        List.of(),
                        none,
                        List.of(),
                        List.of(
                            new Condition("commits", Comparison.AT_LEAST, -20),
                            new Condition("home town", Comparison.NOT_EQUAL, "Rome"))),
                    new Vertex(
                        "b",
                        none,
                        null,
                        List.of(List.of("docs", "node.js")),
                        none,
                        List.of(new Wish("rust", 1)),
                        List.of()),
                    new Vertex(
                        "c",
                        none,
                        null,
                        List.of(),
                        List.of("bot", "x", "y"),
                        List.of(new Wish("c++", 0.5)),
                        List.of())),
                List.of(
                    new Edge(
                        "a", "b", 3, false, true, List.of("reviews", "asks for"), unbounded, false),
                    new Edge("c", "b", 2, true, true, none, OptionalDouble.of(4.5), false),
                    new Edge(
                        "a", "c", 1, false, false, List.of("x"), OptionalDouble.of(2), true))));
  }

  @Test
  void operatorsInsideAVertexArePartOfItsWords() {
    assertThat(PatternText.parse("(a WHERE b:x|y, !z, {w}, NOT `v`) -3.- (c)").vertices().get(0))
        .isEqualTo(new Vertex("a WHERE b", List.of("x|y", "!z", "{w}", "NOT `v`")));
  }

  @Test
  void unnamedVerticesGetNamesThatAreFree() {
    assertThat(PatternText.parse("(:x) -- () -- (_1)").vertices())
        .extracting(Vertex::id)
        .containsExactly("_2", "_3", "_1");
  }

  @Test
  void bareWordsHoldSpacesAndQuotesHoldAnything() {
    Vertex vertex =
        PatternText.parse(
                "('a:b' : machine learning, c#, e-mail, O'Neil, \"x, \\\"y\\\" \\\\ \\z\", “q:r” @ 'me@home')")
            .vertices()
            .get(0);
    assertThat(vertex)
        .isEqualTo(
            new Vertex(
                "a:b",
                List.of("machine learning", "c#", "e-mail", "O'Neil", "x, \"y\" \\ \\z", "q:r"),
                "me@home"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``|1|the text ends",
        "dev:java|1|expected a vertex",
        "(a:x|5|the text ends",
        "(a:x,)|6|expected a keyword",
        "(a:x:y)|5|put quotes",
        "(a @)|5|the id of a graph vertex",
        "(a:'x)|4|never closes",
        "(😀) -3 (b)|8|'-' to end the edge",
        "(a) -x- (b)|6|a weight",
        "(a) =3- (b)|7|'=' to end the edge",
        "(a) --3- (b)|6|at least 0",
        "(a) -1e999- (b)|6|finite",
        "(a) -> (b)|6|two strokes",
        "(a) <- (b)|8|two strokes",
        "(a) <--> (b)|5|one direction",
        "(a) -[:x*2]- (b)|9|one step",
        "(a) -[r:x]- (b)|7|':' and types",
        "(a) -1..- (b)|9|the most",
        "(a:(x))|4|WHERE a:",
        "(a) WHERE b:x|11|named 'b'",
        "(a) WHERE a:x OR a:y|15|alternatives",
        "(a) WHERE a.born > 1990-01-01|20|in quotes",
        "(a) WHERE a.city = Rome|20|in quotes",
        "(a) WHERE a.age ~ 3|17|one of =",
        "(a) WHERE NOT a.age > 3|11|opposite",
        "(a)(b) WHERE (a)--(b)|14|before WHERE",
        "(a)(b) WHERE NOT (a)-3-(b)|21|Leave the weight out",
        "(a)(b) WHERE NOT (a)==(b)|21|forbidden and required",
        "(a)--(b) WHERE NOT (b)--(a)|23|List it once",
        "(a) PREFER a:x -1|16|expected a weight",
        "(a) -- |7|expected a vertex",
        "(a) 3 (b)|5|expected an edge",
        "(a) -- (a)|5|to itself",
        "(a) -- (b) -2- (a)|12|List it once",
        "(a:x) -- (b) -- (c); (a:y)|22|other keywords",
      })
  void anErrorPointsAtItsColumn(String text, int column, String cause) {
    EngineException error =
        catchThrowableOfType(EngineException.class, () -> PatternText.parse(text));
    assertThat(error.reason()).isEqualTo(Reason.INVALID_PATTERN);
    assertThat(error.getMessage()).startsWith("Pattern, column " + column + ": ").contains(cause);
  }

  @Test
  void everyTextInTheManualsTableIsAPattern() throws IOException {
    List<String> texts =
        Files.readAllLines(Path.of(System.getProperty("s3gnd.root"), "docs", "patterns.md"))
            .stream()
            .filter(line -> line.startsWith("| `("))
            .map(line -> line.substring(3, line.indexOf("` |")).replace("\\|", "|"))
            .flatMap(cell -> Stream.of(cell.split("`, `", -1)))
            .toList();
    assertThat(texts).hasSizeGreaterThan(10).allMatch(text -> PatternText.parse(text).size() > 0);
  }

  @Test
  void anErrorInSeveralLinesGivesTheLineToo() {
    assertThatThrownBy(() -> PatternText.parse("(a) -- (b)\n  (c) ? (d)"))
        .hasMessageStartingWith("Pattern, line 2, column 7: ");
  }

  @Test
  void theThirtyThirdVertexIsRefused() {
    assertThat(PatternText.parse("()".repeat(32)).size()).isEqualTo(32);
    assertThatThrownBy(() -> PatternText.parse("()".repeat(33)))
        .hasMessageContaining("column 65", "32");
  }

  @Test
  void everyMutationGivesAPatternOrAColumn() {
    String letters = "()():,@-=;'\"\\ \n.e019ab😀<>[]|!`";
    Random random = new Random(5);
    int parsed = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text =
          new StringBuilder(
              "(a:x,'y z') -1.5- (b @v); (a) =[:t|u 1..2]=> (:\"q\") WHERE a.n <= 2 AND NOT b:(x|y) PREFER a:z 2");
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            String.valueOf(letters.charAt(random.nextInt(letters.length()))));
      }
      try {
        parsed += Integer.signum(PatternText.parse(text.toString()).size());
      } catch (EngineException e) {
        assertThat(e.getMessage()).as("%s", text).matches("Pattern, (line \\d+, )?column \\d+: .+");
      }
    }
    assertThat(parsed).isStrictlyBetween(1000, 19_000);
  }
}
