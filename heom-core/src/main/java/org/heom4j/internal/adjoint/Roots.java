package org.heom4j.internal.adjoint;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.internal.kernel.Tiling;
import org.heom4j.internal.tiles.Layout;

/** The numbers of the reduced states of all runs in a layout, taken out of a vector and put side by side. */
final class Roots {
    private final Layout layout;
    private final int[] places;

    Roots(Layout layout) {
        this.layout = layout;
        Tiling tiling = layout.tiling();
        int runs = layout.runs();
        places = IntStream.range(0, tiling.rows(0) * runs)
                .map(i -> i / runs * tiling.lanes() + i % runs)
                .toArray();
    }

    double[] zero() {
        return new double[places.length];
    }

    double[] of(double[] vector) {
        double[] numbers = zero();
        for (int i = 0; i < places.length; i++) {
            numbers[i] = vector[places[i]];
        }
        return numbers;
    }

    void add(double[] numbers, double[] vector) {
        for (int i = 0; i < places.length; i++) {
            vector[places[i]] += numbers[i];
        }
    }

    /** Takes a matrix for each of the first runs. */
    double[] packed(List<ZMatrixRMaj> matrices) {
        double[] numbers = zero();
        for (int run = 0; run < matrices.size(); run++) {
            layout.sector(0).pack(matrices.get(run), numbers, run, layout.runs());
        }
        return numbers;
    }

    List<ZMatrixRMaj> matrices(double[] numbers) {
        return IntStream.range(0, layout.runs())
                .mapToObj(run -> layout.sector(0).unpack(numbers, run, layout.runs()))
                .toList();
    }
}
