package org.heom4j.spectroscopy.internal.transform;

import java.util.List;
import org.heom4j.operator.internal.Matrices;

/** A series of 2D signals, each the sum of some planes. */
public final class Maps extends Recording {
    private final List<List<Plane>> series;

    public Maps(Conditions conditions, List<List<Plane>> series) {
        super(conditions);
        this.series = List.copyOf(series);
    }

    public List<List<Plane>> series() {
        return series;
    }

    @Override
    Quality judge(double[] frequencies) {
        Fourier fourier = conditions().fourier();
        Fourier.Weights whole = fourier.weights(frequencies);
        Fourier.Weights tail = fourier.tail(frequencies);
        List<Fourier.Weights> corrections = fourier.lastCorrections(frequencies);
        int size = frequencies.length * frequencies.length;
        double[] values = new double[size * series.size()];
        double cutOff = 0;
        double sampling = 0;
        for (int w = 0; w < series.size(); w++) {
            List<Plane> planes = series.get(w);
            System.arraycopy(Quality.realParts(Plane.transform(planes, whole, whole)), 0, values, w * size, size);
            cutOff = Math.max(cutOff, alongBothAxes(planes, tail, whole));
            sampling = Math.max(
                    sampling,
                    corrections.stream()
                            .mapToDouble(term -> alongBothAxes(planes, term, whole))
                            .sum());
        }
        double height = series.get(0).stream()
                .mapToDouble(plane -> fourier.absoluteVolume(plane.samples()))
                .max()
                .orElseThrow();
        return Quality.relative(values, height, cutOff, sampling);
    }

    private static double alongBothAxes(List<Plane> planes, Fourier.Weights part, Fourier.Weights whole) {
        return Matrices.largest(Plane.transform(planes, part, whole))
                + Matrices.largest(Plane.transform(planes, whole, part));
    }
}
