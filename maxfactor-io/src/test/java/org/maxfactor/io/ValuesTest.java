package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.io.ReadOptions.DateOrder;
import org.maxfactor.io.ReadOptions.DecimalMark;

class ValuesTest {
    @Test
    void fractionalEventsLookLikeRates() {
        String table = "year,exposed,events / 2001,1000,1.2 / 2002,1000,2.5 / 2003,1000,0.8";
        refused(table, "line 2", "line 3", "line 4", "rates or percentages", "\"rate\", \"events\"", "withRound");
        assertEquals(
                25, read(table, PLAIN.withColumns(Map.of("rate", "events"))).events(1, 0));
        assertEquals(3, read(table, PLAIN.withRound(true)).events(1, 0));
        assertHas(notes(table, PLAIN.withRound(true)).get(0), "rounded 3 counts");
    }

    @Test
    void allBadRowsAreNamedTogether() {
        assertEquals(
                """
                t.csv has 4 problems:
                  t.csv, line 2, column events: "11" is more than the 10 exposed.
                  t.csv, line 3, column exposed: "-5" is negative.
                  t.csv, line 5: period "2003", category "A" is repeated: it is also in line 4.
                  t.csv, line 6, column events: "x" is not a number.
                """.lines().toList(),
                refused(HEADER + "2001,A,10,11 / 2002,A,-5,0 / 2003,A,9,1 / 2003,A,9,1 / 2004,A,9,x")
                        .lines()
                        .limit(5)
                        .toList());
    }

