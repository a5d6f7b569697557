package org.heom4j.spectroscopy;

import java.util.EnumMap;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;

/** The six responses at one waiting time, each with t₁ down and t₃ across. They start as zeros and are summed in place. */
final class Responses {
    private final Map<Pathway, ZMatrixRMaj> rephasing = new EnumMap<>(Pathway.class);
    private final Map<Pathway, ZMatrixRMaj> nonRephasing = new EnumMap<>(Pathway.class);

    Responses(int points) {
        for (Pathway pathway : Pathway.values()) {
            rephasing.put(pathway, new ZMatrixRMaj(points, points));
            nonRephasing.put(pathway, new ZMatrixRMaj(points, points));
        }
    }

    ZMatrixRMaj get(Phasing phasing, Pathway pathway) {
        return Checks.present("pathway", (phasing == Phasing.REPHASING ? rephasing : nonRephasing).get(pathway));
    }
}
