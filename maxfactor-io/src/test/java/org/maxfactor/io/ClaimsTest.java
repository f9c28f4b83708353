package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;

class ClaimsTest {
    private static final ReadOptions POISSON = PLAIN.withObservation(Observation.POISSON);
    private static final String SUMS = "year,class,exposure,claims / 2001,A,1.75,3 / 2002,A,0.5,0";

    @Test
    void everyLayoutGivesTheSameClaims() {
        Cohorts claims = Cohorts.ofClaims(
                List.of("2001", "2002"), List.of("A"), new double[][] {{1.75}, {0.5}}, new long[][] {{3}, {0}});
        for (String table : List.of(
                SUMS,
                "year,class,policies,policy-years,claims / 2001,A,4,1.75,3 / 2002,A,1,0.5,0",
                "year,class,policy months,claims / 2001,A,21,3 / 2002,A,6,0",
                "policy,year,class,exposure,claims / p,2001,A,0.25,2 / q,2001,A,1,0 / r,2001,A,0.5,1 / p,2002,A,0.5,0",
                "year,A exposure,A claims / 2001,1.75,3 / 2002,0.5,0",
                "class,item,2001,2002 / A,policy years,1.75,0.5 / A,claims,3,0")) {
            assertEquals(
                    claims, Reading.of(POISSON, options -> read(table, options)).quiet(), table);
        }
    }

    @Test
    void yearsAtRiskAreCountedInPeriods() {
        assertEquals(
                10,
                read("quarter,policy years,claims / 2001Q1,2.5,1 / 2001Q2,3,0", POISSON)
                        .exposure(0, 0));
        refused(() -> read("period,days at risk,claims / a,250,1 / b,300,0", POISSON), "cannot be turned into periods");
    }

    @Test
    void anOutcomeBesideATimeIsOneEvent() {
        Cohorts read = read("id,year,time at risk,died / a,2001,0.25,yes / b,2001,1,no / c,2002,1,no", POISSON);
        assertEquals(1.25, read.exposure(0, 0));
        assertEquals(1, read.events(0, 0));
    }

    @Test
    void aTableThatCannotBeBinomialNamesTheLaw() {
        refused(SUMS, "more than the 1.75", "POISSON");
        refused("year,exposure,claims / 2001,10.5,1", "not a whole number", "POISSON");
        refused("policy,year,claims / a,2001,2 / b,2001,0 / c,2001,1", "POISSON");
    }

    @Test
    void impossibleClaimsAreRefused() {
        refused(() -> read(SUMS.replace("1.75", "0"), POISSON), "line 2", "no time at risk");
        refused(() -> read(SUMS.replace(",3", ",2.5"), POISSON), "not a whole number");
        refused(() -> read(SUMS + " / 2002,A,0.5,0", POISSON), "repeated");
    }
}
