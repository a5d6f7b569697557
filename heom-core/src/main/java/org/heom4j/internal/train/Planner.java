package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.internal.equation.Equation;
import org.heom4j.internal.equation.Mode;

/**
 * Chooses the order of the sites, so that the ranks stay low.
 *
 * <ul>
 *   <li>Fast modes go next to the system. They follow it closely, so later bonds see the two as one.
 *   <li>Baths with channels of their own stay in one piece, so that few wires cross a bond. They are shared between the
 *       two sides of the system, and those that the start excites most go nearest.
 * </ul>
 */
final class Planner {
    private static final int SAMPLES = 20;

    private Planner() {}

    /** Lays out an equation for a start, which is given in coordinates that the equation does not leave. */
    static Layout layout(Equation given, Coordinates coordinates, double[] start) {
        Equation equation = RealForm.of(given);
        Grouping grouping = new Grouping(
                Network.of(equation),
                equation.channels().stream().mapToDouble(Equation.Channel::norm).toArray());
        List<List<int[]>> baths = new ArrayList<>();
        List<int[]> left = new ArrayList<>();
        List<int[]> right = new ArrayList<>();
        if (new Channels(equation, coordinates).independent().size() <= 2
                || equation.reservoirs().size() == 1) {
            right.addAll(grouping.sites(0, equation.modes().size()));
        } else {
            equation.reservoirs().forEach(r -> baths.add(grouping.sites(r.firstMode(), r.endMode())));
            double[] activity = activity(equation, coordinates, start);
            int cut = cut(activity);
            IntStream.range(0, baths.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(b -> -activity[b]))
                    .forEach(b -> (b < cut ? left : right).addAll(baths.get(b)));
        }
        Collections.reverse(left);
        int system = left.size();
        left.add(new int[0]);
        left.addAll(right);
        return new Layout(
                left.toArray(int[][]::new),
                system,
                grouping.transform(),
                given.modes().stream().mapToInt(Mode::partner).toArray());
    }

    /** Returns where to cut the baths, in the user's order, into two parts of like activity. */
    private static int cut(double[] activity) {
        double half = Arrays.stream(activity).sum() / 2;
        int cut = 1;
        for (double sum = activity[0]; cut < activity.length - 1 && sum + activity[cut] / 2 < half; cut++) {
            sum += activity[cut];
        }
        return cut;
    }

    /** Returns how strongly each bath is driven while the system turns on its own for a while. */
    private static double[] activity(Equation equation, Coordinates coordinates, double[] start) {
        Sparse free = coordinates.matrix(Chain.steadyPart(equation));
        List<Sparse> channels = equation.channels().stream()
                .map(c -> coordinates.matrix(c.map()))
                .toList();
        double[] driven = new double[channels.size()];
        double step = free.norm() > 0 ? 2 / free.norm() : 0;
        double[] state = start.clone();
        for (int sample = 0; sample < SAMPLES; sample++) {
            for (int c = 0; c < driven.length; c++) {
                driven[c] += Math.pow(Network.norm(channels.get(c).times(state)), 2);
            }
            double[] term = state;
            for (int order = 1; order <= 12; order++) {
                term = free.times(term);
                for (int i = 0; i < state.length; i++) {
                    term[i] *= step / order;
                    state[i] += term[i];
                }
            }
        }
        return equation.reservoirs().stream()
                .mapToDouble(r -> equation.modes().subList(r.firstMode(), r.endMode()).stream()
                        .flatMap(mode -> mode.down().stream())
                        .mapToDouble(w -> w.re() * w.re() * driven[w.channel()])
                        .sum())
                .map(squares -> Math.pow(squares, 0.25))
                .toArray();
    }
}
