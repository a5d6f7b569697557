package org.heom4j.spectroscopy.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The unit vectors e of four fields Re[e·exp(−iωt)], each linear or circular.
 *
 * @param isotropic whether the sample is averaged over its orientations
 */
public record Fields(boolean isotropic, List<List<Complex>> vectors) {
    /** Returns Σ eᵢ fᵢ of two fields. A negative sign conjugates its field. */
    Complex product(int pulse, int sign, int other, int otherSign) {
        return IntStream.range(0, 3)
                .mapToObj(c -> component(pulse, sign, c).multiply(component(other, otherSign, c)))
                .reduce(Complex.ZERO, Complex::add);
    }

    private Complex component(int pulse, int sign, int axis) {
        Complex value = vectors.get(pulse).get(axis);
        return sign < 0 ? value.conjugate() : value;
    }

    @Override
    public String toString() {
        Object[] texts = vectors.stream()
                .map(e -> e.stream()
                        .map(z -> z.getImaginary() == 0 ? String.valueOf(z.getReal()) : z.toString())
                        .toList())
                .toArray();
        return (isotropic ? "isotropic " : "fixed ") + Arrays.toString(texts);
    }
}