    @Test
    void theFirstTwentyAreShownAndTheRestCounted() {
        StringBuilder table = new StringBuilder("period,exposed,events");
        for (int year = 2030; year > 2000; year--) {
            table.append(" / ").append(year).append(year % 2 == 0 ? ",5,6" : ",5,x");
        }
        assertFalse(refused(table.toString(), "30 problems", "line 2,", "line 21,", "and 10 more")
                .contains("line 22"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,n,events / 2001,\"1,234\",1 / 2002,987,0", "year;n;events / 2001;1.234;1 / 2002;987;0",
                        "year;n;events / 2001;1,234;25 / 2002;1,300;20",
                "year,n,events / 2001,1.234,25 / 2002,1.300,20",
                        "year\tn\tevents / 2001\t1,234\t0 / 2002\t1,234,567\t1",
                        "year;n;events;gdp / 2001;1.234;0;2,5 / 2002;1.300;1;3,1",
                "year;n;events / 2001;1\u00a0234;0", "year;n;events / 2001;1'234;0"
            })
    void thousandsWhereOtherCellsSettleThem(String table) {
        assertEquals(1234, read(table).exposed(0, 0));
    }

    @Test
    void thousandsThatNothingSettles() {
        String table = "year;n;events / 2001;1.234;1 / 2002;2.345;0";
        refused(table, "line 2", "\"1.234\"", "withDecimalMark");
        refused(table.replace('.', ','), "\"1,234\"", "withDecimalMark");
        refused(table.replace(';', ','), "\"1.234\"", "withDecimalMark");
        assertEquals(1234, read(table, PLAIN.withDecimalMark(DecimalMark.COMMA)).exposed(0, 0));
        refused("year;n;events / 2001;123.456;1 / 2002;98.7;0", "not a whole number");
        refused("year;n;events / 2001;12,0;1 / 2002;14.0;0", "decimal mark");
    }

    @Test
    void totalsAreLeftOutWithANote() {
        String category = LONG + " / 2001,Total,2000,52 / 2002,Total,2000,55";
        assertEquals(COHORTS, read(category));
        assertHas(notes(category, PLAIN).get(0), "left out", "Total");
        assertEquals(COHORTS, read(category.replace("Total", "All speculative grades")));
        Reading.of(PLAIN, options -> read(category.replace("Total", "SG"), options))
                .warning("\"SG\" is kept", "sum of the others");
        for (String row :
                List.of("Total,,4000,107", ",TOTAL,4000,107", "Total,BB,2450,37", "Grand total,All,4000,107")) {
            assertEquals(COHORTS, read(LONG + " / " + row));
            assertHas(notes(LONG + " / " + row, PLAIN).get(0), "left out the total in line 6");
        }
        assertEquals(
                COHORTS,
                read(
                        "year,BB n,BB events,B n,B events,Total n,Total events / 2001,1200,12,800,40,2000,52 / 2002,1250,25,750,30,2000,55 / Total,2450,37,1550,70,4000,107"));
    }

    @Test
    void aTotalThatIsNoSumIsNeverDroppedOrCountedQuietly() {
        String wrong = LONG + " / 2001,Total,2100,52 / 2002,Total,2000,55";
        refused(wrong, "line 6", "sum to 2000", "withCategories");
        assertEquals(COHORTS, read(wrong, PLAIN.withCategories(List.of("BB", "B"))));
        refused(LONG + " / Total,,4000,108", "line 6", "107");
        assertEquals(
                List.of("BB", "B", "Total"), read(LONG + " / 2001,Total,10,1").categories());
    }

    @Test
    void labelsStayAsWritten() {
        List<String> labels = List.of("01", "1", "1.0", "BB+", "BB", "BB-", "NA", "Aaa", "AAA", "#1");
        assertEquals(
                labels,
                read("category,period,exposed,events / " + String.join(",2001,9,1 / ", labels) + ",2001,9,1")
                        .categories());
        assertEquals(
                List.of("é a"),
                read(HEADER + "2001,é a,9,1 / 2002,e\u0301\u00a0a,9,1").categories());
    }

    @Test
    void missingCellsAddNothingButHalfACellIsAFault() {
        assertEquals(0, read(LONG + " / 2003,BB,NA,NA / 2003,B,,").exposed(2, 0));
        assertEquals(0, read(LONG + " / 2003,BB,5,1").exposed(2, 1));
        refused(LONG + " / 2003,BB,5,", "line 6", "Write 0");
        refused(LONG + " / ,BB,5,1", "line 6", "must name the period");
        refused(LONG + " / 2003,,5,1", "line 6", "must name the category");
        refused(LONG + " / 2OO3,BB,5,1", "line 6", "not a year");
        refused(LONG + " / 2003,BB,2e9,1", "limit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2001.0|2001",
                "FY2001|2001",
                "2001*|2001",
                "Q3 2007|2007Q3",
                "2007-q3|2007Q3",
                "3Q07|2007Q3",
                "2007/9/30|2007-09-30",
                "30/09/2007|2007-09-30",
                "9/30/2007|2007-09-30",
                "01.02.2007|2007-02-01",
                "2007-09-30 00:00:00|2007-09-30",
                "30-Sep-07|2007-09-30",
                "Sep 30, 2007|2007-09-30",
                "September 2007|2007-09",
                "2007M09|2007-09",
                "09/2007|2007-09",
                "200709|2007-09",
                "20070930|2007-09-30",
                "39355|2007-09-30",
                "7|7",
                "spring|spring"
            })
    void periodsGetTheFormsThatTellTime(String written, String usual) {
        assertEquals(
                List.of(usual), read("date,n,events / \"" + written + "\",9,1").periods());
    }

    @Test
    void periodsInOrder() {
        assertEquals(List.of("2", "10"), read("t,n,events / 10,9,1 / 2,9,1").periods());
        assertEquals(
                List.of("2007Q4", "2008Q1"),
                read("year,quarter,n,events / 2008,1,9,1 / 2007,Q4,9,1").periods());
        assertEquals(
                List.of("2011-12", "2012-13"),
                read("year,n,events / 2012-13,9,1 / 2011-12,9,1").periods());
        assertEquals(
                List.of("wet", "dry"),
                read("period,n,events / wet,9,1 / dry,9,1").periods());
        refused("period,n,events / Q1 2007,9,1 / 2007Q1,9,1", "line 3", "repeated");
        refused("period,n,events / 2007.1,9,1 / 2007.10,9,1", "same time");
    }

    @Test
    void dayAndMonthThatNothingSettles() {
        String table = "date,n,events / 01/02/2007,9,1 / 01/03/2007,9,1";
        refused(table, "01/02/2007", "withDateOrder(DMY)");
        assertEquals(
                "2007-01-02",
                read(table, PLAIN.withDateOrder(DateOrder.MDY)).periods().get(0));
        assertEquals("2007-02-01", read(table + " / 13/03/2007,9,1").periods().get(0));
        refused(table + " / 13/03/2007,9,1 / 03/14/2007,9,1", "line 5");
    }

    @Test
    void selections() {
        Cohorts selected = read(
                LONG + " / 2003,BB,5,x / 2002,D,x,x",
                PLAIN.withCategories(List.of("B", "BB")).withPeriods("2002:2002"));
        assertEquals(
                Cohorts.of(List.of("2002"), List.of("B", "BB"), new long[][] {{750, 1250}}, new long[][] {{30, 25}}),
                selected);
        refused(() -> read(LONG, PLAIN.withCategories(List.of("B", "C"))), "names C", "B, BB");
        refused(() -> read(LONG, PLAIN.withPeriods("2005:")), "2005:", "2001 to 2002");
        String dates = "date,n,events / 2007-03-31,9,1 / 2007-12-31,9,1 / 2008-03-31,9,1";
        assertEquals(
                List.of("2007-03-31", "2007-12-31"),
                read(dates, PLAIN.withPeriods(":2007")).periods());
        assertEquals(
                List.of("2007-03-31", "2008-03-31"),
                read(dates, PLAIN.withPeriods("2007Q1,2008-03:")).periods());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bb", "BB.", "B B", "\uff22\uff22"})
    void aCategoryThatLooksLikeASlipForAnotherJoinsIt(String slip) {
        List<String> notes = Samples.notes(Samples.LONG.replace("2002,BB", "2002," + slip), Samples.PLAIN);
        Samples.assertHas(notes.get(0), "\"" + slip + "\" as the category \"BB\"");
        assertEquals(List.of(), Samples.notes(Samples.LONG.replace("2002,BB", "2002,BB-"), Samples.PLAIN));
    }
}
