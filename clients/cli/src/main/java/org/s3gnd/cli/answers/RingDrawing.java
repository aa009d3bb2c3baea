package org.s3gnd.cli.answers;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.s3gnd.cli.terminal.Text;

/**
 * Draws a query's figures in SVG. Vertices stand on a ring, where no line between two passes
 * through a third, and each has the same place in every figure, so that matches compare at a
 * glance.
 */
final class RingDrawing {
  private static final int TITLE_COLUMNS = 20;
  private static final int SUBTITLE_COLUMNS = 26;
  private static final int LABEL_COLUMNS = 48;
  private static final double TITLE_COLUMN_WIDTH = 7.8;
  private static final double SUBTITLE_COLUMN_WIDTH = 6.2;
  private static final double BOX_HEIGHT = 40;
  private static final double MARGIN = 6;

  /** The room between neighbouring boxes, beside the width of their edge's label. */
  private static final double GAP = 40;

  /** How far apart the middles of two edges between the same vertices are. */
  private static final double LANE = 22;

  private record Point(double x, double y) {
    Point toward(Point other, double share) {
      return new Point(x + share * (other.x - x), y + share * (other.y - y));
    }

    /** A distance for labels, which are wider than tall. From 1 on, more is no better. */
    double clearance(Point other) {
      return Math.min(1, Math.hypot((other.x - x) / 64, (other.y - y) / 28));
    }
  }

  /** A quadratic Bézier curve. */
  private record Curve(Point from, Point via, Point to) {
    /** One whose middle is this far to the side of the straight line. */
    static Curve of(Point a, Point b, double bend) {
      Point middle = a.toward(b, 0.5);
      double scale = 2 * bend / Math.hypot(b.x - a.x, b.y - a.y);
      return new Curve(
          a, new Point(middle.x + scale * (a.y - b.y), middle.y + scale * (b.x - a.x)), b);
    }

    Point at(double share) {
      return from.toward(via, share).toward(via.toward(to, share), share);
    }

    Curve reversed() {
      return new Curve(to, via, from);
    }
  }

  /** Pattern vertices, by their index, clockwise. */
  private final List<Integer> ring = new ArrayList<>();

  private final List<Point> centres = new ArrayList<>();
  private final double boxWidth;
  private final double left;
  private final double top;
  private final double width;
  private final double height;

  /** Lays out a pattern, with room for the text of any of these figures. */
  RingDrawing(Figure pattern, List<Figure> figures) {
    int n = pattern.nodes().size();
    for (int vertex = 0; vertex < n; vertex++) {
      walk(pattern, vertex);
    }
    double widestBox = 0;
    double widestLabel = 0;
    int lanes = 1;
    for (Figure figure : figures) {
      for (Figure.Node node : figure.nodes()) {
        widestBox = Math.max(widestBox, TITLE_COLUMN_WIDTH * Text.width(title(node)));
        widestBox = Math.max(widestBox, SUBTITLE_COLUMN_WIDTH * Text.width(subtitle(node)));
      }
      lanes = bundles(figure).stream().mapToInt(List::size).reduce(lanes, Math::max);
      for (EdgeLine edge : figure.edges()) {
        widestLabel = Math.max(widestLabel, labelWidth(edge));
      }
    }
    boxWidth = widestBox + 20;

    double radius = n == 1 ? 0 : 0.5 / Math.sin(Math.PI / n);
    for (int place = 0; place < n; place++) {
      double angle = (2 * place - 1) * Math.PI / n;
      centres.add(
          new Point(
              radius * (boxWidth + widestLabel + GAP) * Math.sin(angle),
              -radius * (2 * BOX_HEIGHT + GAP) * Math.cos(angle)));
    }
    var xs = centres.stream().mapToDouble(Point::x).summaryStatistics();
    var ys = centres.stream().mapToDouble(Point::y).summaryStatistics();
    double margin = MARGIN + (lanes - 1) * LANE / 2;
    left = xs.getMin() - boxWidth / 2 - margin;
    top = ys.getMin() - BOX_HEIGHT / 2 - margin;
    width = xs.getMax() - xs.getMin() + boxWidth + 2 * margin;
    height = ys.getMax() - ys.getMin() + BOX_HEIGHT + 2 * margin;
  }

  /** The natural width of each drawing, in CSS pixels. */
  double width() {
    return width;
  }

