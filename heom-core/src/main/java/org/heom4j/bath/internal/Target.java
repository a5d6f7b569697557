package org.heom4j.bath.internal;

/**
 * What a fit aims at: a bath at inverse temperature β, seen for a time 1/ε by a system whose frequencies reach Ω.
 *
 * @param resolution ε, or 0 to derive it from the bath and Ω
 * @param bandwidth Ω, or 0 for the bath's own typical frequency
 * @param spread that of the eigenvalues of Q, or 0 to fit as if the coupling were weak
 * @param fastest the inverse of the earliest time that matters, which is infinite if all do
 */
public record Target(double beta, double resolution, double bandwidth, double spread, double fastest) {
    public Target(double beta, double resolution, double bandwidth, double spread) {
        this(beta, resolution, bandwidth, spread, Double.POSITIVE_INFINITY);
    }

    /** Unless told, a fit holds for this many radians of the slower of system and bath. */
    private static final double RADIANS = 50;

    /** A system is not taken to be slower than this fraction of its bath's frequency. */
    private static final double SLOWEST = 0.01;

    /** Samples the exact correlation function for this target. */
    public Samples sample(Correlation exact) {
        double typical = exact.typicalFrequency();
        double band = bandwidth == 0 ? typical : bandwidth;
        double shift = resolution == 0 ? Math.max(SLOWEST * typical, Math.min(band, typical)) / RADIANS : resolution;
        return new Samples(exact, shift, Math.max(band, shift), spread, fastest);
    }
}
