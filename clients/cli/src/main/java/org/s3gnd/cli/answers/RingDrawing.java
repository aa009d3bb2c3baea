package org.s3gnd.cli.answers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
  private static final double TITLE_COLUMN_WIDTH = 7.8;
  private static final double SUBTITLE_COLUMN_WIDTH = 6.2;
  private static final double BOX_HEIGHT = 40;
  private static final double MARGIN = 6;

  /** The room between neighbouring boxes, beside the width of their tie's label. */
  private static final double GAP = 40;

  private record Point(double x, double y) {
    Point toward(Point other, double share) {
      return new Point(x + share * (other.x - x), y + share * (other.y - y));
    }

    /** A distance for labels, which are wider than tall. From 1 on, more is no better. */
    double clearance(Point other) {
      return Math.min(1, Math.hypot((other.x - x) / 64, (other.y - y) / 28));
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
    for (Figure figure : figures) {
      for (Figure.Node node : figure.nodes()) {
        widestBox = Math.max(widestBox, TITLE_COLUMN_WIDTH * Text.width(title(node)));
        widestBox = Math.max(widestBox, SUBTITLE_COLUMN_WIDTH * Text.width(subtitle(node)));
      }
      for (Tie tie : figure.ties()) {
        widestLabel = Math.max(widestLabel, labelWidth(tie));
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
    left = xs.getMin() - boxWidth / 2 - MARGIN;
    top = ys.getMin() - BOX_HEIGHT / 2 - MARGIN;
    width = xs.getMax() - xs.getMin() + boxWidth + 2 * MARGIN;
    height = ys.getMax() - ys.getMin() + BOX_HEIGHT + 2 * MARGIN;
  }

  /** The natural width of each drawing, in CSS pixels. */
  double width() {
    return width;
  }

  Html draw(Figure figure, String description) {
    Html lines = new Html();
    Html labels = new Html();
    List<Point> taken = new ArrayList<>(centres);
    for (Tie tie : figure.ties()) {
      int from = ring.indexOf(figure.indexOf(tie.source()));
      int to = ring.indexOf(figure.indexOf(tie.target()));
      Point a = centres.get(Math.min(from, to));
      Point b = centres.get(Math.max(from, to));
      String kind = Text.word(tie.kind());
      lines.add(
          "<path class='tie %s' d='M%.0f %.0fL%.0f %.0f'/>", kind, a.x(), a.y(), b.x(), b.y());
      int apart = Math.abs(from - to);
      Point at = apart == 1 || apart == ring.size() - 1 ? a.toward(b, 0.5) : clearest(a, b, taken);
      taken.add(at);
      labels.add(
          "<g class='weight %s' transform='translate(%.0f %.0f)'><title>%s</title>"
              + "<rect x='%.0f' y='-9' width='%.0f' height='18' rx='9'/><text y='4'>%s</text></g>",
          kind, at.x(), at.y(), tie.sentence(), -labelWidth(tie) / 2, labelWidth(tie), tie.label());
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

  /** Chords cross, so a chord's label goes where it is farthest from boxes and other labels. */
  private static Point clearest(Point a, Point b, List<Point> taken) {
    return DoubleStream.of(0.38, 0.62, 0.5, 0.28, 0.72)
        .mapToObj(share -> a.toward(b, share))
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

  /** Depth first, which makes most tied vertices neighbours on the ring. */
  private void walk(Figure pattern, int vertex) {
    if (ring.contains(vertex)) {
      return;
    }
    ring.add(vertex);
    for (Tie tie : pattern.ties()) {
      int source = pattern.indexOf(tie.source());
      int target = pattern.indexOf(tie.target());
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

  private static double labelWidth(Tie tie) {
    return SUBTITLE_COLUMN_WIDTH * tie.label().length() + 12;
  }
}
