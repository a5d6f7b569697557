package org.heom4j.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;
import org.heom4j.operator.internal.Matrices;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Finds the fermion parity ±1 of each basis state from the operators that must keep it and those that must flip it. It
 * is (−1)^(ones in the state's index), as for Jordan-Wigner operators, where the operators allow that.
 */
final class Parity {
    /** An element below this fraction of an operator's largest is taken for rounding. */
    private static final double ROUNDING = 1e-12;

    private record Rule(String name, ZMatrixRMaj operator, int sign, String remedy) {
        /** Returns the row and column of each element. */
        Stream<int[]> elements() {
            int d = operator.numRows;
            double floor = ROUNDING * Matrices.largest(operator);
            return IntStream.range(0, d * d)
                    .filter(i -> Math.hypot(operator.data[2 * i], operator.data[2 * i + 1]) > floor)
                    .mapToObj(i -> new int[] {i / d, i % d});
        }

        Stream<int[]> breaches(int[] signs) {
            return elements().filter(at -> signs[at[0]] * signs[at[1]] != sign);
        }

        boolean holds(int[] signs) {
            return breaches(signs).findAny().isEmpty();
        }

        void require(int[] signs) {
            breaches(signs).findFirst().ifPresent(at -> {
                throw refusal(at);
            });
        }

        IllegalArgumentException refusal(int[] at) {
            return new IllegalArgumentException(Checks.format(
                    "%s %s: its element (%d, %d) joins states of %s fermion parity; %s",
                    name,
                    sign > 0 ? "breaks parity" : "is not odd",
                    at[0],
                    at[1],
                    sign > 0 ? "opposite" : "equal",
                    remedy));
        }
    }

    private final int dimension;
    private final List<Rule> odd = new ArrayList<>();
    private final List<Rule> even = new ArrayList<>();

    Parity(int dimension) {
        this.dimension = dimension;
    }

    void odd(String name, ZMatrixRMaj operator, String remedy) {
        odd.add(new Rule(
                name,
                Checks.square(name, operator, dimension),
                -1,
                remedy + ", in a basis whose states are each even or odd"));
    }

    void even(String name, ZMatrixRMaj operator, String remedy) {
        even.add(new Rule(name, Checks.square(name, operator, dimension), 1, remedy));
    }

    /** Returns the signs on the diagonal of a user's P. */
    static int[] signs(ZMatrixRMaj parity) {
        int[] signs = new int[Checks.square("parity", parity).numRows];
        Arrays.setAll(signs, i -> parity.getReal(i, i) < 0 ? -1 : 1);
        ZMatrixRMaj rest = parity.copy();
        for (int i = 0; i < signs.length; i++) {
            rest.setReal(i, i, parity.getReal(i, i) - signs[i]);
        }
        if (Matrices.largest(rest) > ROUNDING) {
            throw new IllegalArgumentException("parity is not a diagonal matrix of +1 and -1; give one, and write the"
                    + " system in a basis whose states are each even or odd");
        }
        return signs;
    }

    /** Returns the given signs, or else those that are found, once every operator agrees with them. */
    int[] find(int @Nullable [] given) {
        if (given == null && odd.isEmpty()) {
            return IntStream.range(0, dimension).map(i -> 1).toArray();
        }
        int[] counted = IntStream.range(0, dimension)
                .map(i -> Integer.bitCount(i) % 2 == 0 ? 1 : -1)
                .toArray();
        int[] signs = given != null ? given : rules().allMatch(rule -> rule.holds(counted)) ? counted : infer(counted);
        rules().forEach(rule -> rule.require(signs));
        warnOfMissingSigns();
        return signs;
    }

    private Stream<Rule> rules() {
        return Stream.concat(odd.stream(), even.stream());
    }

    /** Joins the states element by element, flipping a whole group where that mends a contradiction. */
    private int[] infer(int[] counted) {
        boolean orbitals = Integer.bitCount(dimension) == 1;
        if (orbitals && odd.stream().allMatch(rule -> rule.holds(counted))) {
            even.forEach(rule -> refuseIfFermionic(rule, counted));
        }
        int[] signs = counted.clone();
        int[] groups = IntStream.range(0, dimension).toArray();
        for (Rule rule : rules().toList()) {
            for (int[] at : rule.elements().toList()) {
                int flip = signs[at[0]] * signs[at[1]] * rule.sign;
                int kept = Math.min(groups[at[0]], groups[at[1]]);
                int merged = Math.max(groups[at[0]], groups[at[1]]);
                if (kept == merged && flip < 0) {
                    if (orbitals && even.stream().allMatch(other -> other.holds(counted))) {
                        odd.forEach(other -> other.require(counted));
                    }
                    throw rule.refusal(at);
                }
                for (int i = 0; kept != merged && i < dimension; i++) {
                    if (groups[i] == merged) {
                        groups[i] = kept;
                        signs[i] *= flip;
                    }
                }
            }
        }
        return signs;
    }

    /**
     * An operator that flips an orbital with no lead could be a qubit's. If it anticommutes with every odd operator, it
     * has Jordan-Wigner signs, and is a fermion's.
     */
    private void refuseIfFermionic(Rule rule, int[] counted) {
        ZMatrixRMaj flips = rule.operator.createLike();
        List<int[]> breaches = rule.breaches(counted).toList();
        breaches.forEach(at ->
                flips.set(at[0], at[1], rule.operator.getReal(at[0], at[1]), rule.operator.getImag(at[0], at[1])));
        if (!breaches.isEmpty()
                && odd.stream().anyMatch(other -> !vanishes(flips, other.operator, 0))
                && odd.stream().allMatch(other -> vanishes(flips, other.operator, 1))) {
            String remedy = rule.remedy + "; if what it changes is no fermion, say so with parity(P)";
            throw new Rule(rule.name, flips, 1, remedy).refusal(breaches.get(0));
        }
    }

    /** Returns whether AB + weight·BA = 0. */
    private static boolean vanishes(ZMatrixRMaj a, ZMatrixRMaj b, double weight) {
        return Matrices.largest(Matrices.plus(Matrices.times(a, b), weight, Matrices.times(b, a)))
                <= ROUNDING * Matrices.largest(a) * Matrices.largest(b);
    }

    private void warnOfMissingSigns() {
        for (int i = 0; i < odd.size(); i++) {
            ZMatrixRMaj a = odd.get(i).operator;
            for (Rule earlier : odd.subList(0, i)) {
                if (!vanishes(a, earlier.operator, 0) && vanishes(a, earlier.operator, -1) && vanishes(a, a, 0)) {
                    LoggerFactory.getLogger(OpenSystem.class)
                            .warn(
                                    "{} and {} commute, but fermions anticommute; Orbitals gives their Jordan-Wigner signs",
                                    earlier.name,
                                    odd.get(i).name);
                    return;
                }
            }
        }
    }
}
