package org.heom4j.spectroscopy;

import java.util.Arrays;
import org.heom4j.operator.internal.Checks;
import org.hipparchus.util.MathArrays;

/**
 * The linear polarizations of three pulses and of the detected field, and how the sample is oriented.
 *
 * <p>A third-order signal uses all four, in the order of time. A pump-probe signal takes the first two for the pump and
 * the last two for the probe. Absorption and emission use the last alone.
 */
public final class Polarization {
    private static final double[] X = {1, 0, 0};

    private final double[][] fields;
    private final boolean isotropic;

    private Polarization(boolean isotropic, double[]... given) {
        this.isotropic = isotropic;
        fields = new double[given.length][];
        for (int pulse = 0; pulse < given.length; pulse++) {
            String name = "polarization " + (pulse + 1);
            double[] field = Checks.finite(name, given[pulse]);
            double length = MathArrays.safeNorm(field);
            if (field.length != 3 || length == 0) {
                throw new IllegalArgumentException(
                        name + " is " + Arrays.toString(field) + "; give a direction {x, y, z} that is not zero");
            }
            fields[pulse] = Arrays.stream(field).map(c -> c / length).toArray();
        }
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
        return new Polarization(true, first, second, third, detected);
    }

    /** {@return one fixed aggregate and four fields along directions {x, y, z} in the axes of its dipoles} */
    public static Polarization fixed(double[] first, double[] second, double[] third, double[] detected) {
        return new Polarization(false, first, second, third, detected);
    }

    private static double[] inPlane(double degrees) {
        double angle = Math.toRadians(Checks.finite("a polarization angle", degrees));
        return new double[] {Math.cos(angle), Math.sin(angle), 0};
    }

    boolean isIsotropic() {
        return isotropic;
    }

    /** Returns the unit vector of a pulse, counted from zero. */
    double[] field(int pulse) {
        return fields[pulse].clone();
    }

    double cosine(int pulse, int other) {
        return MathArrays.linearCombination(fields[pulse], fields[other]);
    }

    @Override
    public String toString() {
        return (isotropic ? "isotropic " : "fixed ") + Arrays.deepToString(fields);
    }
}
