package org.heom4j.bath.internal.paired;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.bath.internal.Exponent;
import org.heom4j.bath.internal.paired.Pairs.Pair;
import org.heom4j.bath.internal.paired.Pairs.Transfer;
import org.heom4j.psd.PoleExpansion;
import org.hipparchus.complex.Complex;

/**
 * The Fermi function as f(μ + x) ≈ 1/2 − Σ 2r x/(x² + ν²), and the modes of a lead that follow from it.
 *
 * <p>A band Γ(ω) = 2 Re Σ w/(γ − iω) has C⁻(t) + C⁺(t)* = Σ w exp(−γt). With g = ν + iμ, each of its poles and each
 * pole of f add to w exp(−γt)/2 in C⁻, and take from it in C⁺*,
 *
 * <pre>
 * i r [ w (exp(−γt) − exp(−gt))/(γ − g) + w exp(−γt)/(γ + g*) − w* exp(−gt)/(γ* + g) ]
 * </pre>
 *
 * Where γ nears g, the divided difference is carried by a transfer between the two modes, and nothing diverges. That
 * is a linear change of the modes, so no truncation by depth notices it.
 */
public final class FermiPoles {
    /** Two rates are joined by a transfer if their plain weights would exceed w by this factor. */
    private static final double LARGE = 10;

    final double[] rates;
    final double[] residues;

    FermiPoles(double[] rates, double[] residues) {
        this.rates = rates;
        this.residues = residues;
    }

    /** Returns ν = ξ/β and r = η/β. */
    public static FermiPoles of(PoleExpansion fermi, double beta) {
        return new FermiPoles(
                Arrays.stream(fermi.poles()).map(xi -> xi / beta).toArray(),
                Arrays.stream(fermi.residues()).map(eta -> eta / beta).toArray());
    }

    public int count() {
        return rates.length;
    }

    /** Returns the modes of the band's poles, then those of the Fermi function. */
    public Pairs fill(List<Exponent> band, double chemicalPotential) {
        List<Pair> pairs = new ArrayList<>();
        List<Transfer> transfers = new ArrayList<>();
        if (band.isEmpty()) {
            return new Pairs(pairs, transfers);
        }
        List<Complex> poles = Arrays.stream(rates)
                .mapToObj(rate -> new Complex(rate, chemicalPotential))
                .toList();
        band.forEach(pole -> pairs.add(bandPair(pole, poles)));
        for (int k = 0; k < count(); k++) {
            pairs.add(fermiPair(k, poles.get(k), band, pairs, transfers));
        }
        return new Pairs(List.copyOf(pairs), List.copyOf(transfers));
    }

    private boolean joined(Exponent pole, int k, Complex rate) {
        return LARGE * pole.rate().subtract(rate).norm() < Math.abs(residues[k]);
    }

    /** Its u has the phase of w, so that a transfer to it is real. */
    private Pair bandPair(Exponent pole, List<Complex> poles) {
        Complex thermal = Complex.ZERO;
        for (int k = 0; k < count(); k++) {
            Complex sum = pole.rate().add(poles.get(k).conjugate()).reciprocal();
            if (!joined(pole, k, poles.get(k))) {
                sum = sum.add(pole.rate().subtract(poles.get(k)).reciprocal());
            }
            thermal = thermal.add(sum.multiplyPlusI().multiply(residues[k]));
        }
        Complex empty = thermal.add(0.5);
        Complex filled = thermal.negate().add(0.5);
        double size = pole.weight().norm();
        double scale = Math.sqrt(size) * Pair.scale(empty, filled);
        return new Pair(
                pole.rate(),
                pole.weight().multiply(scale / size),
                empty.multiply(size / scale),
                filled.multiply(size / scale));
    }

    /** Its v⁻ = −v⁺ is imaginary, so that a transfer from it is real. */
    private Pair fermiPair(int k, Complex rate, List<Exponent> band, List<Pair> pairs, List<Transfer> transfers) {
        int[] near = IntStream.range(0, band.size())
                .filter(b -> joined(band.get(b), k, rate))
                .toArray();
        Complex sum = Complex.ZERO;
        for (Exponent pole : band) {
            sum = sum.add(
                    pole.weight().conjugate().divide(pole.rate().conjugate().add(rate)));
            if (!joined(pole, k, rate)) {
                sum = sum.add(pole.weight().divide(pole.rate().subtract(rate)));
            }
        }
        Complex weight = sum.multiplyMinusI().multiply(residues[k]);
        if (near.length == 0) {
            return Pair.of(rate, weight, weight.negate());
        }
        double carried = Arrays.stream(near)
                .mapToDouble(b -> band.get(b).weight().norm() * Math.abs(residues[k]) / rate.getReal())
                .sum();
        Complex downward = new Complex(0, Math.sqrt(weight.norm() + carried));
        for (int b : near) {
            double ratio = band.get(b).weight().norm() / pairs.get(b).upward().norm();
            transfers.add(new Transfer(b, band.size() + k, residues[k] * ratio / downward.getImaginary()));
        }
        return new Pair(rate, weight.divide(downward), downward, downward.negate());
    }
}
