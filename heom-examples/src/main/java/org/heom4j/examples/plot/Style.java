package org.heom4j.examples.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all panels share. */
final class Style {
    static final Color INK = new Color(0x222222);
    static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 15);
    static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);

    /** Okabe and Ito's colours, which stay distinct to colour-blind readers, with purple for their faint yellow. */
    private static final List<Integer> PALETTE =
            List.of(0x0072B2, 0xD55E00, 0x009E73, 0x222222, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x6A3D9A);

    /** A round spacing of ticks, with labels that are the same in every locale. */
    private static final class Tick extends NumberTickUnit {
        private static final long serialVersionUID = 1;
        private final int power;

        Tick(int leading, int power) {
            super(leading * Math.pow(10, power));
            this.power = power;
        }

        @Override
        public String valueToString(double value) {
            BigDecimal round = BigDecimal.valueOf(value).setScale(-power, RoundingMode.HALF_EVEN);
            if (round.signum() == 0) {
                return "0";
            }
            String text = Math.abs(power) <= 4 ? round.toPlainString() : round.unscaledValue() + "e" + power;
            return text.replace('-', '−');
        }
    }

    private Style() {}

    static Color colour(int index) {
        return new Color(PALETTE.get(Math.floorMod(index, PALETTE.size())));
    }

    static Stroke dashes(float width, float... pattern) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
    }

    static NumberAxis linearAxis(String label) {
        NumberAxis axis = styled(new NumberAxis(label));
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(1e-25);
        TickUnits units = new TickUnits();
        for (int power = -30; power <= 30; power++) {
            for (int leading : new int[] {1, 2, 5}) {
                units.add(new Tick(leading, power));
            }
        }
        axis.setStandardTickUnits(units);
        return axis;
    }

    static <A extends ValueAxis> A styled(A axis) {
        axis.setLabelFont(LABEL);
        axis.setLabelPaint(INK);
        axis.setTickLabelFont(SMALL);
        axis.setTickLabelPaint(INK);
        axis.setTickLabelInsets(new RectangleInsets(6, 6, 6, 6));
        axis.setTickMarkPaint(INK);
        axis.setTickMarkOutsideLength(3);
        axis.setAxisLineVisible(false);
        return axis;
    }

    static JFreeChart chart(String title, XYPlot plot) {
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlinePaint(INK);
        plot.setOutlineStroke(new BasicStroke(0.8f));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinePaint(new Color(0xE8E8E8));
        plot.setRangeGridlinePaint(new Color(0xE8E8E8));
        plot.setDomainGridlineStroke(new BasicStroke(0.6f));
        plot.setRangeGridlineStroke(new BasicStroke(0.6f));
        JFreeChart chart = new JFreeChart(title.isEmpty() ? null : title, LABEL, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 2, 2, 14));
        return chart;
    }
}