  Html draw(Figure figure, String description) {
    Html lines = new Html();
    Html labels = new Html();
    List<Point> taken = new ArrayList<>(centres);
    for (List<EdgeLine> bundle : bundles(figure)) {
      for (int i = 0; i < bundle.size(); i++) {
        EdgeLine edge = bundle.get(i);
        int from = ring.indexOf(figure.indexOf(edge.source()));
        int to = ring.indexOf(figure.indexOf(edge.target()));
        double lane = i - (bundle.size() - 1) / 2.0;
        Curve curve =
            Curve.of(centres.get(Math.min(from, to)), centres.get(Math.max(from, to)), lane * LANE);
        line(lines, edge, from < to ? curve : curve.reversed());
        int apart = Math.abs(from - to);
        boolean level = Math.abs(curve.from.y - curve.to.y) < 1;
        boolean clear = (bundle.size() == 1 || level) && (apart == 1 || apart == ring.size() - 1);
        Point at = clear ? curve.at(0.5) : clearest(curve, taken);
        taken.add(at);
        label(labels, edge, at);
      }
    }
    Html boxes = new Html();
    for (int place = 0; place < ring.size(); place++) {
      box(boxes, figure.nodes().get(ring.get(place)), centres.get(place));
    }
    return new Html()
        .add(
            "<svg role='img' aria-label='%s' viewBox='%.0f %.0f %.0f %.0f' width='%.0f'>%s%s%s</svg>",
            description, left, top, width, height, width, lines, boxes, labels);
  }

  /** The figure's edges, grouped by the two vertices that they join. */
  private static Collection<List<EdgeLine>> bundles(Figure figure) {
    return figure.edges().stream()
        .collect(groupingBy(e -> Set.of(e.source(), e.target()), LinkedHashMap::new, toList()))
        .values();
  }

  private void line(Html lines, EdgeLine edge, Curve curve) {
    String kind = Text.word(edge.kind());
    lines.add(
        "<path class='tie %s' d='M%.0f %.0fQ%.0f %.0f %.0f %.0f'/>",
        kind, curve.from.x, curve.from.y, curve.via.x, curve.via.y, curve.to.x, curve.to.y);
    if (!edge.directed()) {
      return;
    }
    double share = 1;
    while (share > 0.5 && isInBox(curve.at(share), curve.to)) {
      share -= 0.005;
    }
    Point tip = curve.at(share);
    Point behind = curve.at(share - 0.02);
    lines.add(
        "<path class='head %s' transform='translate(%.0f %.0f) rotate(%.0f)' d='M1 0l-12 6v-12z'/>",
        kind, tip.x, tip.y, Math.toDegrees(Math.atan2(tip.y - behind.y, tip.x - behind.x)));
  }

  private boolean isInBox(Point point, Point centre) {
    return Math.abs(point.x - centre.x) < boxWidth / 2
        && Math.abs(point.y - centre.y) < BOX_HEIGHT / 2;
  }

  private static void label(Html labels, EdgeLine edge, Point at) {
    labels.add(
        "<g class='weight %s' transform='translate(%.0f %.0f)'><title>%s</title>"
            + "<rect x='%.0f' y='-9' width='%.0f' height='18' rx='9'/><text y='4'>%s</text></g>",
        Text.word(edge.kind()),
        at.x(),
        at.y(),
        edge.sentence(),
        -labelWidth(edge) / 2,
        labelWidth(edge),
        label(edge));
  }

  /** Lines cross or run side by side, so a label goes farthest from boxes and other labels. */
  private static Point clearest(Curve curve, List<Point> taken) {
    return DoubleStream.of(0.38, 0.62, 0.5, 0.28, 0.72)
        .mapToObj(curve::at)
        .max(
            Comparator.comparingDouble(
                at -> taken.stream().mapToDouble(at::clearance).min().orElseThrow()))
        .orElseThrow();
  }

  private void box(Html boxes, Figure.Node node, Point at) {
    boxes
        .add("<g class='vertex' transform='translate(%.0f %.0f)'>", at.x(), at.y())
        .add("<title>%s (%s)</title>", node.title(), node.subtitle())
        .add(
            "<rect x='%.0f' y='%.0f' width='%.0f' height='%.0f' rx='9'/>",
            -boxWidth / 2, -BOX_HEIGHT / 2, boxWidth, BOX_HEIGHT)
        .add("<text class='name' y='-2'>%s</text>", title(node))
        .add("<text class='detail' y='13'>%s</text></g>", subtitle(node));
  }

  /** Depth first, which makes most joined vertices neighbours on the ring. */
  private void walk(Figure pattern, int vertex) {
    if (ring.contains(vertex)) {
      return;
    }
    ring.add(vertex);
    for (EdgeLine edge : pattern.edges()) {
      int source = pattern.indexOf(edge.source());
      int target = pattern.indexOf(edge.target());
      if (source == vertex || target == vertex) {
        walk(pattern, source + target - vertex);
      }
    }
  }

  private static String title(Figure.Node node) {
    return Figure.clipped(node.title(), TITLE_COLUMNS);
  }

  private static String subtitle(Figure.Node node) {
    return Figure.clipped(node.subtitle(), SUBTITLE_COLUMNS);
  }

  private static String label(EdgeLine edge) {
    return Figure.clipped(edge.label(), LABEL_COLUMNS);
  }

  private static double labelWidth(EdgeLine edge) {
    return SUBTITLE_COLUMN_WIDTH * Text.width(label(edge)) + 12;
  }
}
