package org.heom4j.internal.train;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.hipparchus.complex.Complex;

/**
 * Reads an ADO of the equation's modes from a train, which has modes of its own. The ADO n is ⟨0| Π aₖⁿ/√n!, and each a
 * is a sum of the train's modes, so it is a sum of the train's ADOs of the same tier.
 */
final class AdoReader {
    private final Train train;
    private final Layout layout;

    AdoReader(Train train) {
        this.train = train;
        layout = train.layout;
    }

    ZMatrixRMaj read(int[] occupations) {
        Map<List<Integer>, Complex> terms = Map.of(Collections.nCopies(layout.modes(), 0), Complex.ONE);
        for (int mode = 0; mode < occupations.length; mode++) {
            for (int n = 1; n <= occupations[mode]; n++) {
                terms = raised(terms, mode, n);
                terms.keySet().forEach(label -> requireHeld(label, occupations));
            }
        }
        Levels[] levels = IntStream.range(0, layout.length())
                .mapToObj(site -> new Levels(layout.sites()[site].length, train.cutoff(site)))
                .toArray(Levels[]::new);
        ZMatrixRMaj sum = new ZMatrixRMaj(train.dimension(), train.dimension());
        terms.forEach((label, weight) -> {
            ZMatrixRMaj own = train.element(IntStream.range(0, levels.length)
                    .map(site -> levels[site].find(part(label, site)))
                    .toArray());
            for (int i = 0; i < sum.data.length; i += 2) {
                sum.data[i] += weight.getReal() * own.data[i] - weight.getImaginary() * own.data[i + 1];
                sum.data[i + 1] += weight.getReal() * own.data[i + 1] + weight.getImaginary() * own.data[i];
            }
        });
        return sum;
    }

    /** Applies a/√n of one mode to a sum of labels, from the right. */
    private Map<List<Integer>, Complex> raised(Map<List<Integer>, Complex> terms, int mode, int n) {
        Map<List<Integer>, Complex> raised = new LinkedHashMap<>();
        terms.forEach((label, weight) -> {
            for (int own = 0; own < layout.modes(); own++) {
                Complex part = part(mode, own);
                if (!part.isZero()) {
                    List<Integer> above = Levels.shifted(label, own, 1);
                    raised.merge(
                            above,
                            weight.multiply(part).multiply(Math.sqrt((double) above.get(own) / n)),
                            Complex::add);
                }
            }
        });
        return raised;
    }

    /** Returns how much of one of the train's modes is in a mode of the equation. */
    private Complex part(int mode, int own) {
        int partner = layout.partners()[mode];
        double[][] t = layout.transform();
        if (partner == mode) {
            return new Complex(t[mode][own]);
        }
        return (mode < partner
                        ? new Complex(t[mode][own], t[partner][own])
                        : new Complex(t[partner][own], -t[mode][own]))
                .multiply(Math.sqrt(0.5));
    }

    private List<Integer> part(List<Integer> label, int site) {
        return IntStream.of(layout.sites()[site]).mapToObj(label::get).toList();
    }

    private void requireHeld(List<Integer> label, int[] occupations) {
        for (int site = 0; site < layout.length(); site++) {
            if (part(label, site).stream().mapToInt(Integer::intValue).sum() > train.cutoff(site)) {
                throw new IllegalArgumentException("the ADO " + Arrays.toString(occupations)
                        + " lies beyond the tensor train, whose cut-off for the modes "
                        + Arrays.toString(layout.sites()[site])
                        + " is " + train.cutoff(site) + "; ask for a lower one, or lower the train's cutoffThreshold");
            }
        }
    }
}
