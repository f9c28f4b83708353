package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.tests.Models.ENGINE;
import static org.maxfactor.tests.Models.PROVIDERS;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxfactor.api.Group;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.PosteriorDraws;
import org.maxfactor.io.ModelFile;

/** Model files with persistence and groups. */
class StructureFileTest {
    private static final Model FLAT = Models.model("2b", -1.4, 0.1, 0.3, -1.1, 0.2, 0, -0.7, 0.15, 1);

    private static Model model(double persistence, double share) {
        return FLAT.withPersistence(persistence)
                .withGroups(List.of(new Group("a \"pair\"", share, List.of("C1", "C3"))));
    }

    @Test
    void comeBackAsTheyWereWritten(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("model.json");
        for (Model model : List.of(FLAT, FLAT.withPersistence(0.99), model(0, 0), model(1.0 / 3, 1.0 / 7))) {
            ModelFile.write(model, file);
            assertEquals(model, ENGINE.resolve(ModelFile.read(file, PROVIDERS)));
            assertEquals(
                    model.equals(FLAT) ? 1 : 2,
                    new ObjectMapper().readTree(file.toFile()).get("format").asInt());
        }
    }

    @Test
    void andSoDoTheirDraws(@TempDir Path folder) {
        Path file = folder.resolve("model.json");
        List<Model> draws = List.of(model(0, 0.2), model(0.5, 0), model(0.9, 0.7));
        ModelFile.write(draws.get(2), new PosteriorDraws(Mixture.ofEqual(draws), "mine"), file);
        assertEquals(
                draws,
                ModelFile.read(file, PROVIDERS).draws().orElseThrow().mixture().draws().stream()
                        .map(Mixture.Draw::model)
                        .toList());
    }
}
