package org.heom4j.ensemble;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/** One member of an {@link Ensemble}: a value for every parameter, fixed by the seed and the index. */
public final class Sample implements Serializable {
    private static final long serialVersionUID = 1;

    /** The place in the ensemble. */
    private final long index;

    /** The values by name, in the order of {@link #names}. */
    private final Map<String, double[]> parameters;

    private final transient @Nullable ProgressListener progress;

    Sample(Design design, long index, @Nullable ProgressListener progress) {
        this.index = index;
        this.parameters = design.parameters(design.pointOf(index), index % design.draws());
        this.progress = progress;
    }

    /** {@return the place in the whole ensemble, from zero: point × samples + draw} */
    public long index() {
        return index;
    }

    /** {@return the names of the swept parameters and then of the random ones, each in the order declared} */
    public List<String> names() {
        return List.copyOf(parameters.keySet());
    }

    /** {@return the value of a parameter that is one number} */
    public double value(String name) {
        double[] values = values(name);
        if (values.length != 1) {
            throw new IllegalArgumentException(
                    Checks.format("parameter \"%s\" has %d values; read it with values(name)", name, values.length));
        }
        return values[0];
    }

    /** {@return the values of a parameter, such as the energies of all sites} */
    public double[] values(String name) {
        double[] values = parameters.get(Checks.present("name", name));
        if (values == null) {
            throw new IllegalArgumentException("there is no parameter \"" + name + "\"; give one of " + names());
        }
        return values.clone();
    }

    /**
     * Gives the listener for the long calls of this sample. They then stop as soon as the ensemble is cancelled or
     * interrupted; otherwise the ensemble waits for the samples that have begun.
     *
     * @return a listener that is cancelled when the ensemble is, and ignores progress
     */
    public ProgressListener progress() {
        return progress == null ? ProgressListener.NONE : progress;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", " (", ")").setEmptyValue("");
        parameters.forEach((name, values) ->
                text.add(name + " = " + (values.length == 1 ? Double.toString(values[0]) : Arrays.toString(values))));
        return "sample " + index + text;
    }
}
