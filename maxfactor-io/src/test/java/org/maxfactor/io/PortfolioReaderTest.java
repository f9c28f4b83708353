package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Portfolio;

class PortfolioReaderTest {
    private static List<Portfolio.Row> rows(String table) {
        return PortfolioReader.read(input(table), PLAIN, List.of("BB", "B")).rows();
    }

    @Test
    void defaults() {
        assertEquals(
                List.of(Portfolio.Row.of("2", "BB", 100), Portfolio.Row.of("4", "B", 0)),
                rows("category,exposure / BB,100 /  / B,0"));
        List<Portfolio.Row> any = PortfolioReader.read(input("category,exposure / X,1 / X,2"), PLAIN, List.of())
                .rows();
        assertSame(any.get(0).category(), any.get(1).category());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,category,exposure,lgd,count,pd / a,BB,1234.5,0.45,3,0.007 / b,B,10,1,1,",
                "Name;Rating;Sector;EAD;LGD;Count;PD (%) / a;BB;Oil;1.234,50 €;45;3;0,7 / b;B;Gas;10 €;100;1;",
                "id,category,exposure,lgd,count,pd / a,BB,\"$1,234.50\",45%,3,0.7% / b,B,$10,100%,1,NA / Total,,\"$1,244.50\",,, /  / Source: our books"
            })
    void everySpellingGivesTheSameRows(String table) {
        assertEquals(
                List.of(
                        new Portfolio.Row("a", "BB", 1234.5, 0.45, 3, OptionalDouble.of(0.007)),
                        Portfolio.Row.of("b", "B", 10)),
                rows(table));
    }

    @Test
    void faultsNameTheirLines() {
        refused(
                () -> rows(
                        "category,exposure,lgd,pd,count / C,1,0.5,0,1 / B,-1,0.5,1,1 / B,1,1.5,0,1 / B,1,0.5,-0.1,1 / B,1,,0,1 / B,1,1,0,2.5"),
                "6 problems",
                "line 2, column category",
                "BB, B",
                "line 3, column exposure",
                "line 4, column lgd",
                "withPercent",
                "line 5, column pd",
                "line 6, column lgd",
                "line 7, column count");
        refused(() -> rows("category,exposure / B,$1 / B,€1"), "line 3", "not in $");
        refused(() -> rows("category,exposure / B,100 / Total,250"), "line 3", "sum to 100");
    }

    @Test
    void aRiskNeverPassesForAFootnoteOrATotal() {
        refused(() -> rows("id,category,exposure / a,B,1 /  / Source Energy Holdings Ltd,B"), "line 4");
        assertEquals(2, rows("id,category,exposure / a,B,5 / Total,B,5").size());
    }

    @Test
    void doubtfulColumnsNeedAFlag() {
        refused(() -> rows("category,number,exposure / B,500,1"), "\"count\", \"number\"");
        refused(() -> rows("category,exposure,lgd % / B,1,0.5"), "withFraction");
        String ownPd = "category,exposure,pd_1y / B,1,0.5";
        assertEquals(OptionalDouble.of(0.5), rows(ownPd).get(0).pd());
        assertEquals(
                List.of(Portfolio.Row.of("2", "B", 1)),
                PortfolioReader.read(input(ownPd), PLAIN.withColumns(Map.of("pd", "none")), List.of())
                        .rows());
        String mixed = "category,exposure,pd / B,1,0.5 / B,1,12";
        refused(() -> rows(mixed), "withPercent");
        assertEquals(
                OptionalDouble.of(0.005),
                PortfolioReader.read(input(mixed), PLAIN.withPercent(List.of("pd")), List.of())
                        .rows()
                        .get(0)
                        .pd());
    }
}
