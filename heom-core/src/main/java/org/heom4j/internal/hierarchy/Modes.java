package org.heom4j.internal.hierarchy;

import java.util.ArrayList;
import java.util.List;
import org.heom4j.bath.Expansion;

/**
 * The modes of all baths in one list, bath after bath, in inverse time units. A bath's correlation function is C(t) =
 * uᵀ exp(−Γt) v + 2Δδ(t), with Γ and u real.
 */
public final class Modes {
    /** An off-diagonal element Γ[to][from], through which an excitation of one mode passes to another. */
    public record Transfer(int to, int from, double rate) {}

    private final int[] first;
    private final double[] whiteNoise;
    private final int[] bath;
    private final double[] rate;
    private final double[] up;
    private final double[] downReal;
    private final double[] downImaginary;
    private final List<Transfer> transfers;

    /** Gathers the baths' expansions; {@code clock} is the angular frequency of one unit of energy. */
    public Modes(List<Expansion> expansions, double clock) {
        int count = expansions.stream().mapToInt(Expansion::modes).sum();
        first = new int[expansions.size() + 1];
        whiteNoise = new double[expansions.size()];
        bath = new int[count];
        rate = new double[count];
        up = new double[count];
        downReal = new double[count];
        downImaginary = new double[count];
        List<Transfer> found = new ArrayList<>();
        for (int b = 0; b < expansions.size(); b++) {
            Expansion expansion = expansions.get(b);
            int at = first[b];
            first[b + 1] = at + expansion.modes();
            whiteNoise[b] = clock * expansion.whiteNoise();
            double[][] rates = expansion.rates();
            for (int j = 0; j < rates.length; j++) {
                bath[at + j] = b;
                rate[at + j] = clock * rates[j][j];
                up[at + j] = clock * expansion.upward()[j];
                downReal[at + j] = clock * expansion.downwardReal()[j];
                downImaginary[at + j] = clock * expansion.downwardImaginary()[j];
                for (int k = 0; k < rates.length; k++) {
                    if (k != j && rates[j][k] != 0) {
                        found.add(new Transfer(at + j, at + k, clock * rates[j][k]));
                    }
                }
            }
        }
        transfers = List.copyOf(found);
    }

    public int count() {
        return rate.length;
    }

    public int baths() {
        return whiteNoise.length;
    }

    /** Returns a bath's first mode; its last is {@code first(bath + 1) − 1}. */
    public int first(int bath) {
        return first[bath];
    }

    /** Returns a bath's Δ. */
    public double whiteNoise(int bath) {
        return whiteNoise[bath];
    }

    public int bath(int mode) {
        return bath[mode];
    }

    /** Returns Γ[mode][mode]. */
    public double rate(int mode) {
        return rate[mode];
    }

    /** Returns u, the weight of −i√(n + 1) [Q, ρ₊]. */
    public double up(int mode) {
        return up[mode];
    }

    /** Returns Re v, the weight of −i√n [Q, ρ₋]. */
    public double downReal(int mode) {
        return downReal[mode];
    }

    /** Returns Im v, the weight of √n {Q, ρ₋}. */
    public double downImaginary(int mode) {
        return downImaginary[mode];
    }

    public List<Transfer> transfers() {
        return transfers;
    }
}
