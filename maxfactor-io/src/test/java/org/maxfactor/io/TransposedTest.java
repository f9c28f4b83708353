package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Cohorts;

class TransposedTest {
    private static final String PAIRS =
            "rating,measure,2001,2002 / BB,obligors,1200,1250 / BB,defaults,12,25 / B,obligors,800,750 / B,defaults,40,30";

    @Test
    void everyArrangementGivesItsTwin() {
        for (String table : List.of(
                PAIRS,
                "Defaults by year / Made up / " + PAIRS + " / Source: invented",
                "rating,,2001,2002 / BB,obligors,1200,1250 / ,defaults,12,25 / B,obligors,800,750 / ,defaults,40,30",
                "measure,rating,2002,2001 / obligors,BB,1250,1200 / ,B,750,800 / defaults,BB,25,12 / ,B,30,40",
                ",X2001,X2002 / BB obligors,1200,1250 / BB defaults,12,25 / obligors_B,800,750 / defaults_B,40,30",
                "Obligors,2001,2002 / BB,1200,1250 / B,800,750 /  / Defaults,2001,2002 / BB,12,25 / B,40,30",
                "rating,2001,2002 / Obligors,, / BB,1200,1250 / B,800,750 / Defaults,, / BB,12,25 / B,40,30",
                "year,2001,2002 / BB,, / obligors,1200,1250 / defaults,12,25 / B,, / obligors,800,750 / defaults,40,30",
                "rating,measure,2001,2002,Total / BB,obligors,1200,1250,2450 / BB,withdrawn,5,6,11 / BB,defaults,12,25,37 / B,obligors,800,750,1550 / B,defaults,40,30,70",
                PAIRS + " / Total,obligors,2000,2000 / Total,defaults,52,55",
                "rating;measure;2001;2002 / BB;obligors;1200;1250 / BB;default rate (%);1,0;2,0 / B;obligors;800;750 / B;default rate (%);5,0;4,0")) {
            assertEquals(COHORTS, read(table), table);
        }
        assertEquals(COHORTS, CohortReader.read(Samples.workbook("Notes", "see,below", "Data", PAIRS), PLAIN));
    }

    @Test
    void oneCategoryNumberedPeriodsAndACovariate() {
        Cohorts read = read(
                "period,1,2,3 / lives,100,110,120 / deaths,1,2,3 / heat,0.5,0.25,2",
                PLAIN.withCovariates(List.of("heat")));
        assertEquals(List.of("All"), read.categories());
        assertEquals(120, read.exposed(2, 0));
        assertEquals(List.of(0.5, 0.25, 2.0), read.covariate("heat"));
    }

    @Test
    void aFaultNamesItsLineAndPeriod() {
        refused(PAIRS.replace(",25", ",2500"), "line 3, column 2002", "more than the 1250");
        refused(PAIRS.replace("750", "750.5"), "line 4, column 2002", "whole");
        refused(PAIRS.replace(" / B,defaults,40,30", ""), "line 4", "needs a row");
        refused(PAIRS + " / BB,defaults,1,2", "line 6", "in line 3 already");
        refused(PAIRS + " / Total,obligors,2000,2000 / Total,defaults,52,56", "others sum");
        refused("rating,2001,2002 / BB,12,25 / B,40,30", "no row is recognised");
        refused("vintage,2001,2002 / 1999,1.5%,2.5% / 2000,0.5%,1%", "triangle");
        refused("rating,2001,2002,20O3 / BB,1%,2%,3%", "20O3");
    }

    @Property(tries = 50, seed = "5")
    void anyTableGivesItsTwin(@ForAll long seed) {
        Random random = new Random(seed);
        int periods = 2 + random.nextInt(6);
        StringBuilder down = new StringBuilder("year,grade,n,events");
        StringBuilder across = new StringBuilder("grade,item");
        IntStream.range(0, periods).forEach(j -> across.append(",").append(1990 + j));
        for (String grade : List.of("A", "D", "7").subList(0, 1 + random.nextInt(3))) {
            StringBuilder sizes = new StringBuilder(" / " + grade + ",exposed");
            StringBuilder counts = new StringBuilder(" / " + grade + ",events");
            for (int j = 0; j < periods; j++) {
                int size = 1 + random.nextInt(3000);
                int events = random.nextInt(size + 1);
                down.append(" / " + (1990 + j) + "," + grade + "," + size + "," + events);
                sizes.append(",").append(size);
                counts.append(",").append(events);
            }
            across.append(sizes).append(counts);
        }
        assertEquals(read(down.toString()), read(across.toString()));
    }
}
