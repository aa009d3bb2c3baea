package org.s3gnd.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Pattern;

/** What one role asks of a vertex's keywords and properties, in a form that can be broadcast. */
final class RoleFilter implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final class PortableCondition implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String property;
    private final Condition.Comparison comparison;
    private final Object value;
    private transient @Nullable Condition condition;

    PortableCondition(Condition condition) {
      property = condition.property();
      comparison = condition.comparison();
      value = condition.value();
    }

    /** Tasks may race to make the condition, which is immutable. */
    boolean isMet(Function<String, @Nullable Object> properties) {
      Condition made = condition;
      if (made == null) {
        made = new Condition(property, comparison, value);
        condition = made;
      }
      return made.isMetBy(properties.apply(property));
    }
  }

  final int query;
  final int role;
  final List<String> allOf;
  private final List<List<String>> anyOf = new ArrayList<>();
  private final List<String> noneOf;
  private final List<PortableCondition> conditions = new ArrayList<>();

  /** Takes what turns a keyword as written into one as stored. */
  RoleFilter(int query, int role, Pattern.Vertex vertex, UnaryOperator<String> stored) {
    this.query = query;
    this.role = role;
    allOf = new ArrayList<>(vertex.keywords().stream().map(stored).toList());
    noneOf = new ArrayList<>(vertex.noneOf().stream().map(stored).toList());
    vertex
        .anyOf()
        .forEach(group -> anyOf.add(new ArrayList<>(group.stream().map(stored).toList())));
    vertex.conditions().forEach(condition -> conditions.add(new PortableCondition(condition)));
  }

  boolean passes(Set<String> keywords, Function<String, @Nullable Object> properties) {
    boolean passes = keywords.containsAll(allOf) && Collections.disjoint(keywords, noneOf);
    for (List<String> group : anyOf) {
      passes = passes && !Collections.disjoint(keywords, group);
    }
    for (PortableCondition condition : conditions) {
      passes = passes && condition.isMet(properties);
    }
    return passes;
  }
}
