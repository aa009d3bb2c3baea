package org.s3gnd.server.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.server.formats.Loader;

class SearchAdviceTest {
  private final Graph graph =
      new Loader()
          .vertices(
              "id,keywords\nalice,java;sql\nbob,design;lava\ncarol,machine learning;java;2020\n")
          .edges("source,target,weight\nalice,bob,5\n")
          .build();

  private static Query query(String text) {
    return Query.of(PatternText.parse(text));
  }

  private List<String> warnings(Query query) {
    return SearchAdvice.warnings(
        graph,
        query,
        Searcher.overPostingLists(graph).search(query, SearchOptions.defaults(), batch -> {}));
  }

  @Test
  void aSearchWithAnswersHasNoWarnings() {
    assertThat(warnings(query("(a:java) -- (b:design)"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Lava|` Did you mean 'lava' or 'java'?`",
        "kava|` Did you mean 'java' or 'lava'?`",
        "desgin|` Did you mean 'design'?`",
        "learning|` Did you mean 'machine learning'?`",
        "java sql|` Did you mean 'java' or 'sql'?`",
        "cobol|``",
        "2021|``",
      })
  void anUnknownKeywordIsNamedWithItsNearSpellingsNearestAndCommonestFirst(
      String keyword, String near) {
    assertThat(warnings(query("(a:" + keyword + ")")))
        .first()
        .isEqualTo("No vertex has the keyword '" + keyword + "'." + near);
  }

  @Test
  void anEmptyResultNamesThePatternVertexWithoutCandidates() {
    assertThat(warnings(query("(a:java) -- (b:sql,design)")))
        .containsExactly(
            "Pattern vertex 'b' has no candidates: no vertex has all of 'sql', 'design'. Drop one of them.");
    assertThat(warnings(query("(a:java,sql @carol)")))
        .containsExactly("Pattern vertex 'a' has no candidates: its pin 'carol' lacks 'sql'.");
  }

  @Test
  void anUnknownPinOrExclusionIsNamed() {
    assertThat(warnings(query("(a @alcie)")))
        .containsExactly(
            "'a' is pinned to 'alcie', which is no vertex of the graph. Did you mean 'alice'?");
    assertThat(warnings(query("(a)").withExclude(List.of("bob", "Carol"))))
        .containsExactly(
            "Excluding 'Carol' changes nothing: the graph has no such vertex. Did you mean 'carol'?");
  }

  @Test
  void aLargerThresholdIsSuggestedOnlyWhereThereWasOne() {
    assertThat(warnings(query("(a:java) -9- (b:design)")))
        .singleElement()
        .asString()
        .contains("threshold", "--top");
    assertThat(warnings(query("(a:2020) == (b:design)").withMode(Mode.top(10))))
        .singleElement()
        .asString()
        .contains("at any score", "fewer required edges")
        .doesNotContain("threshold");
  }
}
