package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Cohorts;

class CovariatesTest {
    private static final ReadOptions GDP = PLAIN.withCovariates(List.of("gdp", "trend"));
    private static final Cohorts EXPECTED = COHORTS.withCovariate("gdp", List.of(1.5, -0.25));
    private static final String TABLE =
            "year,rating,n,events,GDP / 2001,BB,1200,12,1.5 / 2001,B,800,40, / 2002,BB,1250,25,-0.25 / 2002,B,750,30,-.25";

    @Test
    void fromAColumn() {
        assertEquals(EXPECTED, read(TABLE, GDP));
        assertEquals(
                List.of(2001.0, 2002.0),
                read(TABLE, PLAIN.withCovariates(List.of("year"))).covariate("year"));
    }

    @Test
    void faultsNameTheCovariate() {
        refused(() -> read(LONG, GDP), "covariate gdp", "withCovariateFile");
        refused(() -> read(TABLE.replace("1.5", "NA"), GDP), "covariate gdp", "2001");
        refused(() -> read(TABLE.replace("-.25", "0.25"), GDP), "covariate gdp", "line 5", "line 4");
        refused(() -> read(TABLE.replace("1.5", "high"), GDP), "column GDP", "\"high\"");
    }

    @Test
    void fromAFileJoinedOnPeriod() {
        String file = "Year;gdp / 2002;-0,25 / 2000;n/a / 2001,0;1,5";
        assertEquals(EXPECTED, read(LONG, GDP.withCovariateFile(input(file))));
        assertEquals(EXPECTED, read(LONG, PLAIN.withCovariateFile(input(file))));
        refused(() -> read(LONG, GDP.withCovariateFile(input("year,gdp / 2001,1"))), "gdp", "2002");
        refused(() -> read(LONG, GDP.withCovariateFile(input("year,gnp / 2001,1"))), "covariate gdp");
        refused(() -> read(TABLE, GDP.withCovariateFile(input("year,gdp / 2001,1 / 2002,2"))), "gdp", "other values");
    }

    @Test
    void scenariosKeepTheirOrder() {
        String file = "scenario,gdp,rate,comment / severe,-4,9.5%,as in 2009 / base,1.5,5%,";
        Map<String, Map<String, Double>> scenarios = ScenarioReader.read(input(file), PLAIN, List.of("gdp", "rate"));
        assertEquals(List.of("severe", "base"), List.copyOf(scenarios.keySet()));
        assertEquals(Map.of("gdp", -4.0, "rate", 9.5), scenarios.get("severe"));
        assertEquals(
                Map.of("2030", Map.of("gdp", 1.0)), ScenarioReader.read(input("name,gdp / 2030,1"), PLAIN, List.of()));
        refused(() -> ScenarioReader.read(input(file), PLAIN, List.of("oil")), "covariate oil");
        refused(
                () -> ScenarioReader.read(input("name,gdp / a,1 / a,2 / b,"), PLAIN, List.of("gdp")),
                "line 3",
                "repeated",
                "line 4, column gdp");
        refused(
                () -> ScenarioReader.read(input("name,gdp / a,1 / very deep recession,"), PLAIN, List.of("gdp")),
                "line 3, column gdp");
    }

    @Test
    void aColumnOfWordsIsNoCovariateUnlessItIsNamed() {
        String file = "year,series,u / 2001,UNRATE,4 / 2002,UNRATE,6";
        assertEquals(
                Map.of("u", List.of(4.0, 6.0)),
                read(LONG, PLAIN.withCovariateFile(input(file))).covariates());
        refused(
                () -> read(LONG, PLAIN.withCovariateFile(input(file)).withCovariates(List.of("series"))),
                "is not a number");
    }
}
