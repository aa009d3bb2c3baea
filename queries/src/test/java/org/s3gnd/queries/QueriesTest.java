package org.s3gnd.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.v1.Query;

class QueriesTest {
  private static Pattern patternOf(Query.Builder query) {
    return Queries.toCore(query.build(), ExamplePattern::outline).pattern();
  }

  @Test
  void aPatternSurvivesTheWayThereAndBack() {
    Pattern pattern =
        PatternText.parse(
            "(a:x,y @v1) -[:t 2.5..4]-> (b) =0= (c:z) WHERE a.n < 3 AND a.s <> 'x' AND b:(p|q)"
                + " AND NOT c:r AND NOT (a)--(c) PREFER b:w 2");

    assertThat(pattern.vertices().get(0).pin()).isEqualTo("v1");
    assertThat(pattern.edges().get(1).required()).isTrue();
    assertThat(patternOf(Query.newBuilder().setPattern(Queries.toProto(pattern))))
        .isEqualTo(pattern);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "onePer: 'c'|onePer names 'c'",
        "onePer: 'a', tally: true|onePer does not go with tally",
        "distinct: true, upToSymmetry: true|distinct and upToSymmetry",
        "maxShared: 1, pins: {a: 'v'}|maxShared is 1; it must be from 0 to 0",
        "maxShared: 0, all: true|maxShared chooses",
        "strongest: true, count: true|strongest ranks",
        "countLimit: 5|countLimit goes only with count",
        "countLimit: 0, count: true|countLimit is 0",
        "pins: {c: 'v'}|pins names 'c'",
        "pins: {a: ' '}|pins gives 'a' no graph vertex"
      })
  void fieldsThatDoNotGoTogetherAreNamed(String fields, String message) {
    assertThatThrownBy(() -> read("{text: '(a)--(b)', " + fields + "}"))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "anyOf: [{}]||in anyOf",
        "wishes: [{keyword: 'x', weight: -1}]||-1.0 in wishes",
        "wishes: [{}]||in wishes",
        "conditions: [{property: 'n', comparison: 1}]||has no value",
        "conditions: [{property: 'n', value: 1}]||no known comparison",
        "conditions: [{property: 'n', comparison: 1, value: true}]||neither a number nor a text",
        "conditions: [{comparison: 1, value: 1}]||without a property",
        "|forbidden: true, required: true|forbidden and required",
        "|atMost: -1|atMost -1",
        "|types: [' ']|in types"
      })
  void aBadFieldOfAVertexOrAnEdgeIsNamed(String vertex, String edge, String message) {
    String json =
        "{pattern: {vertices: [{id: 'a'%s}, {id: 'b'}], edges: [{source: 'a', target: 'b'%s}]}}"
            .formatted(vertex == null ? "" : ", " + vertex, edge == null ? "" : ", " + edge);
    assertThatThrownBy(() -> read(json)).hasMessageContaining(message);
  }

  @Test
  void aQueryThatRanksIsATopTenEvenWithAThreshold() throws IOException {
    assertThat(read("{text: '(a)', threshold: 1}").mode()).isEqualTo(Mode.all());
    assertThat(read("{text: '(a)', threshold: 1, strongest: true}").mode()).isEqualTo(Mode.top(10));
    assertThat(read("{text: '(a)', count: true, countLimit: 7}").mode()).isEqualTo(Mode.count(7));
  }

  @Test
  void pinsReachAnyFormOfPatternAndWinOverItsOwn() throws IOException {
    assertThat(read("{text: '(a @old)--(:x)', pins: {a: 'v1', _1: 'v2'}}").pattern())
        .isEqualTo(PatternText.parse("(a @v1)--(:x @v2)"));
    assertThat(read("{example: {vertexIds: ['v1']}, pins: {v1: 'v1'}}").pattern())
        .isEqualTo(PatternText.parse("(v1 @v1)"));
  }

  private static org.s3gnd.core.query.Query read(String json) throws IOException {
    Query.Builder query = Query.newBuilder();
    JsonFormat.parser().merge(json, query);
    return Queries.toCore(query.build(), ExamplePattern::outline);
  }

  @Test
  void anAggregateOfALaterContractDoesNotPassForTheDefault() {
    assertThatThrownBy(() -> patternOf(Query.newBuilder().setText("(a)").setAggregateValue(9)))
        .hasMessageContaining("no aggregate 9");
  }

  /** Teach Queries a new field before listing it here, or searches would pass over it. */
  @Test
  void theContractHasNoFieldThatIsNotRead() {
    assertThat(Query.getDescriptor().getFile().getMessageTypes())
        .flatMap(Descriptor::getFields)
        .map(FieldDescriptor::getName)
        .containsExactly(
            """
            name pattern text example aggregate threshold top_k limit all count tally distinct
            exclude count_limit up_to_symmetry one_per max_shared strongest induced pins
            vertices edges id keywords pin any_of none_of wishes conditions keywords keyword weight
            property comparison value source target weight required directed types at_most forbidden
            vertex_ids
            """
                .split("\\s+"));
  }
}
