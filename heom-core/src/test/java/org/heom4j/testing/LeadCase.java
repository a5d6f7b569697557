package org.heom4j.testing;

import static org.heom4j.testing.ReferenceCase.matrix;
import static org.heom4j.testing.ReferenceCase.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Band;
import org.heom4j.bath.Bath;
import org.heom4j.bath.CorrelatedBaths;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.Lead;
import org.heom4j.bath.RotatingBath;
import org.heom4j.dynamics.LeadCurrents;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;

/** A model with leads, rotating-wave baths or correlated baths, and its right answers, from reference/leads. */
public record LeadCase(JsonNode json) {
    public static LeadCase named(String name) {
        return new LeadCase(ReferenceCase.named("leads/" + name).json());
    }

    public static Stream<JsonNode> each(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    public OpenSystem system() {
        ObjectNode plain = json.deepCopy();
        JsonNode shared = json.path("baths").path(0);
        if (shared.has("couplings")) {
            ((ObjectNode) plain.at("/baths/0")).set("coupling", shared.at("/couplings/0"));
        } else if (shared.isMissingNode()) {
            plain.putArray("baths");
        }
        OpenSystem base = new ReferenceCase(plain).system();
        OpenSystem.Builder system = shared.has("couplings")
                ? base.withBaths(List.of()).toBuilder()
                        .correlatedBaths(correlated(shared, base.baths().get(0)))
                : base.toBuilder();
        for (JsonNode lead : json.path("leads")) {
            system = system.lead(Lead.builder()
                    .coupling(matrix(lead.required("coupling")))
                    .band(band(lead))
                    .chemicalPotential(lead.required("mu").doubleValue())
                    .beta(lead.required("beta").doubleValue())
                    .decomposition(Decomposition.pade(lead.required("padeOrder").intValue()))
                    .build());
        }
        for (JsonNode bath : json.path("rotatingBaths")) {
            system = system.rotatingBath(rotating(bath));
        }
        for (JsonNode jump : json.path("fermionicLindblad")) {
            system = system.fermionicLindblad(matrix(jump));
        }
        return system.build();
    }

    private static CorrelatedBaths correlated(JsonNode node, Bath shape) {
        return CorrelatedBaths.builder()
                .couplings(
                        each(node.get("couplings")).map(ReferenceCase::matrix).toArray(ZMatrixRMaj[]::new))
                .correlation(each(node.required("correlation"))
                        .map(ReferenceCase::numbers)
                        .toArray(double[][]::new))
                .spectralDensity(shape.spectralDensity())
                .beta(shape.beta())
                .decomposition(shape.decomposition().orElseThrow())
                .build();
    }

    private static Band band(JsonNode node) {
        Band band = Band.lorentzian(
                node.required("gamma").doubleValue(), node.required("width").doubleValue());
        return node.has("center") ? band.center(node.get("center").doubleValue()) : band;
    }

    private static RotatingBath rotating(JsonNode node) {
        RotatingBath.Builder bath = RotatingBath.builder().coupling(matrix(node.required("coupling")));
        JsonNode terms = node.path("exponents");
        return terms.isMissingNode()
                ? bath.band(band(node))
                        .occupation(node.required("occupation").doubleValue())
                        .build()
                : bath.exponents(column(terms, "rate"), column(terms, "emission"), column(terms, "absorption"))
                        .build();
    }

    private static Complex_F64[] column(JsonNode terms, String key) {
        return each(terms)
                .map(term -> numbers(term.required(key)))
                .map(parts -> new Complex_F64(parts[0], parts[1]))
                .toArray(Complex_F64[]::new);
    }

    public ZMatrixRMaj initial() {
        return matrix(json.required("initial"));
    }

    public double[] times() {
        return numbers(json.required("times"));
    }

    public double tolerance() {
        return json.required("tolerance").doubleValue();
    }

    /** Returns the largest error of a state against one record of the results. */
    public double error(JsonNode record, ZMatrixRMaj rho) {
        if (record.has("rho")) {
            return ReferenceCase.distance(matrix(record.get("rho")), rho);
        }
        return record.required("observables").properties().stream()
                .mapToDouble(mean -> Math.abs(mean.getValue().doubleValue()
                        - Operators.expectation(matrix(json.get("observables").required(mean.getKey())), rho).real))
                .max()
                .orElseThrow();
    }

    /** Returns the largest error of the currents against one record of the results. */
    public double error(JsonNode record, LeadCurrents currents) {
        double[] particles = numbers(record.required("particleCurrents"));
        double[] energies = numbers(record.required("energyCurrents"));
        double largest = 0;
        for (int l = 0; l < particles.length; l++) {
            largest = Math.max(largest, Math.abs(particles[l] - currents.particleCurrent(l)));
            largest = Math.max(largest, Math.abs(energies[l] - currents.energyCurrent(l)));
        }
        return largest;
    }
}
