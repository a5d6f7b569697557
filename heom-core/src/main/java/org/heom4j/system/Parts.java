package org.heom4j.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Lead;
import org.heom4j.bath.RotatingBath;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Checks;
import org.jspecify.annotations.Nullable;

/** What a system was given, and the checks that it fits together. Only a fresh copy is ever changed. */
final class Parts {
    private static final String EVEN = "with leads, it must hold an even number of fermion operators";

    @Nullable
    ZMatrixRMaj hamiltonian;

    final List<Bath> baths = new ArrayList<>();
    final List<RotatingBath> rotatingBaths = new ArrayList<>();
    final List<Lead> leads = new ArrayList<>();
    final Map<Integer, Pulse> biases = new HashMap<>();
    final List<Drive> drives = new ArrayList<>();
    final List<ZMatrixRMaj> lindblads = new ArrayList<>();
    final List<ZMatrixRMaj> fermionicLindblads = new ArrayList<>();
    int @Nullable [] parity;

    @Nullable
    Units units;

    double frequency = Double.NaN;

    Parts copy() {
        Parts copy = new Parts();
        copy.hamiltonian = hamiltonian;
        copy.baths.addAll(baths);
        copy.rotatingBaths.addAll(rotatingBaths);
        copy.leads.addAll(leads);
        copy.biases.putAll(biases);
        copy.drives.addAll(drives);
        copy.lindblads.addAll(lindblads);
        copy.fermionicLindblads.addAll(fermionicLindblads);
        copy.parity = parity;
        copy.units = units;
        copy.frequency = frequency;
        return copy;
    }

    /** Checks the dimension and parity of every operator, and returns the parity of each basis state. */
    int[] checkOperators(ZMatrixRMaj h) {
        int d = h.numRows;
        Parity rules = new Parity(d);
        rules.even("the Hamiltonian", h, EVEN);
        for (int i = 0; i < baths.size(); i++) {
            rules.even("coupling of bath " + i, baths.get(i).coupling(), EVEN);
        }
        for (int i = 0; i < rotatingBaths.size(); i++) {
            rules.even(
                    "coupling of rotating-wave bath " + i, rotatingBaths.get(i).coupling(), EVEN);
        }
        for (int i = 0; i < drives.size(); i++) {
            rules.even("operator of drive " + i, drives.get(i).operator(), EVEN);
        }
        for (int i = 0; i < lindblads.size(); i++) {
            rules.even("jump operator " + i, lindblads.get(i), "give one that moves a fermion to fermionicLindblad");
        }
        for (int i = 0; i < leads.size(); i++) {
            rules.odd("coupling of lead " + i, leads.get(i).coupling(), "give an annihilator");
        }
        for (int i = 0; i < fermionicLindblads.size(); i++) {
            rules.odd("fermionic jump operator " + i, fermionicLindblads.get(i), "give one that moves one fermion");
        }
        if (parity != null && parity.length != d) {
            Checks.square("parity", new ZMatrixRMaj(parity.length, parity.length), d);
        }
        return rules.find(parity);
    }

    /** Settles the units, and writes in them every temperature that was given in K. */
    Units settleUnits() {
        boolean told = units != null;
        for (int i = 0; i < baths.size(); i++) {
            Bath bath = baths.get(i);
            baths.set(
                    i,
                    agree(
                            "bath " + i,
                            bath,
                            bath.units(),
                            bath.beta(),
                            told,
                            t -> bath.toBuilder().kelvin(t, settled()).build()));
        }
        for (int i = 0; i < rotatingBaths.size(); i++) {
            RotatingBath bath = rotatingBaths.get(i);
            rotatingBaths.set(
                    i,
                    agree(
                            "rotating-wave bath " + i,
                            bath,
                            bath.units(),
                            bath.beta(),
                            told,
                            t -> bath.toBuilder().kelvin(t, settled()).build()));
        }
        for (int i = 0; i < leads.size(); i++) {
            Lead lead = leads.get(i);
            leads.set(
                    i,
                    agree(
                            "lead " + i,
                            lead,
                            lead.units(),
                            lead.beta(),
                            told,
                            t -> lead.toBuilder().kelvin(t, settled()).build()));
        }
        units = settled();
        return units;
    }

    private Units settled() {
        return units == null ? Units.NATURAL : units;
    }

    private <T> T agree(
            String name, T part, Optional<Units> own, double beta, boolean told, DoubleFunction<T> atKelvin) {
        if (own.isEmpty() || units == null || own.get() == units) {
            units = own.orElse(units);
            return part;
        }
        if (told && units != Units.NATURAL && own.get() == Units.SPECTROSCOPIC) {
            return atKelvin.apply(1 / (beta * own.get().thermalEnergy(1)));
        }
        throw new IllegalArgumentException(
                "the temperature of " + name + " is in " + own.get()
                        + " units, but the system is in " + units
                        + " units; use kelvin(T) with cm⁻¹, eV or meV and the system's units(...), and temperature(T) with natural units");
    }
}
