package org.maxfactor.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.HEADER;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.notes;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Portfolio;

class TextTest {
    private static final List<String> REMARKS = List.of(
            "North", "", "\"", "12\"", "5\" pipe", "\"Big", "\"Big\" Ltd", "\"\"", "\"a%s b\"", "\"say \"\"no\"\"\"");

    private static Portfolio portfolio(String table) {
        return PortfolioReader.read(input(table), PLAIN, List.of("A", "B"));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void loneQuotesInAnyColumnSwallowNothing(String separator) {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int column = random.nextInt(5);
            List<String> plain = new ArrayList<>();
            List<String> marked = new ArrayList<>();
            for (int row = 0; row < 7; row++) {
                List<String> cells = new ArrayList<>(
                        row == 0
                                ? List.of("id", "category", "exposure", "pd")
                                : List.of("L" + row, "A", row + "00", "0.0" + row));
                plain.add(String.join(separator, cells));
                String remark = REMARKS.get(random.nextInt(REMARKS.size())).replace("%s", separator);
                cells.add(column, row == 0 ? "branch" : remark);
                marked.add(String.join(separator, cells));
            }
            String table = String.join("\n", marked);
            assertEquals(portfolio(String.join("\n", plain)), portfolio(table), table);
        }
    }

    @Test
    void aDittoMarkRepeatsTheCellAbove() {
        Portfolio twin = portfolio("id,category,exposure,pd / L1,A,3,0.1 / L2,A,6,0.1 / L3,A,6,0.1 / L4,B,5,0.2");
        for (String mark : List.of("\"", "\"\"\"\"", "\u3003", "''")) {
            String table = "id,category,exposure,pd / L1,A,3,0.1 / L2,^,6,^ / L3,^,^,^ / L4,B,5,0.2";
            assertEquals(twin, portfolio(table.replace("^", mark)));
        }
        String cohorts = HEADER + "2001,BB,1200,12 / \",B,800,40 / 2002,BB,1250,25 / \",B,750,30";
        assertEquals(COHORTS, read(cohorts));
        assertHas(notes(cohorts, PLAIN).get(0), "ditto marks as the cell above");
        refused(HEADER + "2001,\",10,1 / 2002,\",10,2", "line 2", "ditto mark");
        assertEquals(
                Map.of("gdp", 2.0),
                ScenarioReader.read(input("name,gdp / a,2 / b,\" / c,\""), PLAIN, List.of())
                        .get("c"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "two\nlines",
                "\nbelow\n",
                "Flat 2,\r\n12 High St, Town, County, Land, Earth",
                "a\n\n\"\"b\"\"\n3"
            })
    void aQuotedCellMayHaveSeveralLines(String text) {
        Portfolio twin = portfolio("id,category,exposure / 1,A,300 / 2,B,600");
        String cell = '"' + text + '"';
        for (String table : List.of(
                "id,category,exposure,address / 1,A,300,^ / 2,B,600,^",
                "id,address,category,exposure / 1,^,A,300 / 2,^,B,600",
                "address,id,category,exposure / ^,1,A,300 / ^,2,B,600",
                "id,category,exposure,^ / 1,A,300,x / 2,B,600,x")) {
            assertEquals(twin, portfolio(table.replace("^", cell)), table);
        }
        refused("year,n,events,remark / 2001,9,1,\"a\nb\" / 2002,x,1,", "line 4");
    }

    @Test
    void linesMayEndWhereTheBufferDoes() {
        for (int padding = 0; padding < 12; padding++) {
            String text = "year,default," + "x".repeat(padding) + "\r\n2001,0,a".repeat(8000) + "\r\n2001,x,";
            refused(() -> CohortReader.read(input(text.getBytes(UTF_8)), PLAIN), "t.csv, line 8002");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"---\" / \"Dataset: made up\" / \"Group By: Year; Age\" / \"---\" / Caveats: / \"1. Rates are per 100,000.\"",
                "--- / Messages: / 1. Rates are per 100,000. / Suppressed / 2011-2018 are final",
                "(4 rows)",
                " / (4 row(s) affected) / Completion time: 2024-01-31T10:00:00",
                "4 rows selected.",
                "Confidential",
                "Report run by,jsmith",
                "-----,-----,-----,----- / END",
                "[1] Provisional / 2) Revised",
                "Source: Annual report, tables 1, 2 / Unaudited"
            })
    void aFooterIsPassedOverWithANote(String footer) {
        assertEquals(COHORTS, read(LONG + " / " + footer));
        assertHas(notes(LONG + " / " + footer, PLAIN).get(0), "skipped as text: line");
        String loans = "id,category,exposure / L1,A,300 / L2,B,600";
        assertEquals(portfolio(loans), portfolio(loans + " / " + footer));
        String scenarios = "name,gdp,oil,rate / a,1,2,3";
        assertEquals(
                ScenarioReader.read(input(scenarios), PLAIN, List.of()),
                ScenarioReader.read(input(scenarios + " / " + footer), PLAIN, List.of()));
    }

    @Test
    void aSourceWithAYearIsNoRowOfTwoColumns() {
        assertEquals(
                Map.of("a", Map.of("gdp", 1.0)),
                ScenarioReader.read(input("name,gdp / a,1 / Source: Central bank, 2024"), PLAIN, List.of()));
    }

    @Test
    void rowsBelowAFooterStillCount() {
        assertEquals(COHORTS, read(LONG.replace("/ 2002,BB", "/ --- / Page: / 2002,BB")));
        refused(LONG + " / --- / 2003,C,12", "line 7");
        refused(LONG + " / --- / 2003,C,many,few", "line 7");
        refused(LONG + " / --- / 2003", "line 7");
        Input loans = input("id,exposure,pd / L1,300,0.1 / Source Energy,600");
        assertEquals(2, PortfolioReader.read(loans, PLAIN, List.of("A")).rows().size());
    }
}
