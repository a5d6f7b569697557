package org.heom4j.spectroscopy.internal.response;

import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.dynamics.TensorTrain;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.run.Footprint;
import org.heom4j.spectroscopy.internal.model.ExcitonModel;
import org.heom4j.spectroscopy.internal.model.FrequencyRange;
import org.heom4j.spectroscopy.internal.model.Optics;
import org.heom4j.spectroscopy.internal.transform.TimeGrid;
import org.jspecify.annotations.Nullable;

/** A spectrometer's settings; null means that the library chooses. Only a fresh copy is ever changed. */
public final class Setup {
    public ExcitonModel model;
    public Optics optics;
    public @Nullable FrequencyRange window;

    /** The number of frequencies in the window, or zero for as many as the lines need. */
    public int frequencies;

    public @Nullable TimeGrid grid;
    public double frame;
    public DoubleUnaryOperator apodization = time -> 1;
    public OptionalInt depth = OptionalInt.empty();

    /** The filter's threshold, or zero for none. */
    public double threshold;

    /** If set, it takes the place of the depth, the filter and the step tolerance. */
    public @Nullable TensorTrain train;

    public double stepTolerance = 1e-7;

    /** The error, relative to the peak, that a time grid of the library's choosing may cause. */
    public double gridTolerance = 1e-3;

    public long memory = Footprint.defaultBudget();
    public Workers workers = Workers.all();
    public ProgressListener listener = ProgressListener.NONE;
    public Kernels kernels = Kernels.best();

    public Setup(ExcitonModel model, Optics optics) {
        this.model = model;
        this.optics = optics;
        frame = model.meanEnergy();
    }

    public Setup copy() {
        Setup copy = new Setup(model, optics);
        copy.window = window;
        copy.frequencies = frequencies;
        copy.grid = grid;
        copy.frame = frame;
        copy.apodization = apodization;
        copy.depth = depth;
        copy.threshold = threshold;
        copy.train = train;
        copy.stepTolerance = stepTolerance;
        copy.gridTolerance = gridTolerance;
        copy.memory = memory;
        copy.workers = workers;
        copy.listener = listener;
        copy.kernels = kernels;
        return copy;
    }
}
