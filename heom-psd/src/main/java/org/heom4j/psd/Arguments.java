package org.heom4j.psd;

/** Checks of users' arguments. Each failure names the argument, its value and the remedy. */
final class Arguments {
    private Arguments() {}

    static void order(int order, int most) {
        if (order < 0 || order > most) {
            throw new IllegalArgumentException("order is " + order + "; give 0 to " + most);
        }
    }

    static void require(boolean holds, String name, double value, String wanted) {
        if (!holds) {
            throw new IllegalArgumentException(name + " is " + value + "; give " + wanted);
        }
    }

    static void finite(String name, double value) {
        require(Double.isFinite(value), name, value, "a finite number");
    }

    static void positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name, value, "a positive, finite number");
    }

    static void nonNegative(String name, double value) {
        require(value >= 0 && Double.isFinite(value), name, value, "zero or a positive, finite number");
    }
}
