package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.maxfactor.io.Reading.following;
import static org.maxfactor.io.Reading.refusal;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.HEADER;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;

class CohortMeaningTest {
    private static final ReadOptions SUMMED = PLAIN.withSumRows(true);
    private static final String CAUSES =
            "year,cause of death,population,deaths / 2001,A,400,8 / 2001,B,400,24 / 2002,A,420,9 / 2002,B,420,29";
    private static final String KEYS =
            "year,region,rating,obligors,defaults / 2001,N,BB,200,2 / 2001,S,BB,1000,10 / 2001,N,B,300,15"
                    + " / 2001,S,B,500,25 / 2002,N,BB,250,5 / 2002,S,BB,1000,20 / 2002,N,B,250,10 / 2002,S,B,500,20";
    private static final String STATUS = "year,grade,loan_status,count / 2001,BB,Charged Off,12 / 2001,BB,Current,1188"
            + " / 2001,B,charged-off,40 / 2001,B,Fully Paid,760 / 2002,BB,Charged Off,25 / 2002,BB,Current,1225"
            + " / 2002,B,Charged Off,30 / 2002,B,Current,700 / 2002,B,Fully Paid,20";

    private static Reading<Cohorts> read(String table) {
        return read(table, PLAIN);
    }

    private static Reading<Cohorts> read(String table, ReadOptions options) {
        return Reading.of(options, all -> Samples.read(table, all));
    }

