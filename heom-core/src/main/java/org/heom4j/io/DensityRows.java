package org.heom4j.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.internal.Checks;

/** Reads rows of two numbers, ω and J(ω), as a spectral density. */
final class DensityRows {
    /** Relative to the largest J: what is taken for the rounding of a zero, in single precision too. */
    private static final double NOISE = 1e-6;

    /** Relative to the smallest step in ω: how near two frequencies must be to count as one. */
    private static final double SAME = 1e-6;

    /** Relative to the largest J: how far J(−ω) may be from −J(ω), given at the same ω or interpolated. */
    private static final double ODD = 1e-4;

    private static final double ODD_BETWEEN = 0.05;

    private record Point(int line, double frequency, double value) {}

    private final TextFile file;
    private final List<Point> points = new ArrayList<>();
    private final double largest;
    private double step = Double.POSITIVE_INFINITY;

    private DensityRows(TextFile file, List<Row> rows) {
        this.file = file;
        rows.forEach(row -> points.add(new Point(
                row.line(), row.cells().get(0).real(), row.cells().get(1).real())));
        largest = points.stream().mapToDouble(p -> Math.abs(p.value())).max().orElseThrow();
    }

    static SpectralDensity of(TextFile file, List<Row> rows) throws IOException {
        if (rows.size() < 2) {
            throw file.error(rows.get(0).line(), "this is the only row of numbers; give at least two");
        }
        DensityRows table = new DensityRows(file, rows);
        table.ascend();
        NavigableMap<Double, Double> density = table.positiveSide();
        table.mirrorOnto(density);
        if (density.size() < 2) {
            throw file.error("it has no row with ω > 0");
        }
        return SpectralDensity.table(
                density.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                density.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private void ascend() throws IOException {
        if (points.get(0).frequency() > points.get(points.size() - 1).frequency()) {
            Collections.reverse(points);
        }
        for (int i = 1; i < points.size(); i++) {
            Point point = points.get(i);
            Point before = points.get(i - 1);
            if (point.frequency() <= before.frequency()) {
                throw file.error(
                        point.line(),
                        Checks.format(
                                "ω is %s, next to %s on line %d; sort the rows, and give each frequency once",
                                point.frequency(), before.frequency(), before.line()));
            }
            step = Math.min(step, point.frequency() - before.frequency());
        }
    }

    private boolean isZero(Point point) {
        // A grid that is laid across zero may miss it by a rounding; one that starts at a tiny ω means it.
        return point.frequency() == 0 || (points.get(0).frequency() < 0 && Math.abs(point.frequency()) <= SAME * step);
    }

    private NavigableMap<Double, Double> positiveSide() throws IOException {
        NavigableMap<Double, Double> density = new TreeMap<>(Map.of(0.0, 0.0));
        for (Point point : points) {
            if (isZero(point)) {
                if (Math.abs(point.value()) > NOISE * largest) {
                    throw file.error(
                            point.line(),
                            "J(0) is " + point.value() + ", which makes λ infinite; set it to 0 or drop the row");
                }
            } else if (point.frequency() > 0) {
                if (point.value() < -NOISE * largest) {
                    throw file.error(
                            point.line(),
                            "J is " + point.value() + ", but no bath has J < 0; if it is noise, set it to 0");
                }
                density.put(point.frequency(), Math.max(0, point.value()));
            }
        }
        return density;
    }

    /** Checks that the rows at ω &lt; 0 continue J as an odd function, and adds those that the other side lacks. */
    private void mirrorOnto(NavigableMap<Double, Double> density) throws IOException {
        Map<Double, Double> further = new TreeMap<>();
        for (Point point : points) {
            double frequency = -point.frequency();
            double value = -point.value();
            if (frequency < 0 || isZero(point)) {
                continue;
            }
            Map.Entry<Double, Double> above = density.ceilingEntry(frequency - SAME * step);
            boolean odd = value >= -NOISE * largest;
            if (above != null && above.getKey() <= frequency + SAME * step) {
                odd &= Math.abs(value - above.getValue()) <= ODD * largest;
            } else {
                double below = density.headMap(frequency, false).lastEntry().getValue();
                odd &= above == null
                        || Math.abs(2 * value - below - above.getValue())
                                <= Math.abs(below - above.getValue()) + 2 * ODD_BETWEEN * largest;
                further.put(frequency, Math.max(0, value));
            }
            if (!odd) {
                throw file.error(
                        point.line(),
                        Checks.format(
                                "ω is %s and J is %s, which is not −J(−ω); give ω ≥ 0 only, or an odd J. A spectrum"
                                        + " with a thermal factor must be divided by that first",
                                point.frequency(), point.value()));
            }
        }
        density.putAll(further);
    }
}
