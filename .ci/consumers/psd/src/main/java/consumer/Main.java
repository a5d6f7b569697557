package consumer;

import org.heom4j.psd.DrudeResidue;
import org.heom4j.psd.Pade;

public final class Main {
    public static void main(String[] arguments) {
        double pole = Pade.bose(1).poles()[0];
        DrudeResidue residue = DrudeResidue.of(0.25, 5, 50, 10);
        if (!(Math.abs(pole - Math.sqrt(42)) < 1e-12 && Math.abs(residue.kappa() - 12.0) < 0.05)) {
            throw new AssertionError(pole + ", " + residue);
        }
        System.out.println("heom-psd works alone");
    }
}
