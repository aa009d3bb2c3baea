package org.s3gnd.core.query;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;

/** A pattern, as far as its text has described it. Errors point at a position in that text. */
final class PatternDraft {
  /** A vertex. Its name is empty until it is given one. */
  static final class Role {
    final int number;
    String name;
    @Nullable String pin;
    final List<String> keywords = new ArrayList<>();
    final List<List<String>> anyOf = new ArrayList<>();
    final List<String> noneOf = new ArrayList<>();
    final List<Wish> wishes = new ArrayList<>();
    final List<Condition> conditions = new ArrayList<>();

    private Role(int number, String name) {
      this.number = number;
      this.name = name;
    }
  }

  /** An edge as written, without its ends. */
  record Arrow(
      int position,
      boolean leftward,
      boolean rightward,
      boolean required,
      List<String> types,
      OptionalDouble weight,
      OptionalDouble atMost) {}

  private record Link(Role source, Role target, Arrow arrow, boolean forbidden) {}

  private final PatternScanner in;
  private final List<Role> roles = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Set<List<Object>> identities = new HashSet<>();

  PatternDraft(PatternScanner in) {
    this.in = in;
  }

  /** The role of this name, which is new if the name is, or is empty. */
  Role declare(int position, String name) {
    Role role = name.isEmpty() ? null : named(name);
    if (role == null) {
      if (roles.size() == Pattern.MAX_VERTICES) {
        throw in.error(position, "a pattern has at most " + Pattern.MAX_VERTICES + " vertices.");
      }
      role = new Role(roles.size(), name);
      roles.add(role);
    }
    return role;
  }

  /** The role of this name, which the text must have declared. */
  Role refer(int position, String name) {
    Role role = name.isEmpty() ? null : named(name);
    if (role == null) {
      List<String> names = roles.stream().map(r -> r.name).filter(n -> !n.isEmpty()).toList();
      throw in.error(
          position,
          "no vertex before this is named "
              + Excerpt.of(name)
              + (names.isEmpty() ? "." : ". There are " + Excerpt.of(names) + "."));
    }
    return role;
  }

  void link(Role left, Arrow arrow, Role right, boolean forbidden) {
    Role source = arrow.leftward ? right : left;
    Role target = arrow.leftward ? left : right;
    if (source.number == target.number) {
      throw in.error(
          arrow.position, "this edge joins a vertex to itself. Give the other end its own name.");
    }
    boolean directed = arrow.leftward || arrow.rightward;
    if (!identities.add(
        PatternChecks.identity(source.number, target.number, directed, arrow.types))) {
      throw in.error(
          arrow.position,
          "these two vertices have such an edge already. List it once, or vary its direction or"
              + " types.");
    }
    if (links.size() == Pattern.MAX_EDGES) {
      throw in.error(arrow.position, "a pattern has at most " + Pattern.MAX_EDGES + " edges.");
    }
    links.add(new Link(source, target, arrow, forbidden));
  }

  /** Calls the roles without a name _1, _2 and so on, passing over names that are taken. */
  void nameTheRest() {
    int serial = 0;
    for (Role role : roles) {
      while (role.name.isEmpty()) {
        String name = "_" + ++serial;
        role.name = named(name) == null ? name : "";
      }
    }
  }

  Pattern build() {
    List<Pattern.Vertex> vertices = new ArrayList<>();
    for (Role r : roles) {
      vertices.add(
          new Pattern.Vertex(r.name, r.keywords, r.pin, r.anyOf, r.noneOf, r.wishes, r.conditions));
    }
    List<Pattern.Edge> edges = new ArrayList<>();
    for (Link link : links) {
      Arrow arrow = link.arrow;
      edges.add(
          new Pattern.Edge(
              link.source.name,
              link.target.name,
              arrow.weight.orElse(1),
              arrow.required,
              arrow.leftward || arrow.rightward,
              arrow.types,
              arrow.atMost,
              link.forbidden));
    }
    return new Pattern(vertices, edges);
  }

  private @Nullable Role named(String name) {
    for (Role role : roles) {
      if (role.name.equals(name)) {
        return role;
      }
    }
    return null;
  }
}
