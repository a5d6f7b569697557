package org.heom4j.internal.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heom4j.internal.equation.Equation;

/**
 * An equation's channels on the coordinates of a run, written with the identity and as few of them as span the rest.
 * Each one that is left out saves dense products at every site. The two baths of a dimer, for instance, need only two
 * channels, since Q₁ + Q₂ = 1.
 */
final class Channels {
    private static final double DEPENDENT = 1e-12;

    private final List<Sparse> independent = new ArrayList<>();

    /** For each channel of the equation, its weights on the identity and then on the independent ones. */
    private final double[][] expansion;

    Channels(Equation equation, Coordinates coordinates) {
        int count = equation.channels().size();
        expansion = new double[count][count + 1];
        List<Sparse> orthogonal = new ArrayList<>();
        List<double[]> recipes = new ArrayList<>();
        orthogonal.add(new Sparse.Builder(coordinates.size()).addIdentity(1).build());
        recipes.add(new double[count + 1]);
        recipes.get(0)[0] = 1;
        for (int c = 0; c < count; c++) {
            Equation.Channel channel = equation.channels().get(c);
            Sparse map = coordinates.matrix(channel.map());
            Sparse.Builder remainder = new Sparse.Builder(coordinates.size()).add(1, map);
            for (int o = 0; o < orthogonal.size(); o++) {
                Sparse direction = orthogonal.get(o);
                double part = map.dot(direction) / direction.dot(direction);
                remainder.add(-part, direction);
                for (int i = 0; i <= count; i++) {
                    expansion[c][i] += part * recipes.get(o)[i];
                }
            }
            Sparse rest = remainder.build();
            double norm = channel.norm() > 0 ? channel.norm() : 1;
            if (Math.sqrt(rest.dot(rest)) > DEPENDENT * Math.max(norm, Math.sqrt(map.dot(map)))) {
                independent.add(new Sparse.Builder(coordinates.size())
                        .add(1 / norm, map)
                        .build());
                double[] recipe = Arrays.stream(expansion[c]).map(x -> -x).toArray();
                Arrays.fill(expansion[c], 0);
                recipe[independent.size()] = norm;
                expansion[c][independent.size()] = norm;
                orthogonal.add(rest);
                recipes.add(recipe);
            }
            double[] weights = expansion[c];
            Arrays.setAll(weights, i -> Math.abs(weights[i]) < DEPENDENT * norm ? 0 : weights[i]);
        }
    }

    /** Returns the channels that are kept, each scaled to a norm of about 1. */
    List<Sparse> independent() {
        return independent;
    }

    /** Returns each mode's weight on a kept channel, given its weights on those of the equation. */
    double[] weights(double[][] weights, int channel) {
        double[] sums = new double[weights.length];
        for (int k = 0; k < weights.length; k++) {
            for (int c = 0; c < expansion.length; c++) {
                sums[k] += weights[k][c] * expansion[c][channel + 1];
            }
        }
        return sums;
    }

    /** Returns each mode's weight on the identity. */
    double[] identityWeights(double[][] weights) {
        return weights(weights, -1);
    }
}
