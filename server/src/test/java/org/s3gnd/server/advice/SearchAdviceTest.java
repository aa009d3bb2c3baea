package org.s3gnd.server.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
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
    return warnings(graph, query);
  }

  private static List<String> warnings(Graph graph, Query query) {
    return new SearchAdvice(graph, query, () -> false).warnings(search(graph, query));
  }

  private static SearchResult search(Graph graph, Query query) {
    return Searcher.overPostingLists(graph).search(query, SearchOptions.defaults(), batch -> {});
  }

  private static Graph detailed() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    builder.addVertex("al", List.of("java"), Map.of("years", 3, "badge", "007"));
    builder.addEdge("al", "bo", "reviews", 1);
    return builder.build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "(a) WHERE a:(java|jav) # keyword 'jav'. Did you mean 'java'?",
        "(a) WHERE NOT a:cobol # keyword 'cobol'",
        "(a) PREFER a:cobol # keyword 'cobol'",
        "(a) WHERE a.yeras > 1 # property 'yeras'. Did you mean 'years'?",
        "(a) WHERE a.badge = 7 # 'badge' holds only texts",
        "(a) WHERE a.years = '3' # 'years' holds only numbers",
        "(a) -[:review]- (b) # type 'review'. Did you mean 'reviews'?",
        "(a) --> (b) # The graph is undirected",
        "(a) -..0.5- (b) # always falls short",
        "(a:!java) # with WHERE NOT a:java, or",
        "(a:not go or c) # with WHERE NOT a:(go|c), or",
        "(a:java|machine learning) # with WHERE a:(java|\"machine learning\"), or",
        "(a:java & go) # write (a:java,go)",
        "(a {years: 3}) # To test a property",
        "(a @al) WHERE a.years > 3 # its pin 'al' fails 'years > 3'",
        "(a @al) WHERE NOT a:java # its pin 'al' has 'java'",
        "(a:java) WHERE a.years > 3 # no vertex passes all of its tests"
      })
  void whatARichPatternAsksInVainIsNamed(String text, String warning) {
    assertThat(warnings(detailed(), query(text))).anyMatch(given -> given.contains(warning));
  }

  @Test
  void anUnconnectedExampleIsNotAdvisedToUseFewerKeywords() {
    Query query = query("(bob:design,lava); (carol:2020)").withMode(Mode.top(10));
    assertThat(
            new SearchAdvice(graph, query, () -> false)
                .byExample(true)
                .warnings(search(graph, query)))
        .singleElement()
        .asString()
        .contains("not connected among themselves");
  }

  @Test
  void afterTheTimeOutANameIsStillUnknownButNoSpellingIsSought() {
    Query query = query("(a:kava)");
    assertThat(new SearchAdvice(graph, query, () -> true).warnings(search(graph, query)))
        .contains("No vertex has the keyword 'kava'.");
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
