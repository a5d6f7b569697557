package org.heom4j.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.StreamSupport;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.dynamics.Propagator;
import org.heom4j.dynamics.Trajectory;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.operator.internal.Matrices;
import org.heom4j.system.OpenSystem;
import org.heom4j.system.Pulse;
import org.hipparchus.special.Gamma;

/** A model with its right answer, from the test resources; their README says how the answers were made. */
public record ReferenceCase(JsonNode json) {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    public static ReferenceCase named(String name) {
        try (InputStream in = ReferenceCase.class.getResourceAsStream("/reference/" + name + ".json")) {
            return new ReferenceCase(MAPPER.readTree(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double[] numbers(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false)
                .mapToDouble(JsonNode::doubleValue)
                .toArray();
    }

    public static ZMatrixRMaj matrix(JsonNode node) {
        double[][] real = MAPPER.convertValue(node.required("re"), double[][].class);
        return node.has("im")
                ? Operators.matrix(real, MAPPER.convertValue(node.get("im"), double[][].class))
                : Operators.matrix(real);
    }

    /** Returns the largest modulus of an element of a − b, or NaN. */
    public static double distance(ZMatrixRMaj a, ZMatrixRMaj b) {
        return Matrices.largest(Matrices.plus(a, -1, b));
    }

    public static double distance(Trajectory a, Trajectory b) {
        double largest = 0;
        for (int i = 0; i < Math.max(a.size(), b.size()); i++) {
            largest = Math.max(largest, distance(a.state(i), b.state(i)));
        }
        return largest;
    }

    public OpenSystem system() {
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(matrix(json.required("hamiltonian")))
                .units(json.required("units").asText().equals("natural") ? Units.NATURAL : Units.SPECTROSCOPIC);
        for (JsonNode bath : json.required("baths")) {
            system = system.bath(bath(bath));
        }
        for (JsonNode drive : json.path("drives")) {
            Pulse pulse = Pulse.gaussian(number(drive, "center"), number(drive, "fwhm"))
                    .amplitude(number(drive, "amplitude"))
                    .carrier(number(drive, "carrier"));
            system = system.drive(matrix(drive.required("operator")), pulse);
        }
        for (JsonNode jump : json.path("lindblad")) {
            system = system.lindblad(matrix(jump));
        }
        return system.build();
    }

    private static Bath bath(JsonNode node) {
        SpectralDensity density = StreamSupport.stream(
                        node.required("spectralDensity").spliterator(), false)
                .map(ReferenceCase::term)
                .reduce(SpectralDensity::plus)
                .orElseThrow();
        Bath.Builder bath =
                Bath.builder().coupling(matrix(node.required("coupling"))).spectralDensity(density);
        bath = node.has("beta")
                ? bath.beta(node.get("beta").asDouble(Double.POSITIVE_INFINITY))
                : bath.kelvin(number(node, "kelvin"));
        if (node.has("padeOrder")) {
            bath = bath.decomposition(Decomposition.pade(node.get("padeOrder").intValue()));
        }
        return bath.build();
    }

    private static SpectralDensity term(JsonNode term) {
        if (term.has("alpha")) {
            double lambda = 2 * number(term, "alpha") * number(term, "cutoff") * Gamma.gamma(number(term, "exponent"));
            return SpectralDensity.ohmic(lambda, number(term, "cutoff"), number(term, "exponent"));
        }
        return term.has("omega")
                ? SpectralDensity.brownian(number(term, "lambda"), number(term, "gamma"), number(term, "omega"))
                : SpectralDensity.drude(number(term, "lambda"), number(term, "gamma"));
    }

    private static double number(JsonNode node, String key) {
        return node.required(key).doubleValue();
    }

    /** Returns a builder with the file's system and depth. */
    public Propagator.Builder truncated() {
        return Propagator.builder(system()).depth(json.required("depth").intValue());
    }

    public ZMatrixRMaj initial() {
        return matrix(json.required("initial"));
    }

    public double[] times() {
        return numbers(json.required("times"));
    }

    public double tolerance() {
        return number(json, "tolerance");
    }

    public Trajectory run(Propagator.Builder builder) {
        return builder.build().evolve(initial(), times());
    }

    /** Returns the largest error in any element at any of the file's times. */
    public double error(Trajectory trajectory) {
        JsonNode states = json.required("rho");
        double largest = 0;
        for (int i = 0; i < states.size(); i++) {
            largest = Math.max(largest, distance(matrix(states.get(i)), trajectory.state(i)));
        }
        return largest;
    }
}
