package org.heom4j.examples.plot;

import java.awt.BasicStroke;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;

/** Curves on shared axes. Each takes the next colour, and one with an empty label stays out of the legend. */
public final class LinePlot extends Panel {
    private static final float WIDTH = 1.7f;
    private static final Stroke SOLID = new BasicStroke(WIDTH, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final DefaultXYDataset curves = new DefaultXYDataset();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    private int nextColour;
    private boolean logX;
    private boolean logY;
    private @Nullable Range xRange;
    private @Nullable Range yRange;

    /** Tells apart curves that share a label, which the dataset would merge. */
    private record Key(int index, String label) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            return Integer.compare(index, other.index);
        }

        @Override
        public String toString() {
            return label;
        }
    }

    private LinePlot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-11, 0, 11, 0));
    }

    public static LinePlot of(String title, String xLabel, String yLabel) {
        return new LinePlot(title, xLabel, yLabel);
    }

    public LinePlot line(String label, double[] x, double[] y) {
        return add(label, x, y, SOLID);
    }

    public LinePlot dashed(String label, double[] x, double[] y) {
        return add(label, x, y, Style.dashes(WIDTH, 6, 3));
    }

    public LinePlot dotted(String label, double[] x, double[] y) {
        return add(label, x, y, Style.dashes(WIDTH, 1.7f, 2.5f));
    }

    /** Marks each point, and joins none. */
    public LinePlot points(String label, double[] x, double[] y) {
        int index = curves.getSeriesCount();
        renderer.setSeriesLinesVisible(index, false);
        renderer.setSeriesShapesVisible(index, true);
        renderer.setSeriesShape(index, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
        return add(label, x, y, SOLID);
    }

    /** Picks the next curve's colour: blue, red, green, black, orange, pink, sky blue or purple, from 0. */
    public LinePlot colour(int index) {
        nextColour = index;
        return this;
    }

    public LinePlot logX() {
        logX = true;
        return this;
    }

    public LinePlot logY() {
        logY = true;
        return this;
    }

    public LinePlot xRange(double from, double to) {
        xRange = new Range(from, to);
        return this;
    }

    public LinePlot yRange(double from, double to) {
        yRange = new Range(from, to);
        return this;
    }

    private LinePlot add(String label, double[] x, double[] y, Stroke stroke) {
        int index = curves.getSeriesCount();
        curves.addSeries(new Key(index, label), new double[][] {x.clone(), y.clone()});
        renderer.setSeriesPaint(index, Style.colour(nextColour++));
        renderer.setSeriesStroke(index, stroke);
        renderer.setSeriesVisibleInLegend(index, !label.isEmpty());
        return this;
    }

    @Override
    JFreeChart chart() {
        ValueAxis x = axis(xLabel, logX, xRange);
        x.setLowerMargin(0);
        x.setUpperMargin(0);
        XYPlot plot = new XYPlot(curves, x, axis(yLabel, logY, yRange), renderer);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        for (ValueAxis axis : new ValueAxis[] {x, plot.getRangeAxis()}) {
            // Within one decade a logarithmic axis would have no tick.
            if (axis instanceof LogAxis && axis.getUpperBound() < 10 * axis.getLowerBound()) {
                axis.setRange(
                        Math.pow(10, Math.floor(Math.log10(axis.getLowerBound()))),
                        Math.pow(10, Math.ceil(Math.log10(axis.getUpperBound()))));
            }
        }
        JFreeChart chart = Style.chart(title, plot);
        LegendTitle legend = new LegendTitle(plot);
        legend.setItemFont(Style.SMALL);
        legend.setItemPaint(Style.INK);
        legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 10));
        legend.setMargin(0, 50, 0, 0);
        legend.setPosition(RectangleEdge.BOTTOM);
        chart.addLegend(legend);
        return chart;
    }

    private static ValueAxis axis(String label, boolean logarithmic, @Nullable Range range) {
        ValueAxis axis = logarithmic ? logAxis(label) : Style.linearAxis(label);
        if (range != null) {
            axis.setRange(range);
        }
        return axis;
    }

    private static ValueAxis logAxis(String label) {
        LogAxis axis = Style.styled(new LogAxis(label));
        TickUnits decades = new TickUnits();
        for (int step : new int[] {1, 2, 5, 10, 20, 50}) {
            decades.add(new NumberTickUnit(step));
        }
        axis.setStandardTickUnits(decades);
        axis.setSmallestValue(1e-20);
        return axis;
    }
}
