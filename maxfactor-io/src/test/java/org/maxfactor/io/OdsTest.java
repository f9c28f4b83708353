package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.lines;
import static org.maxfactor.io.Samples.refused;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Cohorts;

class OdsTest {
    private static final String FORTY = "<table-cell value-type='float' value='40'/>";

    static byte[] book(String styles, String sheets) {
        return Samples.zip(Map.of(
                "content.xml",
                "<document-content xmlns:ext='ext'><automatic-styles>" + styles
                        + "</automatic-styles><body><spreadsheet>" + sheets
                        + "</spreadsheet></body></document-content>"));
    }

    static String sheet(String name, String rows) {
        return "<table name='" + name + "' style-name='" + name + "'>" + rows + "</table>";
    }

    /** A cell is a number, its own XML, or text. */
    static String rows(String table) {
        StringBuilder xml = new StringBuilder();
        for (String line : lines(table).lines().toList()) {
            xml.append("<table-row>");
            for (String cell : line.split(",", -1)) {
                xml.append(
                        cell.startsWith("<")
                                ? cell
                                : cell.matches("[\\d.]+")
                                        ? FORTY.replace("40", cell)
                                        : "<table-cell value-type='string'><p>" + cell + "</p></table-cell>");
            }
            xml.append("</table-row>");
        }
        return xml.toString();
    }

    private static String repeated(int times, String row) {
        return row.replace("<table-row>", "<table-row number-rows-repeated='" + times + "'>");
    }

    private static Cohorts read(String rows) {
        return CohortReader.read(input(book("", sheet("S", rows))), PLAIN);
    }

    @Test
    void theSheetIsTheVisibleOneWithATable() {
        String sheets = sheet("About", rows("Words"))
                + sheet("Old", rows(LONG.replace("1200", "9999")))
                + sheet("New", rows(LONG))
                + sheet("Empty", "");
        refused(() -> CohortReader.read(input(book("", sheets)), PLAIN), "withSheet", "About, Old, New");
        byte[] book = book("<style name='Old' family='table'><table-properties display='false'/></style>", sheets);
        assertEquals(COHORTS, CohortReader.read(input(book), PLAIN));
        assertEquals(9999, CohortReader.read(input(book), PLAIN.withSheet("2")).exposed(0, 0));
    }

    @Test
    void repeatedRowsAndCellsCountAsOftenAsTheyStand() {
        String blank = repeated(1_000_000, rows("<table-cell number-columns-repeated='1000000'/>"));
        Cohorts risks = read(rows("year,grade,default")
                + repeated(20_000, rows("2001,A,0"))
                + repeated(3, rows("2001,A,1"))
                + blank);
        assertEquals(List.of(20_003L, 3L), List.of(risks.exposed(0, 0), risks.events(0, 0)));
        String twice = FORTY.replace("/>", " number-columns-repeated='2'/>");
        assertEquals(Samples.read(LONG.replace("800", "40")), read(rows(LONG.replace("800,40", twice))));
        refused(() -> read(blank + rows(LONG.replace("40", "900"))), "line 1000003");
        refused(() -> read(rows(LONG) + repeated(2_000_000_000, rows("2001,A,9,1"))), "unpacks to more than");
        refused(() -> read(rows(twice.replace("'2'", "'20000'"))), "limit of 16384 columns");
    }

    @Test
    void typesAndFormats() {
        String styles = "<number-style name='N'><number min-integer-digits='3'/></number-style>"
                + "<number-style name='P0'><number decimal-places='1'/><text> %</text></number-style>"
                + "<number-style name='P'><text>-</text><map condition='value()&gt;0' apply-style-name='P0'/></number-style>"
                + "<style name='code' family='table-cell' data-style-name='N'/>"
                + "<style name='base' family='table-cell' data-style-name='P'/>"
                + "<style name='sign' family='table-cell' parent-style-name='base'/>";
        String rows = "<table-column/><table-column default-cell-style-name='code'/>"
                + rows("date,grade,size,rate / <table-cell value-type='date' date-value='2001-03-31T00:00:00'/>,7,1000,"
                        + "<table-cell value-type='percentage' value='0.012'><p>1%</p></table-cell>"
                        + " / 2002-03-31,7,1000,<table-cell style-name='sign' value-type='float' value='0.5'/>");
        Cohorts typed = CohortReader.read(input(book(styles, sheet("S", rows))), PLAIN);
        assertEquals(List.of("2001-03-31", "2002-03-31"), typed.periods());
        assertEquals(List.of("007"), typed.categories());
        assertEquals(List.of(12L, 5L), List.of(typed.events(0, 0), typed.events(1, 0)));
    }

    @Test
    void commentsAndDrawingsAreNoPartOfACell() {
        String cell = "<table-cell><annotation><p>Check</p></annotation><p>B<s/><span>B</span></p><frame>"
                + sheet("Chart", rows("1,2")) + "</frame></table-cell>";
        assertEquals(Samples.read(LONG.replace("BB", "B B")), read(rows(LONG.replace("BB", cell))));
    }

    @Test
    void mergedCellsAndHiddenRowsInGroups() {
        String rows = rows(LONG.replace("800", "<covered-table-cell/>"))
                .replace("value='1200'", "value='1200' number-rows-spanned='2'")
                .replace("<table-row>", "<table-row visibility='filter'>");
        Input input = input(book("", sheet("S", "<table-row-group>" + rows + "</table-row-group>")));
        Reading<Cohorts> reading = Reading.of(PLAIN, options -> CohortReader.read(input, options));
        assertEquals(Samples.read(LONG.replace("800", "1200")), reading.result());
        assertHas(reading.note(), "merged", "hidden rows");
    }

    @Test
    void formulas() {
        String rows = rows(LONG);
        String zero = "<table-cell formula='of:=1' value-type='float' value='0'>%s</table-cell>";
        assertEquals(
                0, read(rows.replace(FORTY, zero.replace("%s", "<p>0</p>"))).events(0, 1));
        refused(() -> read(rows.replace(FORTY, zero.replace("%s", ""))), "line 3", "never computed");
        refused(() -> read(rows.replace(FORTY, "<table-cell formula='of:=1'/>")), "line 3", "never computed");
        refused(() -> read(rows.replace(FORTY, zero.replace("%s", "<p>#DIV/0!</p>"))), "line 3", "#DIV/0!");
        refused(() -> read(rows.replace("value='40'", "value='0' ext:value-type='error'")), "line 3", "#ERROR!");
    }

    @Test
    void filesThatCannotBeRead() {
        byte[] locked = Samples.zip(Map.of("META-INF/manifest.xml", "<manifest><encryption-data/></manifest>"));
        refused(() -> CohortReader.read(input(locked), PLAIN), "password");
        byte[] text = Samples.zip(Map.of("content.xml", "<document-content><body><text/></body></document-content>"));
        refused(() -> CohortReader.read(input(text), PLAIN), "not a spreadsheet");
        refused(() -> read(rows(LONG) + "<table-row>"), "damaged");
    }
}
