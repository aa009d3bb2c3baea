package org.s3gnd.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.v1.Query;

class QueriesTest {
  private static Pattern patternOf(Query.Builder query) {
    return Queries.toCore(query.build(), ExamplePattern::outline).pattern();
  }

  @Test
  void aPatternSurvivesTheWayThereAndBack() {
    Pattern pattern = PatternText.parse("(a:x,y @v1) -2.5- (b) =0= (c:z)");

    assertThat(pattern.vertices().get(0).pin()).isEqualTo("v1");
    assertThat(pattern.edges().get(1).required()).isTrue();
    assertThat(patternOf(Query.newBuilder().setPattern(Queries.toProto(pattern))))
        .isEqualTo(pattern);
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
