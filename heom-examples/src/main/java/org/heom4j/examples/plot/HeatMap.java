package org.heom4j.examples.plot;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;

/** A signed function of two variables as filled contours: red above zero, white at it and blue below. */
public final class HeatMap extends Panel {
    private static final int PIXELS = 600;

    /** Odd, so that one band straddles zero. */
    private static final int BANDS = 25;

    private static final int[] BLUE_TO_RED = {
        0x053061, 0x2166AC, 0x4393C3, 0x92C5DE, 0xD1E5F0, 0xFFFFFF, 0xFDDBC7, 0xF4A582, 0xD6604D, 0xB2182B, 0x67001F
    };

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final double[] x;
    private final double[] y;
    private final double[][] values;
    private double limit;
    private boolean diagonal;

    private HeatMap(String title, String xLabel, String yLabel, double[] x, double[] y, double[][] values) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        this.x = x;
        this.y = y;
        this.values = values;
        limit = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** A map of {@code values[i][j]}, the value at {@code (x[i], y[j])}; both axes ascend. */
    public static HeatMap of(String title, String xLabel, String yLabel, double[] x, double[] y, double[][] values) {
        if (x.length < 2 || y.length < 2 || values.length != x.length || values[0].length != y.length) {
            throw new IllegalArgumentException("give values[x.length][y.length], with two points or more on each axis");
        }
        return new HeatMap(title, xLabel, yLabel, x, y, values);
    }

    /** Runs the colours from −limit to limit, so that panels can share a scale. The default is the largest value. */
    public HeatMap limit(double limit) {
        this.limit = limit;
        return this;
    }

    /** Draws the line y = x. */
    public HeatMap diagonal() {
        diagonal = true;
        return this;
    }

    @Override
    JFreeChart chart() {
        double reach = limit > 0 ? limit : 1;
        double left = x[0];
        double right = x[x.length - 1];
        double bottom = y[0];
        double top = y[y.length - 1];
        XYPlot plot =
                new XYPlot(null, axis(xLabel, left, right), axis(yLabel, bottom, top), new XYLineAndShapeRenderer());
        plot.addAnnotation(new XYDataImageAnnotation(image(reach), left, bottom, right - left, top - bottom));
        if (diagonal) {
            plot.addAnnotation(new XYLineAnnotation(left, left, right, right, Style.dashes(0.7f, 4, 3), Style.INK));
        }
        JFreeChart chart = Style.chart(title, plot);
        chart.addSubtitle(colourBar(reach));
        return chart;
    }

    private static NumberAxis axis(String label, double from, double to) {
        NumberAxis axis = Style.linearAxis(label);
        axis.setRange(from, to);
        return axis;
    }

    private static PaintScaleLegend colourBar(double reach) {
        LookupPaintScale scale = new LookupPaintScale(-reach, reach, Color.WHITE);
        for (int band = 0; band < BANDS; band++) {
            scale.add(reach * (2.0 * band / BANDS - 1), new Color(colour(band)));
        }
        PaintScaleLegend bar = new PaintScaleLegend(scale, axis("", -reach, reach));
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        bar.setSubdivisionCount(BANDS);
        bar.setStripWidth(10);
        bar.setMargin(8, 4, 52, 0);
        return bar;
    }

    private BufferedImage image(double reach) {
        BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);
        double[] rows = positions(y);
        double[] columns = positions(x);
        for (int column = 0; column < PIXELS; column++) {
            int i = (int) columns[column];
            for (int row = 0; row < PIXELS; row++) {
                int j = (int) rows[row];
                double value = mix(
                        mix(values[i][j], values[i][j + 1], rows[row] - j),
                        mix(values[i + 1][j], values[i + 1][j + 1], rows[row] - j),
                        columns[column] - i);
                int band = (int) Math.max(0, Math.min(BANDS - 1, (value / reach + 1) / 2 * BANDS));
                image.setRGB(column, PIXELS - 1 - row, colour(band));
            }
        }
        return image;
    }

    /** Where the centre of each pixel falls on a grid, as a fractional index. */
    private static double[] positions(double[] grid) {
        double[] positions = new double[PIXELS];
        int i = 0;
        for (int pixel = 0; pixel < PIXELS; pixel++) {
            double at = mix(grid[0], grid[grid.length - 1], (pixel + 0.5) / PIXELS);
            while (grid[i + 1] <= at) {
                i++;
            }
            positions[pixel] = i + (at - grid[i]) / (grid[i + 1] - grid[i]);
        }
        return positions;
    }

    private static int colour(int band) {
        double position = band * (BLUE_TO_RED.length - 1.0) / (BANDS - 1);
        int below = Math.min((int) position, BLUE_TO_RED.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double channel = mix(
                    (BLUE_TO_RED[below] >> shift) & 0xff, (BLUE_TO_RED[below + 1] >> shift) & 0xff, position - below);
            rgb |= (int) Math.round(channel) << shift;
        }
        return rgb;
    }

    private static double mix(double from, double to, double fraction) {
        return from + (to - from) * fraction;
    }
}
