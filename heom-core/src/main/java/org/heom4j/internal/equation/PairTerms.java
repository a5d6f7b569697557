package org.heom4j.internal.equation;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.PairedExpansion;
import org.heom4j.internal.equation.Equation.Channel;
import org.heom4j.internal.equation.Equation.Modulation;
import org.heom4j.internal.equation.Equation.Reservoir;
import org.heom4j.internal.equation.Equation.Shift;
import org.heom4j.internal.equation.Equation.Transfer;
import org.heom4j.internal.equation.Mode.Weight;
import org.heom4j.system.Pulse;

/**
 * A lead on an annihilator d, or a rotating-wave bath on a lowering operator d, with C⁻(t) = uᵀ exp(−Γt) v⁻ and
 * C⁺(t) = u† exp(−Γ*t) v⁺. Each rate has a mode of C⁻, then one of C⁺. With ρ̃ = PρP for a lead and −ρ for a bath:
 *
 * <pre>
 * A(x) ρ = −i(xρ + ρ̃x)     B(x) ρ = −i(xρ − ρ̃x)     s = +1 for a lead, −1 for a bath
 *
 * Up⁻ = u A(d†)     Down⁻ = ½(v⁻ − s v⁺*) A(d)  + ½(v⁻ + s v⁺*) B(d)
 * Up⁺ = u* A(d)     Down⁺ = ½(v⁺ − s v⁻*) A(d†) + ½(v⁺ + s v⁻*) B(d†)
 * </pre>
 *
 * A pole of the Fermi function has v⁻ = −v⁺*, and so needs no B. The channels are A(d), B(d), A(d†) and B(d†).
 */
public final class PairTerms {
    private PairTerms() {}

    public static void addLead(Terms terms, String name, Operator d, PairedExpansion expansion) {
        add(terms, d, expansion, true);
        terms.endReservoir(name);
    }

    public static void addRotating(Terms terms, String name, Operator lowering, PairedExpansion expansion) {
        add(terms, lowering, expansion, false);
        terms.endReservoir(name);
    }

    /** A bias V(t) on the lead whose modes were added last turns Γ into Γ + iV. */
    public static void addBias(Terms terms, int firstMode, Pulse bias) {
        List<Shift> shifts = new ArrayList<>();
        for (int mode = firstMode; mode < terms.nextMode(); mode += 2) {
            shifts.add(new Shift(mode, terms.clock()));
            shifts.add(new Shift(mode + 1, -terms.clock()));
        }
        terms.add(new Modulation(bias, Superoperator.ZERO, List.copyOf(shifts)));
    }

    /** Returns whether a mode of a lead or rotating-wave bath belongs to C⁺, which fills the system. */
    public static boolean fills(Reservoir reservoir, int mode) {
        return (mode - reservoir.firstMode()) % 2 == 1;
    }

    private static void add(Terms terms, Operator d, PairedExpansion expansion, boolean fermionic) {
        double clock = terms.clock();
        int lowers = addChannels(terms, d, fermionic);
        int raises = addChannels(terms, d.adjoint(), fermionic);
        int first = terms.nextMode();
        ZMatrixRMaj rates = expansion.rates();
        Complex_F64[] u = expansion.upward();
        Complex_F64[] minus = expansion.emission();
        Complex_F64[] plus = expansion.absorption();
        for (int j = 0; j < u.length; j++) {
            int mode = first + 2 * j;
            terms.add(new Mode(
                    clock * rates.getReal(j, j),
                    clock * rates.getImag(j, j),
                    fermionic,
                    mode + 1,
                    List.of(new Weight(raises, clock * u[j].real, clock * u[j].imaginary)),
                    down(lowers, clock / 2, minus[j], fermionic ? 1 : -1, plus[j])));
            terms.add(new Mode(
                    clock * rates.getReal(j, j),
                    -clock * rates.getImag(j, j),
                    fermionic,
                    mode,
                    List.of(new Weight(lowers, clock * u[j].real, -clock * u[j].imaginary)),
                    down(raises, clock / 2, plus[j], fermionic ? 1 : -1, minus[j])));
            for (int k = j + 1; k < u.length; k++) {
                if (rates.getReal(j, k) != 0) {
                    terms.add(new Transfer(mode, first + 2 * k, clock * rates.getReal(j, k)));
                    terms.add(new Transfer(mode + 1, first + 2 * k + 1, clock * rates.getReal(j, k)));
                }
            }
        }
    }

    /** Adds A(x) and B(x), and returns the number of A. */
    private static int addChannels(Terms terms, Operator x, boolean fermionic) {
        Superoperator left = Superoperator.left(x.scaled(0, -1));
        Superoperator right = fermionic
                ? Superoperator.of(terms.parity(), terms.parity().times(x).scaled(0, -1))
                : Superoperator.right(x.scaled(0, 1));
        double norm = 2 * x.norm();
        int a = terms.add(new Channel(left.plus(right), norm));
        terms.add(new Channel(left.plus(right.scaled(-1, 0)), norm));
        return a;
    }

    private static List<Weight> down(int a, double scale, Complex_F64 own, int sign, Complex_F64 partner) {
        double re = sign * partner.real;
        double im = -sign * partner.imaginary;
        return List.of(
                new Weight(a, scale * (own.real - re), scale * (own.imaginary - im)),
                new Weight(a + 1, scale * (own.real + re), scale * (own.imaginary + im)));
    }
}
