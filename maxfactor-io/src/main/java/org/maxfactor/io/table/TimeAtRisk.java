package org.maxfactor.io.table;

import java.util.List;
import java.util.stream.Stream;
import org.maxfactor.io.cell.Limits;

/** Recognises a column that says for how long each risk was exposed. */
public final class TimeAtRisk {
    /** Its names, for {@link Heading#says}. */
    public static final String NAMES = "(time|years?|months|weeks|days|duration|period|fraction) (at |on |in |of"
            + " |under )?(risk|exposed|exposure|observed|observation|force|cover|coverage|covered|insured)"
            + "|(exposure|exposed|risk|cover|coverage|observation|observed|insured|earned|policy|person|life|car|vehicle"
            + "|loan|obligor)( in)? (time|years|yrs|months|weeks|days|duration|fraction)|(exposure|risk) period"
            + "|(earned|central) exposures?|(year|yr) frac(tion)?|yearfrac|(fraction|part|share) of (the )?(year|period)"
            + "|follow ?up|pyears|pyrs";

    private TimeAtRisk() {}

    /** Returns whether every row has one whole year, in years, months or days; or one risk. */
    public static boolean isWholePeriod(Table table, Columns columns, int column) {
        List<String> values = columns.sample.values(column);
        return table.sample().size() < Limits.SAMPLE_ROWS - Limits.HEADER_ROWS
                && Stream.of("1", "12", "36[56]")
                        .anyMatch(year -> values.stream().allMatch(cell -> cell.matches(year + "([.,]0*)?")));
    }
}
