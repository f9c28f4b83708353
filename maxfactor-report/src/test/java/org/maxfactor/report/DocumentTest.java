package org.maxfactor.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.html.Page;
import org.maxfactor.report.text.Screen;

/** One document, in both media. */
class DocumentTest {
    private static Document document() {
        Document document = new Document("Title", "Subject");
        document.finding(List.of("Found."));
        document.section("Heading");
        document.add(Table.ofLabels("Name", List.of("a-<b>", "漢字"))
                .figure("Long", "heading", r -> -1234.5678 * (r + 1), Form.fixed(3, 1))
                .figure("Absent", r -> Double.NaN, Form.fixed(1))
                .column("Extra", r -> "x")
                .only(Medium.PAGE)
                .titled("Over the table", "Its caption"));
        return document;
    }

    @Test
    void theScreenAlignsItsColumnsAndNeverBuildsThePagesParts() {
        Document document = document();
        document.on(Medium.PAGE, page -> fail());
        assertEquals("""
                Over the table
                              Long
                  Name     heading  Absent
                  a-<b>  -1234.568       -
                  漢字   -2469.136       -
                """, Screen.render(document));
    }

    @Test
    void thePageTypesetsFiguresButNotLabelsAndDropsAnEmptyColumn() {
        String page = Page.render(document(), List.of("Beware"), List.of());
        for (String part : List.of(
                "<p>Found.</p>",
                "<h2>Heading</h2>",
                "Its caption",
                ">Long heading<",
                ">Extra<",
                ">−1,234.6<",
                ">a-&lt;b&gt;<",
                "<li>Beware</li>")) {
            assertTrue(page.contains(part), part);
        }
        assertFalse(page.contains(">Absent<"));
    }

    @Test
    void columnsThatDoNotFitContinueBesideTheFirst() {
        Table<Integer> table = Table.ofLabels("Name", List.of("row"));
        IntStream.range(0, 12).forEach(k -> table.column("column " + k, r -> "0"));
        Document document = new Document("", "");
        document.add(table);
        List<String> lines = Screen.render(document).lines().toList();

        assertEquals(2, lines.stream().filter(line -> line.startsWith("  row")).count());
        assertTrue(lines.stream().allMatch(line -> line.length() <= 100));
    }
}
