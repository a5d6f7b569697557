package org.heom4j.internal.hierarchy;

import java.util.Arrays;
import org.heom4j.internal.equation.Equation;

/** What a stored state needs to know of its modes: which are fermionic, and what conjugation turns each into. */
public final class ModeKinds {
    private final boolean[] fermionic;
    private final int[] partners;

    /**
     * Keeps the arrays.
     *
     * @throws IllegalArgumentException unless each mode is its own partner or next to one of its kind
     */
    public ModeKinds(boolean[] fermionic, int[] partners) {
        for (int k = 0; k < partners.length; k++) {
            int other = partners[k];
            boolean near = other >= Math.max(0, k - 1) && other <= Math.min(partners.length - 1, k + 1);
            if (!near || partners[other] != k || fermionic[other] != fermionic[k] || (fermionic[k] && other == k)) {
                throw new IllegalArgumentException("mode " + k + " cannot have the partner " + other);
            }
        }
        this.fermionic = fermionic;
        this.partners = partners;
    }

    public static ModeKinds of(Equation equation) {
        boolean[] fermionic = new boolean[equation.modes().size()];
        int[] partners = new int[fermionic.length];
        for (int k = 0; k < partners.length; k++) {
            fermionic[k] = equation.modes().get(k).fermionic();
            partners[k] = equation.modes().get(k).partner();
        }
        return new ModeKinds(fermionic, partners);
    }

    /** Returns bosonic modes that are each their own partner. */
    public static ModeKinds real(int count) {
        int[] partners = new int[count];
        Arrays.setAll(partners, k -> k);
        return new ModeKinds(new boolean[count], partners);
    }

    public int count() {
        return partners.length;
    }

    public boolean fermionic(int mode) {
        return fermionic[mode];
    }

    public int partner(int mode) {
        return partners[mode];
    }

    /** Returns how many of the modes are fermionic. */
    public int fermions() {
        int count = 0;
        for (boolean is : fermionic) {
            count += is ? 1 : 0;
        }
        return count;
    }

    /** Returns whether every mode is its own partner. */
    public boolean allReal() {
        for (int k = 0; k < partners.length; k++) {
            if (partners[k] != k) {
                return false;
            }
        }
        return true;
    }

    /** Returns |n|, the number of fermionic modes in an ADO's label. */
    public int fermions(Hierarchy h, int ado) {
        int count = 0;
        for (int link = h.downStart(ado); link < h.downStart(ado + 1); link++) {
            count += fermionic[h.downMode(link)] ? 1 : 0;
        }
        return count;
    }

    /** Returns for each ADO n the number of n̄, which has every mode replaced by its partner, or −1 if that is absent. */
    public int[] conjugates(Hierarchy h) {
        return h.numbersIn(h, partners);
    }

    /** Returns the sign in ρₙ† = ±ρ_n̄ of an even Hermitian state: (−1)^(|n|(|n| − 1)/2 + the pairs within n). */
    public int conjugationSign(Hierarchy h, int ado) {
        int count = fermions(h, ado);
        int exponent = count * (count - 1) / 2;
        for (int link = h.downStart(ado); link < h.downStart(ado + 1); link++) {
            int k = h.downMode(link);
            exponent += fermionic[k] && partners[k] > k ? h.occupation(ado, partners[k]) : 0;
        }
        return exponent % 2 == 0 ? 1 : -1;
    }
}
