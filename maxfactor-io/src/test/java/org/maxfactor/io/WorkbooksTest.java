package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Portfolio;

class WorkbooksTest {
    private static final String HEADER = "id,category,exposure,lgd,pd / ";
    private static final String LOANS = HEADER + "L1,A,300,0.5,0.03 / L2,A,600,0.5,0.03 / L3,B,500,0.4,0.4";
    private static final String SAVE_IT = "open it in a spreadsheet program and save it";

    /** A workbook of one sheet, whose XML a test then changes. */
    private static final class Book {
        private final Map<String, String> parts;

        Book(String table) {
            parts = Samples.workbookParts("S", table);
        }

        Book edit(String regex, String replacement) {
            String before = parts.toString();
            parts.replaceAll((name, xml) -> xml.replaceAll(regex, replacement));
            assertFalse(before.equals(parts.toString()), regex);
            return this;
        }

        /** Replaces what follows a cell's address, up to its end tag. */
        Book cell(String address, String xml) {
            return edit("<c r='" + address + "'(/>|.*?</c>)", "<c r='" + address + "'" + xml + "</c>");
        }

        Book merge(String... ranges) {
            return edit(
                    "</sheetData>",
                    "$0<mergeCells><mergeCell ref='" + String.join("'/><mergeCell ref='", ranges) + "'/></mergeCells>");
        }

        Book neverComputed() {
            return edit("</sheets>", "$0<calcPr calcId='124519' fullCalcOnLoad='1'/>");
        }

        /** Gives the cells that are marked p a format of the workbook's own. */
        Book format(String code) {
            return edit("<cellXfs>", "<numFmts><numFmt numFmtId='164' formatCode='" + code + "'/></numFmts>$0")
                    .edit("numFmtId='10'", "numFmtId='164'");
        }

        Input file() {
            return input(Samples.zip(parts));
        }

        Portfolio portfolio() {
            return WorkbooksTest.portfolio(file());
        }

        Cohorts cohorts() {
            return CohortReader.read(file(), PLAIN);
        }
    }

    private static Portfolio portfolio(Input input) {
        return PortfolioReader.read(input, PLAIN, List.of("A", "B"));
    }

    private static void assertLoans(Book book) {
        assertEquals(portfolio(input(LOANS)), book.portfolio());
    }

    @Test
    void aMergedCellHoldsInAllThatItCovers() {
        Book book = new Book(HEADER + "L1,A,300,0.5,0.03 / L2,,600,, / L3,B,500,0.4,")
                .merge("B2:B3", "D2:D3", "E2:E3", "D4:E4");
        assertLoans(book);
        List<String> notes = new ArrayList<>();
        PortfolioReader.read(book.file(), PLAIN.withNotes(notes::add), List.of());
        assertHas(notes.get(0), "a merged cell of pd");
        assertLoans(new Book(LOANS.replace("600,0.5,0.03", "600,0.5,0.9")).merge("E2:E3"));
    }

    @Test
    void mergedCellsInTheOtherKindsOfTable() {
        assertEquals(
                read("year,rating,n,events / 2001,A,90,1 / 2001,B,90,2 / 2002,B,80,2"),
                new Book("year,rating,n,events / 2001,A,90,1 / ,B,,2 / 2002,,80,")
                        .merge("A2:A3", "B3:B4", "C2:C3", "D3:D4")
                        .cohorts());
        Input covariates =
                new Book("year,gdp / 2001,1.5 / 2002,").merge("B2:B3").file();
        assertEquals(
                List.of(1.5, 1.5),
                read(LONG, PLAIN.withCovariateFile(covariates)).covariate("gdp"));
        Input scenarios = new Book("scenario,gdp / a,2 / b,").merge("B2:B3").file();
        assertEquals(
                Map.of("gdp", 2.0),
                ScenarioReader.read(scenarios, PLAIN, List.of()).get("b"));
    }

    @Test
    void mergedTitlesHeadersAndFootnotes() {
        String rows = LOANS.substring(HEADER.length());
        assertLoans(
                new Book("Exposure by category /  / " + LOANS + " / Source: our own books").merge("A1:E2", "A7:E7"));
        assertLoans(
                new Book("id,category,exposure,Risk, / ,,,lgd,pd / " + rows).merge("A1:A2", "B1:B2", "C1:C2", "D1:E1"));
        assertLoans(new Book(HEADER + ",,EUR,fraction,fraction / " + rows).merge("A1:A2", "B1:B2"));
        assertEquals(
                COHORTS,
                new Book(
                                "year,BB,,B, / ,obligors,defaults,obligors,defaults / 2001,1200,12,800,40 / 2002,1250,25,750,30")
                        .merge("A1:A2", "B1:C1", "D1:E1")
                        .cohorts());
    }

