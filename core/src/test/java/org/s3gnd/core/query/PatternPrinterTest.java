package org.s3gnd.core.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.query.Condition.Comparison;
import org.s3gnd.core.query.Pattern.Edge;
import org.s3gnd.core.query.Pattern.Vertex;

class PatternPrinterTest {
  private static final List<String> WORDS =
      List.of(
          "a~b~_1~7~1e3~not~AND~WHERE~PREFER~n.js~x-1~x y~a|b~!z~(~\"~'q'~`~\\~é😀~l\nm~[:]~“"
              .split("~", -1));
  private static final List<Double> AMOUNTS = List.of(0.0, 1.0, 1.0, 2.5, 1e-7, 3e20, 0.1 + 0.2);

  private final Random random = new Random(11);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a:x,y @v1) -3- (b) == (c) -- (a)",
        "(hub) --> (a); (hub) <-[:t|u 2]- (b); (alone)",
        "(a) =0..5=> (b) <-- (c) WHERE a.n >= 20 AND b:(x|y) AND NOT c:z AND NOT (a) -- (c) PREFER b:r, c:s 2"
      })
  void textAsAPersonWouldWriteItComesBackUnchanged(String text) {
    assertThat(PatternText.print(PatternText.parse(text))).isEqualTo(text);
  }

  @Test
  void everyPatternParsesBackFromItsTextInTheSameOrder() {
    for (int round = 0; round < 3000; round++) {
      Pattern pattern = pattern();
      String text = PatternText.print(pattern);
      assertThat(PatternText.parse(text)).as("%s", text).isEqualTo(pattern);
    }
  }

  private Pattern pattern() {
    List<String> ids = new ArrayList<>(WORDS);
    Collections.shuffle(ids, random);
    int size = 1 + random.nextInt(6);
    List<Edge> edges = new ArrayList<>();
    Set<List<Object>> identities = new HashSet<>();
    for (int tries = random.nextInt(9); tries > 0; tries--) {
      int a = random.nextInt(size);
      int b = random.nextInt(size);
      Edge edge = edge(ids.get(a), ids.get(b));
      if (a != b && identities.add(PatternChecks.identity(a, b, edge.directed(), edge.types()))) {
        edges.add(edge);
      }
    }
    return new Pattern(ids.stream().limit(size).map(this::vertex).toList(), edges);
  }

  private Vertex vertex(String id) {
    return new Vertex(
        id,
        few(this::word),
        random.nextInt(4) == 0 ? word() : null,
        few(() -> Stream.generate(this::word).limit(1 + random.nextInt(2)).toList()),
        few(this::word),
        few(() -> new Wish(word(), any(AMOUNTS))),
        few(
            () ->
                new Condition(
                    word(),
                    any(List.of(Comparison.values())),
                    any(List.of(word(), "", " 7 ", any(AMOUNTS), -any(AMOUNTS))))));
  }

  private Edge edge(String source, String target) {
    boolean forbidden = random.nextInt(4) == 0;
    return new Edge(
        source,
        target,
        forbidden ? 1 : any(AMOUNTS),
        !forbidden && random.nextBoolean(),
        random.nextBoolean(),
        few(this::word),
        random.nextInt(3) == 0 ? OptionalDouble.of(any(AMOUNTS)) : OptionalDouble.empty(),
        forbidden);
  }

  private <T> List<T> few(Supplier<T> one) {
    return Stream.generate(one).limit(Math.max(0, random.nextInt(5) - 2)).toList();
  }

  private String word() {
    return any(WORDS);
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
