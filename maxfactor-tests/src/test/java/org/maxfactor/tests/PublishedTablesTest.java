package org.maxfactor.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Portfolio;
import org.maxfactor.io.CohortReader;
import org.maxfactor.io.Input;
import org.maxfactor.io.PortfolioReader;
import org.maxfactor.io.ReadOptions;

/** Reads real tables as their authors published them. */
class PublishedTablesTest {
    private static final ReadOptions PLAIN = ReadOptions.defaults();

    private static Path published(String name) {
        return Fixtures.realTable("as-published/" + name);
    }

    @Test
    void theWideExportFromREqualsTheCleanTable() {
        Path wide = published("sp-wide-from-r.csv");
        assertEquals(CohortReader.read(Fixtures.realTable("sp-1981-2000.csv")), CohortReader.read(wide));
        assertEquals(
                CohortReader.read(Fixtures.realTable("sp-1982-2000-speculative.csv")),
                CohortReader.read(
                        Input.of(wide),
                        PLAIN.withCategories(List.of("BB", "B", "CCC")).withPeriods("1982:2000")));
    }

    @Test
    void theLatinAmericanTableNeedsNoOptions() throws IOException {
        Path file = published("latam_DefaultHistoryData.csv");
        Cohorts cohorts = CohortReader.read(file);
        List<String> rows = new ArrayList<>();
        for (int j = 0; j < cohorts.periods().size(); j++) {
            rows.add(cohorts.periods().get(j) + "," + cohorts.events(j, 0) + "," + cohorts.exposed(j, 0));
        }
        assertEquals(1, cohorts.categories().size());
        assertEquals(Files.readAllLines(file).stream().skip(1).toList(), rows);
    }

    @Test
    void lendingClubsRatesGiveTheCountsOfTheCleanTable() {
        Cohorts clean = CohortReader.read(Fixtures.realTable("lending-club-2007-2013.csv"));
        ReadOptions options = PLAIN.withColumns(
                Map.of("period", "vintage", "category", "grade", "exposed", "loan_count", "rate", "dr_12m"));
        Input file = Input.of(published("lendingclub_vintage_by_grade.csv"));
        assertEquals(7, CohortReader.read(file, options).categories().size());
        assertEquals(
                clean,
                CohortReader.read(
                        file, options.withCategories(clean.categories()).withPeriods("2007Q3:2013")));
    }

    @Test
    void moodysPercentagesAreRatesAlone() {
        Cohorts rates = CohortReader.read(published("SFEMoodydefault.csv"));
        assertEquals(List.of("Aaa", "Aa", "A", "Baa", "Ba", "B"), rates.categories());
        assertEquals(95, rates.periods().size());
        assertEquals(0.04382, rates.rate(0, 5));
    }

    @Test
    void theGcpmPortfolioHasItsExpectedLoss() {
        Portfolio portfolio = PortfolioReader.read(
                Input.of(published("GCPM_portfolio.pois.csv")),
                PLAIN.withColumns(Map.of("category", "Business")),
                List.of("A", "B", "C"));
        assertEquals(3000, portfolio.rows().size());
        assertEquals(
                130_689_330,
                portfolio.rows().stream()
                        .mapToDouble(row -> row.loss() * row.pd().orElseThrow())
                        .sum(),
                0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cases/huge-cohorts.csv",
                "cases/small-cohorts.csv",
                "data/us-firm-exits-1979-2022.csv",
                "data/mortality-england-wales-1961-2011.csv"
            })
    void cleanTablesGiveNoNote(String name) {
        List<String> notes = new ArrayList<>();
        CohortReader.read(Input.of(Fixtures.input(name)), PLAIN.withNotes(notes::add));
        assertEquals(List.of(), notes);
    }
}
