package org.heom4j.examples.accuracy;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.bath.Bath;
import org.heom4j.bath.SpectralDensity;
import org.heom4j.operator.Operators;
import org.heom4j.operator.Units;
import org.heom4j.system.OpenSystem;
import org.hipparchus.special.Gamma;

/** A model from the library's reference files. Their README gives the format. */
record ModelFile(JsonObject json) {
    private static final Gson GSON = new Gson();

    static ModelFile read(String folder, String name) throws IOException {
        try (InputStream in = ModelFile.class.getResourceAsStream("/reference/" + folder + "/" + name + ".json")) {
            if (in == null) {
                throw new IllegalArgumentException("there is no model named " + name + "; see --help");
            }
            return new ModelFile(
                    GSON.fromJson(new String(in.readAllBytes(), StandardCharsets.UTF_8), JsonObject.class));
        }
    }

    double number(String key) {
        return json.get(key).getAsDouble();
    }

    Problem problem() {
        OpenSystem.Builder system = OpenSystem.builder()
                .hamiltonian(part("hamiltonian").matrix())
                .units(json.get("units").getAsString().equals("natural") ? Units.NATURAL : Units.SPECTROSCOPIC);
        for (ModelFile bath : parts("baths")) {
            system = system.bath(bath.bath());
        }
        return new Problem(
                system.build(),
                part("initial").matrix(),
                list("times").stream().map(JsonElement::getAsDouble).toList(),
                parts("rho").stream().map(ModelFile::matrix).toList(),
                json.has("uncertainty") ? number("uncertainty") : 0);
    }

    private ModelFile part(String key) {
        return new ModelFile(json.getAsJsonObject(key));
    }

    private List<JsonElement> list(String key) {
        return json.has(key) ? json.getAsJsonArray(key).asList() : List.of();
    }

    private List<ModelFile> parts(String key) {
        return list(key).stream()
                .map(element -> new ModelFile(element.getAsJsonObject()))
                .toList();
    }

    private ZMatrixRMaj matrix() {
        if (json.has("projector")) {
            return Operators.projector((int) number("size"), (int) number("projector"));
        }
        double[][] real = GSON.fromJson(json.get("re"), double[][].class);
        return json.has("im")
                ? Operators.matrix(real, GSON.fromJson(json.get("im"), double[][].class))
                : Operators.matrix(real);
    }

    private Bath bath() {
        Bath.Builder bath = Bath.builder().coupling(part("coupling").matrix());
        if (json.has("exponents")) {
            return bath.spectralDensity(SpectralDensity.exponents(column("c"), column("rate"), number("whiteNoise")))
                    .build();
        }
        bath = bath.spectralDensity(parts("spectralDensity").stream()
                .map(ModelFile::term)
                .reduce(SpectralDensity::plus)
                .orElseThrow());
        if (json.has("kelvin")) {
            return bath.kelvin(number("kelvin")).build();
        }
        return bath.beta(json.get("beta").isJsonNull() ? Double.POSITIVE_INFINITY : number("beta"))
                .build();
    }

    private Complex_F64[] column(String key) {
        return parts("exponents").stream()
                .map(exponent -> GSON.fromJson(exponent.json.get(key), double[].class))
                .map(pair -> new Complex_F64(pair[0], pair[1]))
                .toArray(Complex_F64[]::new);
    }

    private SpectralDensity term() {
        if (json.has("alpha")) {
            double lambda = 2 * number("alpha") * number("cutoff") * Gamma.gamma(number("exponent"));
            return SpectralDensity.ohmic(lambda, number("cutoff"), number("exponent"));
        }
        return json.has("omega")
                ? SpectralDensity.brownian(number("lambda"), number("gamma"), number("omega"))
                : SpectralDensity.drude(number("lambda"), number("gamma"));
    }
}
