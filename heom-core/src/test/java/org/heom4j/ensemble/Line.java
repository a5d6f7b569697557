package org.heom4j.ensemble;

/** The function of the stored results: slope × index + a, except that sample 2 fails. It must never change. */
record Line(double slope) implements SampleFunction {
    static Ensemble ensemble() {
        return Ensemble.builder(2, new Line(3))
                .sweep("a", 10, 20)
                .gaussian("x", 0, 1)
                .uniform("u", 0, 1)
                .samples(6)
                .seed(5)
                .threads(1)
                .build();
    }

    @Override
    public double[] apply(Sample sample) {
        if (sample.index() == 2) {
            throw new ArithmeticException("a bad sample");
        }
        return new double[] {slope * (double) sample.index() + sample.value("a"), sample.value("x")};
    }
}
