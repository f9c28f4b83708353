package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.maxfactor.io.Reading.following;
import static org.maxfactor.io.Reading.refusal;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Portfolio;

class PortfolioMeaningTest {
    private static final String EACH = " / A,150,20000 / B,40,15000";
    private static final String TOTALS = " / A,150,3000000 / B,40,600000";
    private static final Portfolio POOLS =
            read("category,count,exposure" + EACH).quiet();
    private static final String LOANS = "id,category,exposure,lgd,pd / a,A,3000,0.45,0.03 / b,B,8000,0.3,0.12";

    private static Reading<Portfolio> read(String table) {
        return read(table, PLAIN);
    }

    private static Reading<Portfolio> read(String table, ReadOptions options) {
        return Reading.of(options, all -> PortfolioReader.read(input(table), all, List.of("A", "B")));
    }

    private static String beside(String name, String first, String second) {
        return "id,category,exposure," + name + " / a,A,3000," + first + " / b,B,8000," + second;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "number of loans,total balance",
                "loans,Total EAD (EUR)",
                "# accounts,Exposure (total)",
                "n_borrowers,sum_of_balances",
                "loanCount,aggregateOutstanding",
                "policies,total sum insured",
                "No. of contracts,Pool balance",
                "count,TOTALEXPOSURE",
                "obligors,exposure per pool",
                "Number of customers,Total outstanding amount",
                "Count of Loan ID,Sum of Balance",
                "Anzahl,Gesamtbetrag",
                "nombre de pr\u00eats,EAD total",
                "headcount,total sum assured"
            })
    void aHeaderThatSaysTotalIsDividedByTheCount(String names) {
        Reading<Portfolio> reading = read("grade," + names + TOTALS);
        assertEquals(POOLS, reading.quiet());
        assertHas(reading.note(), "as each pool's total");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "average balance",
                "exposure per risk",
                "EAD (per loan)",
                "avg_loan_size",
                "meanExposure",
                "total exposure per obligor",
                "balance/loan",
                "sum insured each"
            })
    void aHeaderThatSaysEachGetsNoWarning(String name) {
        assertEquals(POOLS, read("grade,number of loans," + name + EACH).quiet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"balance", "EAD", "outstanding (EUR)", "sum insured", "exposure", "gross exposure"})
    void anOpenHeaderIsForEachRiskWithAWarningThatLeadsToTheTotals(String name) {
        String table = "grade,number of loans," + name + TOTALS;
        assertEquals(474_000_000, read(table).result().totalExposure());
        assertEquals(
                POOLS, read(table, following(read(table).warning(name), "", 0)).quiet());
    }

    @Test
    void poolsOfOneOrAWeightedTotalLeaveNothingOpen() {
        assertEquals(5, read("grade,loans,balance / A,1,5").quiet().totalExposure());
        assertEquals(
                POOLS,
                read("grade,loans,balance" + EACH + " / Total,190,3600000").quiet());
    }

    @Test
    void aCountUnderAnotherNameBesideAnOpenHeaderIsPointedOut() {
        String table = "grade,accounts,balance" + TOTALS;
        assertEquals(
                POOLS,
                read(table, following(read(table).warning("accounts"), "", 0, 1))
                        .quiet());
        assertEquals(POOLS, read(table, PLAIN.withPoolTotals(true)).quiet());
        Reading<Portfolio> plain = read("grade,accounts,exposure / A,2,100");
        plain.warning("accounts is not used");
        assertEquals(List.of(Portfolio.Row.of("2", "A", 100)), plain.result().rows());
        Portfolio joint =
                read("loan id,grade,number of borrowers,total EAD / x,A,2,100").quiet();
        assertEquals(List.of(Portfolio.Row.of("x", "A", 100)), joint.rows());
    }

    @Test
    void anOptionThatCannotApplyIsNeverIgnored() {
        String table = "grade,size,balance" + TOTALS;
        Diagnostic hint = refusal(() -> read(table, PLAIN.withPoolTotals(true)));
        assertEquals(POOLS, read(table, following(hint, "size", 0, 1)).quiet());
        read("grade,loans,average balance" + EACH, PLAIN.withPoolTotals(true)).warning("for each risk");
        refused(() -> read("grade,loans,total balance / A,0,5"), "line 2", "without risks");
        assertHas(read(LOANS, PLAIN.withSumRows(true)).note(), "withSumRows(true) does not apply");
        assertHas(
                Samples.notes(Samples.LONG, PLAIN.withPoolTotals(true)).get(0), "withPoolTotals(true) does not apply");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "obligor_id",
                "Customer No.",
                "borrower",
                "counterpartyName",
                "CUSTOMERID",
                "Name of borrower",
                "Client #",
                "Counter-party ref"
            })
    void theRowsOfAnObligorAreMarked(String name) {
        Reading<Portfolio> reading =
                read(name + ",loan id,grade,ead / C1,a,A,1 / C2,b,B,2 / c1,c,A,3 / ,d,A,4 / n/a,e,A,5 / n/a,f,A,5");
        assertEquals(List.of("C1", "C2", "C1", "", "", ""), reading.quiet().obligors());
        assertEquals("a", reading.result().rows().get(0).id());
        assertHas(reading.note(), "3 rows of 2 obligors", "\"c1\" as \"C1\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"number of borrowers", "obligors", "customer segment", "borrower country", "no. of customer"})
    void otherNamesAreNoObligor(String name) {
        assertEquals(
                List.of(),
                read("loan id," + name + ",grade,ead / a,1,A,1 / b,1,A,2")
                        .quiet()
                        .obligors());
    }

    @Test
    void obligorsAreToldApartByTheirKeysAndNotTheirHashes() {
        assertEquals("AO".hashCode(), "B0".hashCode());
        assertEquals(
                List.of(), read("obligor,grade,ead / AO,A,1 / B0,A,2").quiet().obligors());
        assertEquals(
                List.of(),
                read("customer,customer id,grade,ead / Lee,1,A,1 / Lee,2,A,2")
                        .quiet()
                        .obligors());
        assertEquals(
                List.of(),
                read("customer,grade,ead / Retail,A,1 / Retail,A,2").quiet().obligors());
        String two = "borrower id,counterparty id,grade,ead / x,p,A,1 / x,q,A,2";
        assertEquals(
                List.of("x", "x"),
                read(two, following(refusal(() -> read(two)), "", 0)).quiet().obligors());
    }

    @Test
    void aPoolIsNoRowOfAnObligor() {
        String shared = "obligor,category,count,exposure / x,A,3,10 / x,A,1,5";
        refused(() -> read(shared), "line 2", "has other rows");
        assertEquals(
                35,
                read(shared, following(refusal(() -> read(shared)), "", 0))
                        .quiet()
                        .totalExposure());
        String alone = "obligor,category,loans,total exposure / x,A,3,30";
        assertEquals(
                List.of(Portfolio.Row.of("x", "A", 30)),
                read(alone, following(read(alone).warning("line 2"), "", 0))
                        .quiet()
                        .rows());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,grade,ead,expected_recovery,annual_pd / a,A,3000,0.55,0.03 / b,B,8000,0.7,0.12",
                "id,Internal Rating,Total EAD (EUR),Recovery rate (%),1-year PD / a,A,3000,55,3% / b,B,8000,70,12%",
                "id,grade,eadAmount,downturnLGD,pd12m / a,A,3000,45,0.03 / b,B,8000,30,0.12",
                "id,grade,gross_exposure,LGD_pct,PD (bps) / a,A,3000,45,300 / b,B,8000,30,1200",
                "id,grade,ead,lgd,recovery,Prob. of default / a,A,3000,0.45,55%,0.03 / b,B,8000,,70%,0.12",
                "id,grade,exposure class,EAD EUR,lgd,PD model,ANNUALPD / a,A,x,3000,0.45,m1,0.03 / b,B,y,8000,0.3,m2,0.12",
                "id,category,exposure,lgd,pd / a,a,3000,0.45,0.03 / b,\uff22,8000,0.3,0.12"
            })
    void otherWordingGivesTheSameLoans(String table) {
        assertEquals(read(LOANS).quiet(), read(table).quiet());
    }

    @Test
    void columnsThatCompeteOrDisagreeNeedAChoice() {
        String pds =
                "id,category,exposure,lgd,\"pd, annual\",stressed pd / a,A,3000,0.45,0.03,0.1 / b,B,8000,0.3,0.12,0.2";
        assertEquals(
                read(LOANS).quiet(),
                read(pds, following(refusal(() -> read(pds)), "", 0)).quiet());
        refused(() -> read("grade,balance,Total EAD (EUR) / A,1,2"), "balance, Total EAD (EUR)");
        String both = beside("lgd,recovery", "0.45,0.55", "0.3,0.6");
        refused(() -> read(both), "line 3", "1 less the lgd");
        Diagnostic hint = refusal(() -> read(both));
        assertEquals(
                0.3, read(both, following(hint, "", 0)).quiet().rows().get(1).lgd());
        assertEquals(
                0.4, read(both, following(hint, "", 1)).quiet().rows().get(1).lgd());
        String small = beside("recovery %", "0.5", "1");
        assertEquals(
                0.995,
                read(small, following(refusal(() -> read(small)), "", 0))
                        .quiet()
                        .rows()
                        .get(0)
                        .lgd());
        assertEquals(
                1,
                read(small, PLAIN.withColumns(Map.of("lgd", "none")))
                        .quiet()
                        .rows()
                        .get(0)
                        .lgd());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lifetime pd",
                "pd_5y",
                "default rate",
                "previous LGD",
                "loss rate",
                "recovery amount",
                "RR",
                "time at risk",
                "years_exposed"
            })
    void anUnusedFigureIsAWarningAndNotInTheList(String name) {
        Reading<Portfolio> reading = read(beside(name, "0.5", "0.25"));
        reading.warning(name + " is not used");
        assertFalse(reading.note().contains("not used"));
        assertEquals(Portfolio.Row.of("a", "A", 3000), reading.result().rows().get(0));
    }

    @Test
    void theWarningOfAFigureLeadsToItsUse() {
        String table = beside("default rate", "0.5", "0.25");
        Portfolio used = read(table, following(read(table).warning(), "", 0)).quiet();
        assertEquals(0.25, used.rows().get(1).pd().orElseThrow());
        read(beside("pd,stressed pd", "0.1,0.2", "0.1,0.3")).warning("stressed pd", "pd is used instead");
        read(beside("lgd,recoveries", "0.1,2700", "0.1,7200")).warning("recoveries");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"dpd", "updated", "pd band", "interest rate", "maturity", "months on book", "ltv", "current"})
    void harmlessColumnsAreOnlyListed(String name) {
        Reading<Portfolio> reading = read(beside(name, "1", "3"));
        assertEquals(11_000, reading.quiet().totalExposure());
        assertHas(reading.note(), "not used: " + name);
    }

    @Test
    void severalCurrenciesAreAWarningWhereverTheSecondStands() {
        read(beside("Ccy", "EUR", "USD")).warning("EUR, USD");
        read(beside("unit", "EUR", "USD")).warning("EUR, USD");
        read("grade,ead,currency" + " / A,1,EUR".repeat(6000) + " / A,1,JPY").warning("EUR, JPY");
        assertEquals(11_000, read(beside("currency", "EUR", "eur")).quiet().totalExposure());
        assertEquals(
                3, read("grade,EAD (EUR),currency / A,1,EUR / A,2,USD").quiet().totalExposure());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,A,100 / b,A,200 / Subtotal,A,300 / c,B,400 / Subtotal,B,400 / Total,,700",
                "a,A,100 / b,A,200 / ,A Total,300 / c,B,400 / ,B Total,400 / ,Grand Total,700",
                "a,A,100 / b,A,200 / c,B,400 / Total A,A,300 / Total B,B,400",
                "Total,,700 / a,A,100 / b,A,200 / c,B,400",
                "a,A,100 / b,A,200 / c,B,400 / Portfolio total (EUR),,700",
                "a,A,100 / b,A,200 / c,B,400 / ,,700"
            })
    void totalsAndSubtotalsArePassedOver(String rows) {
        Reading<Portfolio> reading = read("id,grade,ead / " + rows);
        assertEquals(read("id,grade,ead / a,A,100 / b,A,200 / c,B,400").quiet(), reading.quiet());
        assertHas(reading.note(), "left out the total");
    }

    @Test
    void aFirmCalledTotalStays() {
        assertEquals(
                3,
                read("name,grade,ead / a,A,100 / b,A,200 / Total SE,A,250")
                        .quiet()
                        .rows()
                        .size());
        refused(() -> read("id,grade,ead / Total,,900 / a,A,100"), "line 2", "rows below sum to 100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"units", "#", "number of tranches", "Stueck"})
    void wholeNumbersBesideTheTotalsOfCategoriesMayBeCounts(String name) {
        String table = "grade," + name + ",total balance" + TOTALS;
        assertEquals(
                POOLS,
                read(table, following(read(table).warning(name + " is not used"), "", 0, 1))
                        .quiet());
    }

    @Test
    void aPivotTablesCategoriesAreFoundByTheirLabels() {
        assertEquals(
                POOLS,
                read("Row Labels,Count of loan,Sum of EAD" + TOTALS + " / Grand Total,190,3600000 / Average,95,1800000")
                        .quiet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Company", "party_id", "policyholder", "Obligor Group", "CIF"})
    void repeatsInAColumnThatMayNameObligorsAreAWarning(String name) {
        String rows = " / a,A,1,x / b,A,2,x / c,B,3,y";
        String table = "id,category,exposure," + name + rows;
        assertEquals(
                read("id,category,exposure,obligor" + rows).quiet(),
                read(table, following(read(table).warning("default together"), "", 0))
                        .quiet());
        assertHas(read(beside(name, "x", "y")).note(), "not used: " + name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Erl\u00f6squote,rating pd",
                "taux de recouvrement,probabilit\u00e9 de d\u00e9faut",
                "recovery,PDIRB"
            })
    void figuresUnderOtherNames(String names) {
        assertEquals(
                read(LOANS).quiet(),
                read(beside(names, "0.55,0.03", "0.7,0.12")).quiet());
    }
}
