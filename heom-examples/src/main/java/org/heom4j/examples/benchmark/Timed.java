package org.heom4j.examples.benchmark;

import java.util.function.Supplier;

/** A result, with the seconds that it took. */
record Timed<T>(T result, double seconds) {
    static <T> Timed<T> once(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timed<>(result, 1e-9 * (System.nanoTime() - start));
    }

    Timed<T> orFaster(Timed<T> other) {
        return other.seconds < seconds ? other : this;
    }

    /** Repeats the work at least three times and for at least so many seconds, which warms it, and keeps the fastest. */
    static <T> Timed<T> fastest(double seconds, Supplier<T> work) {
        Timed<T> best = once(work);
        double spent = best.seconds;
        for (int done = 1; done < 3 || spent < seconds; done++) {
            Timed<T> next = once(work);
            spent += next.seconds;
            best = best.orFaster(next);
        }
        return best;
    }
}
