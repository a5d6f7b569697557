package org.heom4j.internal.search;

import java.util.function.IntSupplier;

/** A knob that starts no lower than some rung, for a method to which the rungs below are hardly cheaper. */
public record HigherStart(Knob knob, IntSupplier lowest) implements Knob {
    @Override
    public int first() {
        return Math.max(knob.first(), lowest.getAsInt());
    }

    @Override
    public double share() {
        return knob.share();
    }

    @Override
    public double measure(int rung, Probe probe) {
        return knob.measure(rung, probe);
    }

    @Override
    public boolean doubtful(int rung) {
        return knob.doubtful(rung);
    }

    @Override
    public int refine(int rung, double factor) {
        return knob.refine(rung, factor);
    }
}
