package org.heom4j.bath.internal;

import org.hipparchus.complex.Complex;

/** The Laplace transforms, at one point s, of Re C(t) ("even", as its spectrum is) and of Im C(t) ("odd"). */
record Transform(Complex even, Complex odd) {
    Transform plus(Transform other) {
        return new Transform(even.add(other.even), odd.add(other.odd));
    }
}
