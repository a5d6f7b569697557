package org.heom4j.spectroscopy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heom4j.operator.internal.Checks;
import org.heom4j.spectroscopy.internal.model.Fields;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathArrays;

/**
 * The polarizations of three pulses and of the detected field, and how the sample is oriented.
 *
 * <p>A third-order signal uses all four, in the order of time. A pump-probe signal takes the first two for the pump and
 * the last two for the probe. Absorption and emission use the last alone.
 */
public final class Polarization {
    private static final double[] X = {1, 0, 0};

    /** The z component of a field that is taken for rounding. */
    private static final double TRANSVERSE = 1e-12;

    private final Fields fields;

    private Polarization(Fields fields) {
        this.fields = fields;
    }

    private static Polarization linear(boolean isotropic, double[]... given) {
        List<List<Complex>> vectors = IntStream.range(0, given.length)
                .mapToObj(pulse -> direction("polarization " + (pulse + 1), given[pulse]))
                .map(field -> Arrays.stream(field).mapToObj(Complex::new).toList())
                .toList();
        return new Polarization(new Fields(isotropic, vectors));
    }

    /** Returns the unit vector along {x, y, z}. */
    static double[] direction(String name, double[] vector) {
        double length = MathArrays.safeNorm(Checks.finite(name, vector));
        if (vector.length != 3 || length == 0) {
            throw new IllegalArgumentException(
                    name + " is " + Arrays.toString(vector) + "; give a direction {x, y, z} that is not zero");
        }
        return Arrays.stream(vector).map(c -> c / length).toArray();
    }

    /** {@return xxxx in an isotropic sample, where a unit dipole has the third-order weight 1/5} */
    public static Polarization parallel() {
        return isotropic(X, X, X, X);
    }

    /** {@return xxyy in an isotropic sample, where a unit dipole has the third-order weight 1/15} */
    public static Polarization crossed() {
        double[] y = {0, 1, 0};
        return isotropic(X, X, y, y);
    }

    /** {@return the last two fields at 54.7° to the first two in an isotropic sample: (xxxx + 2·xxyy)/3} */
    public static Polarization magicAngle() {
        double[] magic = {1, Math.sqrt(2), 0};
        return isotropic(X, X, magic, magic);
    }

    /** {@return an isotropic sample and four fields in one plane, at the given angles in degrees} */
    public static Polarization isotropic(double first, double second, double third, double detected) {
        return isotropic(inPlane(first), inPlane(second), inPlane(third), inPlane(detected));
    }

    /** {@return an isotropic sample and four fields along the given directions {x, y, z}, normalized here} */
    public static Polarization isotropic(double[] first, double[] second, double[] third, double[] detected) {
        return linear(true, first, second, third, detected);
    }

    /** {@return one fixed aggregate and four fields along directions {x, y, z} in the axes of its dipoles} */
    public static Polarization fixed(double[] first, double[] second, double[] third, double[] detected) {
        return linear(false, first, second, third, detected);
    }

    /**
     * Makes some of these fields circular, for beams that travel along z: e becomes (e + ih z × e)/√2 in Re[e·exp(−iωt)].
     * The helicity h is 1 for left circular light, −1 for right, and 0 leaves a field as it is. The dipoles alone meet the
     * light, so this gives no {@link Spectrometer#circularDichroism}.
     *
     * @param first the helicity of the first field
     * @param second that of the second
     * @param third that of the third
     * @param detected that of the detected field
     * @return the new polarization
     * @throws IllegalArgumentException if a field that is to become circular is not linear and across z
     */
    public Polarization circular(int first, int second, int third, int detected) {
        int[] helicities = {first, second, third, detected};
        List<List<Complex>> vectors = IntStream.range(0, helicities.length)
                .mapToObj(pulse -> turning(pulse, Checks.inRange("helicity " + (pulse + 1), helicities[pulse], -1, 1)))
                .toList();
        return new Polarization(new Fields(fields.isotropic(), vectors));
    }

    private List<Complex> turning(int pulse, int helicity) {
        List<Complex> e = fields.vectors().get(pulse);
        if (helicity == 0) {
            return e;
        }
        if (e.get(2).norm() > TRANSVERSE || e.stream().anyMatch(c -> c.getImaginary() != 0)) {
            throw new IllegalArgumentException("field " + (pulse + 1) + " of " + this
                    + " cannot become circular; start from a linear field in the plane of x and y");
        }
        double x = e.get(0).getReal() / Math.sqrt(2);
        double y = e.get(1).getReal() / Math.sqrt(2);
        return List.of(new Complex(x, -helicity * y), new Complex(y, helicity * x), Complex.ZERO);
    }

    private static double[] inPlane(double degrees) {
        double angle = Math.toRadians(Checks.finite("a polarization angle", degrees));
        return new double[] {Math.cos(angle), Math.sin(angle), 0};
    }

    Fields fields() {
        return fields;
    }

    @Override
    public String toString() {
        return fields.toString();
    }
}
