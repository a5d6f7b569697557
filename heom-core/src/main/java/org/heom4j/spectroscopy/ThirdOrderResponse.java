package org.heom4j.spectroscopy;

import java.util.Arrays;
import java.util.EnumSet;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.transform.Maps;

/** The third-order response R(t₁, t₂, t₃) to three impulsive pulses, at each waiting time t₂ asked for. Immutable. */
public final class ThirdOrderResponse extends Signal {
    private final Maps maps;
    private final double[] waitingTimes;

    /** The maps are those of the first waiting times, or of all. */
    ThirdOrderResponse(Maps maps, double[] waitingTimes) {
        super(maps);
        this.maps = maps;
        this.waitingTimes = Arrays.copyOf(waitingTimes, maps.series().size());
    }

    /** {@return the waiting times t₂} */
    public double[] waitingTimes() {
        return waitingTimes.clone();
    }

    /** {@return the 2D spectrum at {@code waitingTimes()[index]}, with all pathways and both phasings} */
    public Spectrum2D spectrum(int index) {
        Checks.inRange("the index of the waiting time", index, 0, waitingTimes.length - 1);
        return new Spectrum2D(
                conditions,
                waitingTimes[index],
                maps.series().get(index),
                EnumSet.allOf(Phasing.class),
                EnumSet.allOf(Pathway.class));
    }
}
