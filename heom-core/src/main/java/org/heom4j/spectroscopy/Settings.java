package org.heom4j.spectroscopy;

import java.util.OptionalInt;
import org.heom4j.dynamics.ProgressListener;
import org.heom4j.internal.kernel.Kernels;
import org.heom4j.internal.parallel.Workers;
import org.heom4j.internal.run.Footprint;
import org.heom4j.system.OpenSystem;
import org.jspecify.annotations.Nullable;

/** A spectrometer's settings; null means that the library chooses. None changes once a builder holds it. */
final class Settings {

    final Aggregate aggregate;

    /** The aggregate's {@link Aggregate#optical} system, perhaps with refined decompositions. */
    OpenSystem optical;

    double @Nullable [] frequencies;

    @Nullable
    Polarization polarization;

    @Nullable
    TimeGrid grid;

    double frame;
    Apodization apodization = Apodization.none();
    OptionalInt depth = OptionalInt.empty();
    double stepTolerance = 1e-7;

    /** The error, relative to the peak, that a time grid of the library's choosing may cause. */
    double gridTolerance = 1e-3;

    long memory = Footprint.defaultBudget();
    Workers workers = Workers.all();
    ProgressListener listener = ProgressListener.NONE;
    Kernels kernels = Kernels.best();
    boolean logsWarnings = true;

    Settings(Aggregate aggregate) {
        this.aggregate = aggregate;
        optical = aggregate.optical();
        frame = aggregate.manifolds().meanEnergy();
    }

    Settings copy() {
        Settings copy = new Settings(aggregate);
        copy.optical = optical;
        copy.frequencies = frequencies;
        copy.polarization = polarization;
        copy.grid = grid;
        copy.frame = frame;
        copy.apodization = apodization;
        copy.depth = depth;
        copy.stepTolerance = stepTolerance;
        copy.gridTolerance = gridTolerance;
        copy.memory = memory;
        copy.workers = workers;
        copy.listener = listener;
        copy.kernels = kernels;
        copy.logsWarnings = logsWarnings;
        return copy;
    }
}