    private static Diagnostic hint(String table) {
        return refusal(() -> read(table));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total", "All causes", "Any cause", "Total deaths"})
    void aTotalOverCausesOfOnePopulationIsLeftOut(String total) {
        Reading<Cohorts> reading = read(CAUSES + " / 2001," + total + ",400,32 / 2002," + total + ",420,38");
        assertEquals(List.of("A", "B"), reading.quiet().categories());
        assertEquals(read(CAUSES).quiet(), reading.result());
        assertHas(reading.note(), "left out the category \"" + total);
    }

    @Test
    void aTotalOverMoreCausesThanAreListedIsRefused() {
        String table = CAUSES + " / 2001,Total,400,50 / 2002,Total,420,60";
        assertEquals(
                read(CAUSES).quiet(),
                read(table, following(hint(table), "A,B", 0)).quiet());
        assertEquals(read(CAUSES).quiet(), read(CAUSES + " / Total,,820,70").quiet());
    }

    @Test
    void totalsThatAnExportMarksInAColumnOfNotesAreLeftOut() {
        assertEquals(
                COHORTS,
                read("Notes,Year,Year Code,Ten-Year Age Groups,Ten-Year Age Groups Code,Deaths,Population,Crude Rate"
                                + " / ,2001,2001,BB,1,12,1200,Unreliable / ,2001,2001,B,2,40,800,5000 / Total,2001,2001,,,52,2000,2600"
                                + " / ,2002,2002,BB,1,25,1250,2000 / ,2002,2002,B,2,30,750,4000 / Total,2002,2002,,,55,2000,2750"
                                + " / Total,,,,,107,4000,2675")
                        .quiet());
    }

    @Test
    void aSlipJoinsItsCategoryEvenUnderASelection() {
        String slipped = LONG.replace("2002,BB", "2002,bb");
        assertEquals(COHORTS, read(slipped).quiet());
        assertEquals(
                COHORTS, read(slipped, PLAIN.withCategories(List.of("BB", "B"))).quiet());
        assertEquals(
                List.of("A"),
                read(HEADER + "2001,a,9,1 / 2002,A,9,1 / 2003,A,9,1").quiet().categories());
        String distinct = HEADER + "2001,Aa,9,1 / 2001,AA,8,1 / 2002,AA,7,1";
        assertHas(read(distinct).note(), "\"Aa\" and \"AA\" as different categories");
        assertEquals(
                List.of("2001", "2002"),
                read(distinct, PLAIN.withCategories(List.of("AA"))).quiet().periods());
        assertEquals(
                0, read(distinct, PLAIN.withCategories(List.of("Aa"))).quiet().exposed(1, 0));
    }

    @Test
    void twoKeysAreJoinedOrSummedAsTheHintSays() {
        assertEquals(
                List.of("N/BB", "S/BB", "N/B", "S/B"),
                read(KEYS, following(hint(KEYS), "", 0)).quiet().categories());
        assertEquals(COHORTS, read(KEYS, following(hint(KEYS), "", 1)).quiet());
        String rivals = KEYS.replace("region", "sector");
        assertEquals(
                4,
                read(rivals, following(hint(rivals), "", 1))
                        .quiet()
                        .categories()
                        .size());
        refused(() -> read(KEYS, PLAIN.withColumns(Map.of("category", "region+grade"))), "no column \"grade\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total", "All regions"})
    void aSubtotalIsNeverSummedOrJoined(String total) {
        String table = KEYS + " / 2001," + total + ",BB,1200,12 / 2001," + total + ",B,800,40";
        assertEquals(COHORTS, read(table, SUMMED).quiet());
        ReadOptions joined = PLAIN.withColumns(Map.of("category", "region+rating"));
        assertEquals(read(KEYS, joined).quiet(), read(table, joined).quiet());
        refused(() -> read(table.replace("800,40", "900,40"), SUMMED), "line 11", "sum to 800");
    }

    @Test
    void aSumHidesNoFaultOfARow() {
        refused(() -> read(KEYS.replace("S,B,500,25", "S,B,5,25"), SUMMED), "line 5", "more than the 5 exposed");
        refused(() -> read(HEADER + "2001,A,900,100.5 / 2001,A,90,0.5", SUMMED), "line 2", "line 3");
        Cohorts rates = read("year,n,rate / 2001,200,1% / 2001,1000,5%", SUMMED).quiet();
        assertEquals(List.of(1200L, 52L), List.of(rates.exposed(0, 0), rates.events(0, 0)));
    }

    @Test
    void aSumThatMayCountRisksTwiceIsAWarning() {
        read(CAUSES, SUMMED).warning("same number exposed");
        read(
                        "year,area,n,events / 2001,N,10,1 / 2001,S,30,2 / 2001,Nation,40,3 / 2002,Nation,50,4 / 2002,N,20,1 / 2002,S,30,3",
                        SUMMED)
                .warning("equals the others together");
    }

    @Test
    void statusWordsAreListedAndThenNamed() {
        assertHas(hint(STATUS).toString(), "\"Charged Off\", \"Current\", \"charged-off\", \"Fully Paid\"");
        ReadOptions event = following(hint(STATUS), "Charged Off", 0);
        assertEquals(COHORTS, read(STATUS, event).quiet());
        assertHas(read(STATUS, event).note(), "no events: \"Current\", \"Fully Paid\"");
        assertEquals(
                COHORTS,
                read(STATUS, event.withColumns(Map.of("outcome", "loan_status", "exposed", "count")))
                        .quiet());
        assertEquals(COHORTS, read(STATUS + " / 2002,B,Total,750", event).quiet());
        assertEquals(
                800,
                read(STATUS, PLAIN.withEventWords(List.of("charged off", "Fully Paid")))
                        .quiet()
                        .events(0, 1));
        refused(
                () -> read(STATUS, PLAIN.withEventWords(List.of("Charged Off", "Late"))),
                "Late",
                "never occurs",
                "Current");
        refused(() -> read(STATUS + " / 2002,B,,5", event), "line 11", "must give the status");
        refused(() -> read(LONG, event), "none is found");
    }

    @Test
    void theHintForGroupedOutcomesKeepsTheirCounts() {
        String table = "year,default,count / 2001,0,95 / 2001,1,5";
        assertEquals(100, read(table, following(hint(table), "", 0)).quiet().exposed(0, 0));
        assertEquals(2, read(table, following(hint(table), "", 1)).quiet().exposed(0, 0));
        Diagnostic warning =
                read(table, PLAIN.withColumns(Map.of("outcome", "default"))).warning("count is not used");
        assertEquals(5, read(table, following(warning, "", 0)).quiet().events(0, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exposure", "time at risk", "policyYears", "earned_exposure", "duration", "Year fraction"})
    void aTimeAtRiskIsAWarning(String name) {
        Reading<Cohorts> reading =
                read("policy,year,class," + name + ",claim / a,2001,A,0.25,0 / b,2001,A,1,1 / c,2001,A,0.5,0");
        reading.warning(name + " is not used", "time at risk");
        assertTrue(reading.note().endsWith("not used: policy."), reading.note());
    }

    @Test
    void anAmountOrAWholeYearIsNoTimeAtRisk() {
        assertEquals(
                2,
                read("year,exposure,default / 2001,2.5,0 / 2001,0.5,1").quiet().exposed(0, 0));
        assertEquals(
                2, read("year,exposure,claim / 2001,1,0 / 2001,1,1").quiet().exposed(0, 0));
        assertEquals(
                9, read("year,loans,exposure,defaults / 2001,9,4.5,1").quiet().exposed(0, 0));
        read("year,policies,exposure,claims / 2001,90,64.5,1").warning("time at risk");
    }

    @Test
    void qualifiedNamesServeWhereNoOtherFits() {
        String header = "Reporting Period,Internal Rating,Obligors at start,Defaults in year / ";
        assertEquals(COHORTS, read(LONG.replace(HEADER, header)).quiet());
        refused(header.replace("Defaults in year", "Cumulative defaults") + "2001,A,9,1", "recognised as the events");
    }

    @Test
    void onlyATableWithRatesIsBlamedForThem() {
        assertFalse(refused("year,grade,defaults / 2001,A,3 / 2002,A,5", "no cohort sizes")
                .contains("ates"));
        refused("year,grade,defaults / 2001,A,0.3", "If it has rates alone");
        String weighted = "year,n,events / 2001,900,12 / 2002,900,7.5 / 2003,900,9";
        assertFalse(refused(weighted).contains("rates"));
        assertEquals(8, read(weighted, following(hint(weighted), "", 0)).quiet().events(1, 0));
    }

    @Test
    void theOtherHintsLeadToTheTable() {
        String percent =
                "year,grade,loans,defaults / 2001,BB,1200,1% / 2001,B,800,5% / 2002,BB,1250,2% / 2002,B,750,4%";
        assertEquals(COHORTS, read(percent, following(hint(percent), "", 0)).quiet());
        String wide = "year,BB loans,BB defaults,B loans,B defaults / 2001,1200,1%,800,5% / 2002,1250,2%,750,4%";
        refused(wide, "as in \"BB rate\"");
        assertEquals(COHORTS, read(wide.replace("defaults", "rate")).quiet());
        for (String name : List.of("period", "exposed", "events")) {
            String table = LONG.replace(name, "x");
            assertEquals(COHORTS, read(table, following(hint(table), "x", 0)).quiet());
        }
        for (String row : List.of("Total,,4000,108", "2003,B,700,")) {
            String table = LONG + " / " + row;
            assertEquals(
                    COHORTS, read(table, following(hint(table), "2001:2002", 0)).quiet());
        }
    }

    @Test
    void aSumOfTheOthersUnderAnUnknownNameIsAWarning() {
        String table = CAUSES + " / 2001,Yhteensa,400,32 / 2002,Yhteensa,420,38";
        Diagnostic warning = read(table).warning("\"Yhteensa\" is kept");
        assertEquals(
                read(CAUSES).quiet(), read(table, following(warning, "A,B", 0)).quiet());
    }

    @Test
    void theHintForAWithheldFigureLeadsToTheOthers() {
        String table = CAUSES + " / 2001,Not Stated,Not Applicable,3 / 2002,C,420,Suppressed";
        assertEquals(
                read(CAUSES).quiet(),
                read(table, following(hint(table), "A,B", 0)).quiet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total 2001-2002", "Sum of all years"})
    void aTotalThatNamesItsPeriodsIsChecked(String label) {
        assertEquals(COHORTS, read(LONG + " / " + label + ",,4000,107").quiet());
        Samples.refused(LONG + " / " + label + ",,4000,108", "the others sum to 4000 and 107");
    }

    @Test
    void dashesAndProvisionalYearsAreSlipsToo() {
        assertEquals(
                read("year,age,n,deaths / 2001,15-24,90,1 / 2002,15-24,80,2").quiet(),
                read("year,age,n,deaths / 2001,15-24,90,1 / 2002 (provisional),15\u201324,80,2")
                        .quiet());
    }

    @Test
    void aCategoryCalledAllHidesNoBadOutcome() {
        Samples.refused("year,category,outcome / 2001,All,0 / 2001,All,7", "line 3", "not an outcome");
        Samples.refused("year,outcome / 2001,0 / 2001,7", "line 3", "not an outcome");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cases", "total", "weight"})
    void aVagueCountBesideStatusWordsIsAWarning(String name) {
        String table = STATUS.replace("count", name);
        List<String> events = List.of("Charged Off");
        Diagnostic warning = read(table, PLAIN.withEventWords(events)).warning(name + " is not used");
        assertEquals(
                COHORTS,
                read(table, following(warning, "", 0).withEventWords(events)).quiet());
    }
}
