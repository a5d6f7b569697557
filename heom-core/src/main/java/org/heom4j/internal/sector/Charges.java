package org.heom4j.internal.sector;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;
import org.heom4j.internal.equation.Operator;
import org.heom4j.internal.equation.Superoperator;
import org.heom4j.internal.hierarchy.Hierarchy;
import org.heom4j.internal.hierarchy.ModeKinds;

/**
 * What each mode carries of the numbers that an equation conserves.
 *
 * <p>A conserved number gives each basis state a value N and each mode a charge q, such that no term changes
 * Nᵢ − Nⱼ − Σ nₖqₖ for the element (i, j) of ADO n. These conditions are linear, and are solved modulo a prime. A random
 * combination of all solutions then stands for all conserved numbers at once. If two ADOs get the same charge by chance,
 * they share a larger sector, and nothing is lost.
 */
final class Charges {
    private static final int PRIME = Integer.MAX_VALUE;

    private final int[] ofMode;

    Charges(Equation equation) {
        // A mode that is its own partner has the charge q = −q.
        ofMode = ModeKinds.of(equation).allReal()
                ? new int[equation.modes().size()]
                : new Conditions(equation).solution();
    }

    int ofMode(int mode) {
        return ofMode[mode];
    }

    /** Returns Σ nₖqₖ of every ADO. */
    int[] of(Hierarchy h) {
        int[] charges = new int[h.size()];
        for (int ado = 1; ado < charges.length; ado++) {
            int link = h.downStart(ado);
            charges[ado] = plus(charges[h.downAdo(link)], ofMode[h.downMode(link)]);
        }
        return charges;
    }

    static int plus(int a, int b) {
        return (int) (((long) a + b) % PRIME);
    }

    static int negated(int a) {
        return a == 0 ? 0 : PRIME - a;
    }

    /** The unknowns are the N of each state and then the q of each mode. */
    private static final class Conditions {
        private final int d;
        private final int modes;

        /** A basis of the solutions to the conditions so far. */
        private final List<long[]> basis = new ArrayList<>();

        Conditions(Equation equation) {
            d = equation.dimension();
            modes = equation.modes().size();
            for (int unknown = 0; unknown < d + modes; unknown++) {
                basis.add(new long[d + modes]);
                basis.get(unknown)[unknown] = 1;
            }
            neutral(equation.free());
            equation.modulations().forEach(m -> neutral(m.term()));
            for (Equation.Residue residue : equation.residues()) {
                neutral(equation.channels().get(residue.inner()).map());
                neutral(equation.channels().get(residue.outer()).map());
            }
            equation.transfers().forEach(t -> equal(new int[] {d + t.to()}, new int[] {d + t.from()}));
            for (int k = 0; k < modes; k++) {
                Mode mode = equation.modes().get(k);
                equal(new int[] {d + k, d + mode.partner()}, new int[0]);
                for (Mode.Weight w : mode.down()) {
                    carries(equation.channels().get(w.channel()).map(), d + k);
                }
                for (Mode.Weight w : mode.up()) {
                    carries(equation.channels().get(w.channel()).map(), d + mode.partner());
                }
            }
        }

        private void neutral(Superoperator map) {
            carries(map, -1);
        }

        /** Each product must raise Nᵢ − Nⱼ by the given unknown, or by nothing for −1. */
        private void carries(Superoperator map, int charge) {
            for (Superoperator.Product p : map.products()) {
                if (p.left().entries() > 0 && p.right().entries() > 0) {
                    int[] a = uniform(p.left());
                    int[] b = uniform(p.right());
                    equal(new int[] {a[0], b[0]}, charge < 0 ? new int[] {a[1], b[1]} : new int[] {a[1], b[1], charge});
                }
            }
        }

        /** Makes all entries of an operator change N alike, and returns the row and column of the first. */
        private int[] uniform(Operator operator) {
            int[] first = {-1, operator.column(0)};
            for (int i = 0; i < d; i++) {
                for (int e = operator.start(i); e < operator.start(i + 1); e++) {
                    first[0] = e == 0 ? i : first[0];
                    equal(new int[] {i, first[1]}, new int[] {operator.column(e), first[0]});
                }
            }
            return first;
        }

        /** Keeps the solutions in which two sums of unknowns are equal. */
        private void equal(int[] left, int[] right) {
            for (int p = 0; p < basis.size(); p++) {
                long pivot = excess(basis.get(p), left, right);
                if (pivot != 0) {
                    long[] removed = basis.remove(p);
                    for (long[] v : basis.subList(p, basis.size())) {
                        long own = excess(v, left, right);
                        for (int u = 0; own != 0 && u < v.length; u++) {
                            v[u] = Math.floorMod(pivot * v[u] - own * removed[u], PRIME);
                        }
                    }
                    return;
                }
            }
        }

        private static long excess(long[] v, int[] left, int[] right) {
            long sum = 0;
            for (int u : left) {
                sum += v[u];
            }
            for (int u : right) {
                sum -= v[u];
            }
            return Math.floorMod(sum, PRIME);
        }

        int[] solution() {
            SplittableRandom random = new SplittableRandom(1);
            int[] charges = new int[modes];
            for (long[] v : basis) {
                // A mode that acts on nothing would have a charge of its own, which tells no elements apart.
                boolean acts = false;
                for (int i = 0; i < d; i++) {
                    acts |= v[i] != 0;
                }
                long share = random.nextInt(1, PRIME);
                for (int k = 0; acts && k < modes; k++) {
                    charges[k] = plus(charges[k], (int) (share * v[d + k] % PRIME));
                }
            }
            return charges;
        }
    }
}
