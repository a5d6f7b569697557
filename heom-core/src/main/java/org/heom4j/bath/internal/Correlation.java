package org.heom4j.bath.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A bath's exact correlation function: that of its thermal terms, plus the exponents that the user wrote out. */
public final class Correlation {
    private final @Nullable Continuum continuum;
    private final List<Term> terms;
    private final List<Exponent> exponents;
    private final Realization given;

    public Correlation(List<Term> terms, double beta, List<Exponent> exponents, double whiteNoise) {
        this.continuum = terms.isEmpty() ? null : new Continuum(terms, beta);
        this.terms = terms;
        this.exponents = exponents;
        this.given = Exponent.realize(exponents, whiteNoise);
    }

    /** Returns C(t) for t ≥ 0, without any white noise. */
    public Complex at(double time) {
        Complex value = given.correlation(time);
        return continuum == null ? value : value.add(continuum.correlation(time));
    }

    /** Returns the exponents that the user wrote out. */
    Realization given() {
        return given;
    }

    /** Returns the line shape g(t) of all but those. */
    Complex thermalLineShape(double time) {
        return continuum == null ? Complex.ZERO : continuum.lineShape(time);
    }

    /** Returns the poles of the rational terms and of the exponents, which a fit may well keep as they are. */
    List<Pole> poles() {
        return Stream.concat(
                        terms.stream()
                                .flatMap(term -> term.resonances().stream())
                                .flatMap(resonance -> Arrays.stream(resonance.eigenvalues())),
                        exponents.stream().map(Exponent::rate))
                .map(rate -> new Pole(rate.getReal(), Math.abs(rate.getImaginary())))
                .distinct()
                .toList();
    }

    /** Returns the frequency at which the bath is most active. */
    public double typicalFrequency() {
        return continuum != null
                ? continuum.peak()
                : exponents.stream().mapToDouble(e -> e.rate().norm()).min().orElse(1);
    }

    /** Returns a frequency above which J has no more features. */
    double highestFrequency() {
        return DoubleStream.concat(
                        terms.stream().flatMapToDouble(term -> Arrays.stream(term.landmarks())),
                        exponents.stream().mapToDouble(e -> e.rate().norm()))
                .max()
                .orElse(0);
    }

    /** Returns ascending frequencies that crowd where the spectrum has structure. */
    double[] structure() {
        return DoubleStream.concat(
                        continuum == null ? DoubleStream.empty() : Arrays.stream(continuum.edges()),
                        exponents.stream()
                                .map(e -> Landmarks.around(
                                        Math.abs(e.rate().getImaginary()),
                                        e.rate().getReal()))
                                .flatMapToDouble(Arrays::stream))
                .sorted()
                .toArray();
    }

    Transform transform(double resolution, double frequency) {
        Transform value = given.transform(resolution, frequency);
        return continuum == null ? value : value.plus(continuum.transform(resolution, frequency));
    }
}
