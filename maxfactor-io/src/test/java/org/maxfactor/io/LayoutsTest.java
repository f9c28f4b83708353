package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.HEADER;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.notes;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;

class LayoutsTest {
    private static final String PAIRS = " / 2001,1200,12,800,40 / 2002,1250,25,750,30";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,BBobligors,BBdefaults,Bobligors,Bdefaults" + PAIRS,
                "year,n_BB,d_BB,n_B,d_B" + PAIRS,
                "year,BB-lives,BB-deaths,B-lives,B-deaths" + PAIRS,
                "year,Obligors (BB),Defaults (BB),Obligors (B),Defaults (B)" + PAIRS,
                ",BB number of issuers,BB number of defaults,B number of issuers,B number of defaults" + PAIRS,
                "Title / ,BB,,B, / Year,Obligors,Defaults,Obligors,Defaults" + PAIRS,
                "Year,BB,BB,B,B / ,Obligors,Defaults,Obligors,Defaults" + PAIRS,
                "Year,Obligors,,Defaults, / ,BB,B,BB,B / 2001,1200,800,12,40 / 2002,1250,750,25,30",
                ",exposed,exposed,events,events / category,BB,B,BB,B / period,,,, / 2001,1200,800,12,40 / 2002,1250,750,25,30",
                "year,region,BB n,BB rate,B n,B rate / 2001,EU,1200,1%,800,5% / 2002,EU,1250,2%,750,4%",
                "Defaults,No. of Obligors, GRADE ,Calendar Year / 25,1250,BB,2002 / 40,800,B,2001 / 12,1.2e+03,BB,2001 / 30.0,750,B,2002",
                "year rating obligors defaults\n1 2001 \"BB\" 1200 12\n2 2001 \"B\" 800 40\n3 2002 \"BB\" 1250 25\n4 2002 \"B\" 750 30",
                HEADER + "(year),,(count),(count) / 2001,BB,1200,12 / 2001,B,800,40 / " + HEADER
                        + "2002,BB,1250,25 / 2002,B,750,30",
                HEADER
                        + "2001,BB,1200,12 / ,B,800,40 / ,Total,2000,52 / 2002,BB,1250,25 / ,B,750,30 / ,Total,2000,55 / Total,,4000,107",
                "rating,year,firms,exits / BB,2001,1200,12 / ,2002,1250,25 / BB Total,,2450,37 / B,2001,800,40 / ,2002,750,30",
                "year;rating;obligors;default rate / 2001;BB;1200;1 / 2001;B;800;5 / 2002;BB;1250;2,0 / 2002;B;750;4",
                "year,rating,obligors,rate / 2001,BB,1200,0.01 / 2001,B,800,0.05 / 2002,BB,1250,0.02 / 2002,B,750,0.04"
            })
    void everyLayoutGivesTheSameCohorts(String table) {
        assertEquals(COHORTS, read(table));
    }

    @Test
    void wideCategoriesKeepTheirSigns() {
        assertEquals(
                List.of("BB-", "BB"),
                read("year,BB-obligors,BB-defaults,BBobligors,BBdefaults" + PAIRS)
                        .categories());
        assertEquals(
                List.of("BB-", "B-"),
                read("year,BB- obligors,BB- defaults,B- obligors,B- defaults" + PAIRS)
                        .categories());
        assertEquals(
                List.of("01", "1"),
                read(",01,,1, / year,n,events,n,events" + PAIRS).categories());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s obligors,%s defaults",
                "%sobligors,%sdefaults",
                "obligors_%s,defaults_%s",
                "Obligors%s,Defaults%s",
                "%s_n,%s_events"
            })
    void aCategoryLosesNoLettersToItsMeasure(String pair) {
        List<String> names = List.of("Japan", "Casino", "sme", "Total");
        String header = "year,"
                + String.join(
                        ",",
                        names.stream().map(name -> pair.formatted(name, name)).toList());
        assertEquals(
                names.subList(0, 3),
                read(header + " / 2001,10,1,20,2,30,3,60,6").categories());
    }

    @Test
    void aWideColumnWithoutAPartnerIsNotDropped() {
        refused("year,BBobligors,BBdefaults,Bobligors,Bdefalts" + PAIRS, "Bobligors", "no partner");
    }

    @Test
    void oneCategory() {
        Cohorts cohorts = read("No,year,deaths,lives / 1,2001,3,50 / 2,2002,4,60");
        assertEquals(
                Cohorts.of(List.of("2001", "2002"), List.of("All"), new long[][] {{50}, {60}}, new long[][] {{3}, {4}}),
                cohorts);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"loan,year,grade,default", "exposure,year,grade,default", "obligor,year,grade,default_flag"})
    void oneRowPerRisk(String header) {
        Cohorts cohorts = read(header + " / 70,2001,A,0 / 80,2002,A,yes / 90,2001,A,1 / 60,2001,A,No / 50,2002,A,TRUE");
        assertEquals(
                Cohorts.of(List.of("2001", "2002"), List.of("A"), new long[][] {{3}, {2}}, new long[][] {{1}, {2}}),
                cohorts);
        refused(header + " / 1,2001,A,0 / 2,2001,A,0 / 3,2001,A,2", "line 4", "not an outcome");
    }

    @Test
    void groupedOutcomesAreNotCountedAsSingleRisks() {
        String table = "year,default,count / 2001,0,95 / 2001,1,5";
        refused(table, "is the outcome");
        Cohorts cohorts = read(table, PLAIN.withColumns(Map.of("outcome", "default", "exposed", "count")));
        assertEquals(List.of(100L, 5L), List.of(cohorts.exposed(0, 0), cohorts.events(0, 0)));
    }

    @Test
    void roundedRatesAreRecoveredOnlyWhereOneCountFits() {
        assertEquals(7, read("year,n,rate / 2001,167,4.19 / 2002,171,1.17").events(0, 0));
        assertEquals(7, read("year,n,rate / 2001,167,0.0419 / 2002,171,0.0117").events(0, 0));
        assertEquals(1, read("year,n,rate / 2001,187,0.53 / 2002,374,0.27").events(0, 0));
        String coarse = "year,n,rate / 2001,51234,4.19 / 2002,61234,1.17";
        refused(coarse, "line 2", "line 3", "too few digits", "withRound");
        assertEquals(2147, read(coarse, PLAIN.withRound(true)).events(0, 0));
        refused("year,n,rate / 2001,100,0.015 / 2002,100,0.02", "line 2", "no whole number");
        refused("year,n,rate / 2001,100,1.5 / 2002,100,0.02 / 2003,100,0.03", "line");
    }

    @Test
    void aRateThatFitsBothUnitsNeedsAFlag() {
        String table = "year,n,rate / 2001,1000,0.5 / 2002,1000,0.2";
        refused(table, "withPercent", "withFraction");
        assertEquals(5, read(table, PLAIN.withPercent(List.of("rate"))).events(0, 0));
        assertEquals(500, read(table, PLAIN.withFraction(List.of("rate"))).events(0, 0));
        assertEquals(5, read(table.replace("rate", "rate (%)")).events(0, 0));
    }

    @Test
    void columnsThatNamesDoNotSettle() {
        refused("year,rating,sector,n,defaults / 2001,A,X,5,1", "rating, sector", "withColumns");
        refused("year,A,B / 2001,5,12", "no cohort sizes");
        refused("year,lives ('000),deaths / 2001,50,1", "single risks");
        String unknown = LONG.replace(HEADER, "a,b,c,d1 / ");
        assertEquals(
                COHORTS,
                read(
                        unknown,
                        PLAIN.withColumns(Map.of("period", "A", "category", "b", "exposed", "3", "events", "d1"))));
        refused(
                () -> read(LONG, PLAIN.withColumns(Map.of("period", "when"))),
                "\"period\", \"when\"",
                "period, category, exposed, events");
        refused(() -> PLAIN.withColumns(Map.of("perod", "when")), "\"perod\"");
        assertHas(
                notes("period,category,sector,exposed,events / 2001,A,X,5,1", PLAIN)
                        .get(0),
                "not used: sector");
    }
}
