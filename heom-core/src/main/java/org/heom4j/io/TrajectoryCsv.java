package org.heom4j.io;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.dynamics.HierarchyState;
import org.heom4j.dynamics.StateObserver;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.io.internal.AtomicFile;
import org.heom4j.operator.internal.Checks;

/**
 * A run's results in the format of {@link Csv}, one row for each output time: as a table once the run has ended, or
 * through an {@link StateObserver} as it goes.
 */
public final class TrajectoryCsv implements StateObserver, Closeable {
    private static final String TIME = "t";

    private final Path file;
    private final Writer out;
    private int dimension;

    private TrajectoryCsv(Path file) throws IOException {
        this.file = file;
        out = new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(file.toFile(), true), StandardCharsets.UTF_8));
    }

    /** {@return the columns t, Re rho_0_0, Im rho_0_0, Re rho_0_1 and so on, through the state row by row} */
    public static Csv states(Trajectory trajectory) {
        Csv table = times(trajectory);
        int d = dimension(trajectory);
        List<ZMatrixRMaj> states = IntStream.range(0, trajectory.size())
                .mapToObj(trajectory::state)
                .toList();
        for (int k = 0; k < 2 * d * d; k++) {
            int part = k;
            table = table.column(
                    label(k, d),
                    states.stream().mapToDouble(rho -> rho.data[part]).toArray());
        }
        return table;
    }

    /** {@return the columns t, P_0, P_1 and so on} */
    public static Csv populations(Trajectory trajectory) {
        Csv table = times(trajectory);
        for (int i = 0, d = dimension(trajectory); i < d; i++) {
            table = table.column("P_" + i, trajectory.population(i));
        }
        return table;
    }

    /**
     * Starts a file with the columns of {@link #states}. Each row is flushed as it comes, so the file can be watched, and
     * keeps what was computed if the run is stopped.
     *
     * <p>A new run replaces what the file held, at its first row. A resumed run keeps the rows from before its
     * checkpoint, so that the file ends as that of an unbroken run.
     *
     * @param file where to write
     * @return an observer for one run, to be closed after it
     * @throws IOException if the file cannot be opened
     */
    public static TrajectoryCsv open(Path file) throws IOException {
        return new TrajectoryCsv(AtomicFile.prepare(file));
    }

    /**
     * Writes one row.
     *
     * @throws UncheckedIOException if the file cannot be written, or a resumed run finds another run's rows in it
     */
    @Override
    public void observe(HierarchyState state) {
        ZMatrixRMaj rho = state.density();
        int cells = 1 + rho.getDataLength();
        try {
            if (dimension == 0) {
                StringWriter header = new StringWriter();
                CsvFormat.row(header, cells, k -> CsvFormat.text(k == 0 ? TIME : label(k - 1, rho.numRows)));
                if (!EarlierRows.keep(file, header.toString(), state.resumedAfter(), state.time())) {
                    out.write(header.toString());
                }
                dimension = rho.numRows;
            } else if (dimension != rho.numRows) {
                throw new IllegalArgumentException(Checks.format(
                        "the state has dimension %d, but the file's has %d; open another file",
                        rho.numRows, dimension));
            }
            CsvFormat.row(out, cells, k -> CsvFormat.number(k == 0 ? state.time() : rho.data[k - 1]));
            out.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot write " + file + ": " + failure.getMessage(), failure);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static Csv times(Trajectory trajectory) {
        return Csv.table().column(TIME, Checks.present("trajectory", trajectory).times());
    }

    private static int dimension(Trajectory trajectory) {
        return trajectory.finalHierarchy().density().numRows;
    }

    private static String label(int part, int dimension) {
        return (part % 2 == 0 ? "Re" : "Im") + " rho_" + part / 2 / dimension + "_" + part / 2 % dimension;
    }
}