    @Test
    void aTallRowCountsOnce() {
        String[] tall = {"A2:A3", "B2:B3", "C2:C3", "D2:D3", "E2:E3"};
        assertLoans(new Book(LOANS.replace("/ L2", "/  / L2")).merge(tall));
        Book unclear = new Book(LOANS.replace(",pd", ",pd,collateral").replace("/ L2", "/ ,,,,,house / L2"));
        refused(unclear.merge(tall)::portfolio, "line 3", "Unmerge");
    }

    @Test
    void aSubtotalBesideAMergedCategoryIsNoLoan() {
        assertLoans(new Book(HEADER + "L1,A,300,0.5,0.03 / L2,,600,, / Total,,900,, / L3,B,500,0.4,0.4")
                .merge("B2:B4", "D2:D4", "E2:E4"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"><f>3/100</f>", "><f>3/100</f><v></v>", " t='str'><f>3/100</f>", "><f t='shared' si='0'/>"})
    void aFormulaWithoutAValueIsRefusedWhereItIsUsed(String formula) {
        for (String address : List.of("B3", "C3", "D3", "E3", "E1")) {
            refused(new Book(LOANS).cell(address, formula)::portfolio, "line " + address.charAt(1), SAVE_IT);
        }
        for (String address : List.of("A3", "B3", "C3", "D3")) {
            refused(new Book(LONG).cell(address, formula)::cohorts, "line 3", SAVE_IT);
        }
        Book values = new Book("year,gdp / 2001,1 / 2002,2").cell("B3", formula);
        refused(() -> read(LONG, PLAIN.withCovariateFile(values.file())), "line 3", SAVE_IT);
        refused(() -> ScenarioReader.read(values.file(), PLAIN, List.of("gdp")), "line 3", SAVE_IT);
        assertLoans(new Book(LOANS.replace(",pd", ",pd,check").replace(",0.4,0.4", ",0.4,0.4,1 / ,,,,,1"))
                .cell("F4", formula)
                .cell("F5", formula));
    }

    @Test
    void aTotalThatWasNeverComputedIsLeftOut() {
        assertLoans(new Book(LOANS + " / Total,,1")
                .cell("C5", "><f>SUM(C2:C4)</f><v>0</v>")
                .neverComputed());
        assertEquals(
                read("year,n,events / 2001,90,1 / 2002,80,2"),
                new Book("year,n,events / 2001,90,1 / 2002,80,2 / Total,1,1")
                        .cell("B4", "><f>SUM(B2:B3)</f>")
                        .cell("C4", "><f>SUM(C2:C3)</f>")
                        .cohorts());
    }

    @Test
    void aPlaceholderIsToldFromAComputedZero() {
        String zero = "><f>X1*2</f><v>0</v>";
        Portfolio withZero = portfolio(input(LOANS.replace("600", "0")));
        refused(new Book(LOANS).cell("C3", zero).neverComputed()::portfolio, "line 3, column exposure", SAVE_IT);
        assertEquals(withZero, new Book(LOANS).cell("C3", zero).portfolio());
        Book supplied = new Book(LOANS).cell("C3", zero).cell("C4", "><f>X2*2</f><v>500</v>");
        assertEquals(withZero, supplied.neverComputed().portfolio());
        assertEquals(
                withZero, new Book(LOANS.replace("600", "0")).neverComputed().portfolio());
        assertEquals(
                portfolio(input(LOANS.replace("0.4,0.4", "0.4,"))),
                new Book(LOANS).cell("E4", " t='str'><f>IF(1,\"\")</f><v></v>").portfolio());
    }

    @Test
    void anArrayFormulaWithoutValuesFillsItsRange() {
        Book book = new Book(LOANS.replace("0.03", "0"))
                .cell("E2", "><f t='array' ref='E2:E3'>X1:X2</f><v>0</v>")
                .neverComputed();
        refused(book::portfolio, "line 2, column pd", "line 3, column pd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#DIV/0!", "#N/A", "#REF!", "#NAME?"})
    void anErrorIsNeitherALabelNorAFootnote(String error) {
        String cell = " t='e'><f>X1</f><v>" + error + "</v>";
        refused(new Book(LONG).cell("B5", cell)::cohorts, "line 5, column category", error, "error value");
        refused(new Book(LOANS).cell("E4", cell)::portfolio, "line 4, column pd", error);
        refused(LONG + " / 2003," + error + ",10,1", "line 6, column category");
        refused(() -> portfolio(input("category,exposure / A,1 / " + error + "," + error)), "line 3");
        assertLoans(new Book(LOANS.replace(",pd", ",pd,check").replace(",0.4,0.4", ",0.4,0.4,1")).cell("F4", cell));
    }

    @Test
    void strictOpenXmlWithItsDates() {
        Book book = new Book("date,n,events / 1,90,1 / 2,80,2")
                .cell("A2", " t='d'><v>2001-03-31T00:00:00.000</v>")
                .cell("A3", " t='d'><v>2002-03-31</v>")
                .edit("schemas.openxmlformats.org/(\\w+)/2006", "purl.oclc.org/ooxml/$1");
        assertEquals(read("date,n,events / 2001-03-31,90,1 / 2002-03-31,80,2"), book.cohorts());
    }

    @Test
    void aConditionalFormatIsNotTheCellsOwn() {
        Book book = new Book("year,gdp / 2001,p4.2 / 2002,p8.7")
                .format("0.0")
                .edit("</cellXfs>", "$0<dxfs><dxf><numFmt numFmtId='164' formatCode='0.0%'/></dxf></dxfs>");
        assertEquals(
                List.of(4.2, 8.7),
                read(LONG, PLAIN.withCovariateFile(book.file())).covariate("gdp"));
    }

    @Test
    void aPercentSignThatIsOnlyText() {
        assertLoans(new Book(HEADER + "L1,A,300,0.5,p3 / L2,A,600,0.5,p3 / L3,B,500,p40,p40").format("0\"%\""));
    }

    @Test
    void datesFrom1904AndBooleans() {
        Book book = new Book("date,default flag / d0,1 / d366,1")
                .edit("<sheets>", "<workbookPr date1904='true'/>$0")
                .cell("B2", " t='b'><v>1</v>")
                .cell("B3", " t='b'><v>0</v>");
        assertEquals(read("date,default flag / 1904-01-01,1 / 1905-01-01,0"), book.cohorts());
    }

    @Test
    void richTextHasItsRunsButNoPronunciation() {
        String runs = "<r><rPr><b/></rPr><t>B</t></r>\n<r><t>B_x000D_</t></r><rPh sb='0' eb='1'><t>bee</t></rPh>";
        Book book = new Book(LONG)
                .cell("B2", " t='inlineStr'><is>" + runs + "</is>")
                .cell("B4", " t='s'><v>1</v>")
                .edit("</Types>", "<Override PartName='/xl/s.xml' ContentType='x.sharedStrings+xml'/>$0");
        book.parts.put("xl/s.xml", "<sst><si><t/></si><si>" + runs + "</si></sst>");
        assertEquals(COHORTS, book.cohorts());
    }

    @Test
    void cellsWithoutAddressesCountFromTheFirstLine() {
        assertEquals(COHORTS, new Book(LONG).edit(" r='\\w+'", "").cohorts());
        refused(new Book(LONG.replace("750", "x")).edit(" r='\\w+'", "")::cohorts, "line 5");
    }

    @Test
    void hiddenRowsCountAndHiddenSheetsDoNot() {
        List<String> notes = new ArrayList<>();
        Input file = new Book(LONG).edit("<row r='3'", "$0 hidden='1'").file();
        assertEquals(COHORTS, CohortReader.read(file, PLAIN.withNotes(notes::add)));
        assertHas(notes.get(0), "hidden rows are included");
        Map<String, String> parts = Samples.workbookParts("Old", LONG.replace("1200", "999"), "New", LONG);
        parts.replaceAll((name, xml) -> xml.replace("name='Old'", "name='Old' state='hidden'"));
        assertEquals(COHORTS, CohortReader.read(input(Samples.zip(parts)), PLAIN));
    }

    @Test
    void covariatesBesideASheetOfNotes() {
        String series = "observation_date,gdp / d36892,1.5 / d37257,2.5";
        Input file = Samples.workbook("README", "Our data / gdp,Growth in percent", "Annual", series);
        assertEquals(
                List.of(1.5, 2.5), read(LONG, PLAIN.withCovariateFile(file)).covariate("gdp"));
        refused(() -> read(LONG, PLAIN.withCovariateFile(Samples.workbook("A", series, "B", series))), "Hide all but");
    }

    @Test
    void anExternalEntityIsNotRead(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "BB");
        Book book = new Book(LONG)
                .edit("<worksheet", "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>$0")
                .edit(">BB<", ">&e;<");
        refused(book::cohorts, "damaged");
    }
}
