package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;

class RatesAloneTest {
    private static final Cohorts RATES =
            Cohorts.ofRates(List.of("2001", "2002"), List.of("BB", "B"), new double[][] {{0.0125, 0.05}, {0, 0.045}});

    private static Reading<Cohorts> reading(String table, ReadOptions options) {
        return Reading.of(options, given -> read(table, given));
    }

    @Test
    void aUnitThatIsToldNeedsNoWarning() {
        for (String table : List.of(
                "year,rating,default rate / 2001,BB,1.25% / 2001,B,5% / 2002,BB,0 / 2002,B,4.5%",
                "year,rating,rate_bp / 2001,BB,125 / 2001,B,500 / 2002,BB,0 / 2002,B,450",
                "year,rating,rate / 2001,BB,125bp / 2001,B,500 bps / 2002,BB,0 / 2002,B,450bp",
                "year,rating,rate (per 1,000) / 2001,BB,12.5 / 2001,B,50 / 2002,BB,0 / 2002,B,45"
                        .replace("1,000", "1000"),
                "year,BB (%),B (%) / 2001,1.25,5 / 2002,0,4.5",
                "year,BB default rate (%),B default rate (%),gdp / 2001,1.25,5,0.3 / 2002,0,4.5,1.1",
                "Default rates in basis points / year,BB,B,All / 2001,125,500,300 / 2002,0,450,200 / Average,62.5,475,250",
                "year,BB,B,unemployment / 2001,1.25%,5%,6.1% / 2002,0,4.5%,7%",
                "rating,2001,2002 / BB,1.25%,0 / B,5%,4.5% / GDP growth,2%,1%",
                "rates per 100 (%),2001,2002 / BB,1.25,0 / B,5,4.5 / Total,3,2",
                "year,BB (%),B (%) / ,%,% / 2001,1.25,5 / 2002,0,4.5",
                "rating,2001,2002,Average / BB,1.25%,0%,0.6% / B,5%,4.5%,4.75%")) {
            assertEquals(RATES, reading(table, PLAIN).quiet(), table);
        }
        assertEquals(
                RATES,
                reading("year,BB,B / 2001,125,500 / 2002,0,450", PLAIN.withBasisPoints(List.of("rate")))
                        .quiet());
        assertEquals(
                Observation.RATE,
                read(Samples.LONG, PLAIN.withObservation(Observation.RATE)).observation());
        assertEquals(
                0.04,
                read(Samples.LONG, PLAIN.withObservation(Observation.RATE)).rate(1, 1));
    }

    @Test
    void aPlainUnitIsTakenWithAWarningAndAnyOtherIsAskedFor() {
        for (String table :
                List.of("year,BB,B / 2001,0.0125,0.05 / 2002,0,0.045", "year;BB;B / 2001;1,25;5 / 2002;0;4,5")) {
            Reading<Cohorts> reading = reading(table, PLAIN);
            assertEquals(RATES, reading.result());
            reading.warning("by their size alone");
        }
        for (String rates : List.of("0.6 / 2002,0.2", "12 / 2002,25", "125.5 / 2002,80", "1.5% / 2002,0.012")) {
            refused("year,rate / 2001," + rates, "no plain unit", "withBasisPoints");
        }
    }

    @Test
    void whatIsNoRateIsRefused() {
        refused("year,rate / 2001,-0.5% / 2002,1%", "line 2", "negative");
        refused("year,unemployment / 2001,5.5 / 2002,6.1", "no cohort sizes");
        refused("year,rate / 2001,150% / 2002,1%", "above 100%");
        refused("year,rate / 2001,1% / 2001,2%", "repeated");
        refused(() -> read("year,rate / 2001,1%", PLAIN.withSumRows(true)), "cannot be summed");
        refused(() -> read("year,rate / 2001,1%", PLAIN.withObservation(Observation.BINOMIAL)), "no cohort sizes");
        reading("year,bestand,rate / 2001,500,1% / 2002,600,2%", PLAIN).warning("bestand", "sizes");
        assertFalse(read("year,A,B / 2001,1%, / 2002,2%,3%").isObserved(0, 1));
    }

    @Test
    void basisPointsGiveEventsWhereThereAreSizes() {
        assertEquals(
                COHORTS,
                read(
                        "year,rating,obligors,rate (bp) / 2001,BB,1200,100 / 2001,B,800,500 / 2002,BB,1250,200 / 2002,B,750,400"));
    }

    @Test
    void aKindOfLoanIsACategory() {
        for (String table : List.of(
                "date,Consumer loans,Farm loans,Total loans / 2001Q1,2.25,0.3,1.1 / 2001Q2,2.5,0.25,1.2",
                "kind,2001Q1,2001Q2 / Consumer loans,2.25,2.5 / Farm loans,0.3,0.25 / Total loans,1.1,1.2")) {
            Cohorts read = read(table, PLAIN.withPercent(List.of("rate")));
            assertEquals(List.of("Consumer loans", "Farm loans"), read.categories());
            assertEquals(0.0025, read.rate(1, 1));
        }
    }
}
