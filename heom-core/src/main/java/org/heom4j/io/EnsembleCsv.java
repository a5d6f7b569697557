package org.heom4j.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.heom4j.ensemble.EnsembleResult;
import org.heom4j.ensemble.SampleFailure;
import org.heom4j.operator.internal.Checks;

/**
 * Tables of an ensemble's result. The swept parameters come first. Each quantity then has a column for its mean and one
 * for its standard error, and the last column counts the samples. A point with no samples holds NaN.
 */
public final class EnsembleCsv {
    private EnsembleCsv() {}

    /**
     * Tabulates single numbers, such as currents or rates, with a row for each point of the sweep.
     *
     * @param result the result
     * @param labels a heading for each value of a sample
     * @return the table
     */
    public static Csv numbers(EnsembleResult result, String... labels) {
        return statistics(swept(result, 1), result, 1, labels);
    }

    /**
     * Tabulates curves, such as populations or spectra, with a row for each point of the sweep and place on the axis.
     *
     * @param result a result whose samples hold one curve after another
     * @param axisLabel the heading of the axis
     * @param axis the times or frequencies of each curve
     * @param labels a heading for each curve
     * @return the table
     */
    public static Csv curves(EnsembleResult result, String axisLabel, double[] axis, String... labels) {
        int places = Checks.finite("axis", axis).length;
        Csv table = swept(result, places).column(axisLabel, column(result, places, row -> axis[row % places]));
        return statistics(table, result, places, labels);
    }

    /** {@return a table with the index, the parameters and the cause of each failed sample} */
    public static Csv failures(EnsembleResult result) {
        List<SampleFailure> failures = Checks.present("result", result).failures();
        double[] indices =
                failures.stream().mapToDouble(f -> (double) f.sample().index()).toArray();
        return Csv.table()
                .column("index", indices)
                .column(
                        "sample",
                        failures.stream().map(f -> f.sample().toString()).toList())
                .column("cause", failures.stream().map(SampleFailure::cause).toList());
    }

    private static Csv swept(EnsembleResult result, int places) {
        Csv table = Csv.table();
        for (String name : Checks.present("result", result).parameters(0).keySet()) {
            table = table.column(
                    name,
                    column(
                            result,
                            places,
                            row -> result.parameters(row / places).getOrDefault(name, Double.NaN)));
        }
        return table;
    }

    private static Csv statistics(Csv start, EnsembleResult result, int places, String[] labels) {
        if ((long) Checks.present("labels", labels).length * places != result.length()) {
            throw new IllegalArgumentException(Checks.format(
                    "%d labels of %d values each do not make the %d values of a sample; give a label for each quantity",
                    labels.length, places, result.length()));
        }
        double[][] means = byPoint(result, result::mean);
        double[][] errors = byPoint(result, result::standardError);
        Csv table = start;
        for (int q = 0; q < labels.length; q++) {
            int first = q * places;
            table = table.column(labels[q], column(result, places, row -> means[row / places][first + row % places]))
                    .column(
                            labels[q] + " standard error",
                            column(result, places, row -> errors[row / places][first + row % places]));
        }
        return table.column("samples", column(result, places, row -> (double) result.count(row / places)));
    }

    private static double[][] byPoint(EnsembleResult result, IntFunction<double[]> statistic) {
        double[] missing = new double[result.length()];
        Arrays.fill(missing, Double.NaN);
        double[][] values = new double[result.points()][];
        Arrays.setAll(values, point -> result.count(point) == 0 ? missing : statistic.apply(point));
        return values;
    }

    private static double[] column(EnsembleResult result, int places, IntToDoubleFunction cell) {
        double[] values = new double[Math.multiplyExact(result.points(), places)];
        Arrays.setAll(values, cell);
        return values;
    }
}
