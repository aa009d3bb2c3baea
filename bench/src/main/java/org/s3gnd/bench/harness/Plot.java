package org.s3gnd.bench.harness;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.s3gnd.bench.harness.Table.Row;

/** Charts of a table's rows, side by side in one PNG file. */
public final class Plot {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 330;

  /** Okabe and Ito's, which readers with any colour vision tell apart. */
  private static final Color[] COLOURS = {
    new Color(0x0072B2),
    new Color(0xE69F00),
    new Color(0x009E73),
    new Color(0xCC79A7),
    new Color(0x56B4E9),
    new Color(0xD55E00)
  };

  private final List<BufferedImage> panels = new ArrayList<>();

  /** Which axes are logarithmic. */
  public enum Scale {
    LOG_Y,
    LOG_BOTH
  }

  /** Adds a chart of column {@code y} against {@code x}, with a line for each {@code series}. */
  public Plot lines(String title, List<Row> rows, String series, String x, String y, Scale scale) {
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    List<Row> sorted = rows.stream().sorted(Comparator.comparing(row -> row.number(x))).toList();
    groups(sorted, series, y)
        .forEach((name, some) -> chart.addSeries(name, numbers(some, x), numbers(some, y)));
    AxesChartStyler style = chart.getStyler().setYAxisLogarithmic(true);
    style.setYAxisMin(decadeBelow(rows, y)).setYAxisMax(decadeAbove(rows, y));
    if (scale == Scale.LOG_BOTH) {
      style.setXAxisLogarithmic(true);
      style.setXAxisMin(decadeBelow(rows, x)).setXAxisMax(decadeAbove(rows, x));
    }
    chart.setXAxisTitle(x);
    return add(chart, style, title, y);
  }

  /** Adds a chart of column {@code y}, with a bar for each {@code series} at each {@code x}. */
  public Plot bars(String title, List<Row> rows, String series, String x, String y) {
    CategoryChart chart = new CategoryChart(WIDTH, HEIGHT);
    groups(rows, series, y)
        .forEach(
            (name, some) ->
                chart.addSeries(
                    name, some.stream().map(row -> row.text(x)).toList(), numbers(some, y)));
    chart.getStyler().setYAxisMin(0.0);
    return add(chart, chart.getStyler(), title, y);
  }

  /** Writes the charts, two to a row. */
  public void write(Path file) throws IOException {
    int across = Math.min(2, panels.size());
    int down = (panels.size() + 1) / 2;
    BufferedImage image =
        new BufferedImage(across * WIDTH, down * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int i = 0; i < panels.size(); i++) {
      canvas.drawImage(panels.get(i), i % 2 * WIDTH, i / 2 * HEIGHT, null);
    }
    canvas.dispose();
    ImageIO.write(image, "png", file.toFile());
  }

  private Plot add(Chart<?, ?> chart, AxesChartStyler style, String title, String y) {
    chart.setTitle(title);
    chart.setYAxisTitle(y);
    // With a formatting function instead, XChart would label a logarithmic axis as a linear one.
    style.setLocale(Locale.ROOT).setDecimalPattern("#,##0.###");
    style.setPlotGridLinesColor(new Color(0xE4E4E4)).setPlotGridVerticalLinesVisible(false);
    style.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
    style.setLegendPosition(Styler.LegendPosition.OutsideS);
    style.setLegendLayout(Styler.LegendLayout.Horizontal).setSeriesColors(COLOURS);
    Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    style.setAxisTickLabelsFont(plain).setAxisTitleFont(plain);
    panels.add(BitmapEncoder.getBufferedImage(chart));
    return this;
  }

  /** Leaves out what could not be measured. */
  private static Map<String, List<Row>> groups(List<Row> rows, String series, String y) {
    return rows.stream()
        .filter(row -> Double.isFinite(row.number(y)))
        .collect(
            Collectors.groupingBy(
                row -> row.text(series), LinkedHashMap::new, Collectors.toList()));
  }

  private static List<Double> numbers(List<Row> rows, String column) {
    return rows.stream().map(row -> row.number(column)).toList();
  }

  private static double decadeBelow(List<Row> rows, String column) {
    return Math.pow(10, Math.floor(logarithms(rows, column).min().orElse(0)));
  }

  private static double decadeAbove(List<Row> rows, String column) {
    double above = Math.pow(10, Math.ceil(logarithms(rows, column).max().orElse(0)));
    return Math.max(above, 10 * decadeBelow(rows, column));
  }

  private static DoubleStream logarithms(List<Row> rows, String column) {
    return rows.stream()
        .mapToDouble(row -> Math.log10(row.number(column)))
        .filter(Double::isFinite);
  }
}
