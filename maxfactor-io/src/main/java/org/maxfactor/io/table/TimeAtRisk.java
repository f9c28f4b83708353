package org.maxfactor.io.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;

/** Recognises a column that says for how long each risk was exposed. */
public final class TimeAtRisk {
    /** Its names, for {@link Heading#says}. */
    public static final String NAMES = "(time|years?|months|weeks|days|duration|period|fraction) (at |on |in |of"
            + " |under )?(risk|exposed|exposure|observed|observation|force|cover|coverage|covered|insured)"
            + "|(exposure|exposed|risk|cover|coverage|observation|observed|insured|earned|policy|person|life|car|vehicle"
            + "|loan|obligor)( in)? (time|years|yrs|months|weeks|days|duration|fraction)|(exposure|risk) period"
            + "|(earned|central) exposures?|(year|yr) frac(tion)?|yearfrac|(fraction|part|share) of (the )?(year|period)"
            + "|follow ?up|pyears|pyrs";

    private static final Map<String, Double> UNITS = Map.of(
            "years?|yrs?|pyears|pyrs",
            1.0,
            "quarters",
            0.25,
            "months",
            1.0 / 12,
            "weeks",
            7 / 365.25,
            "days",
            1 / 365.25);

    private TimeAtRisk() {}

    /** Returns the column of the time at risk: as stated, or else by its name, which goes before that of a number of risks. */
    public static int column(Table table, Columns columns) {
        if (table.options.columns.containsKey(Role.EXPOSED)) {
            return columns.stated(Role.EXPOSED);
        }
        for (String names : List.of(NAMES, "exposures?|exposed|expo|duration|jahreseinheiten")) {
            List<Integer> found = columns.free().stream()
                    .filter(column -> {
                        Heading name = Heading.of(table.name(column));
                        return name.says(names)
                                && !name.has("amount default " + Heading.CURRENCIES)
                                && columns.sample.mayHoldNumbers(column);
                    })
                    .toList();
            if (!found.isEmpty()) {
                return columns.only(Role.EXPOSED, found);
            }
        }
        return Columns.ABSENT;
    }

    /** Returns the number of periods in one unit of a time at risk with this name; 1 if the name tells no unit. */
    public static double periodsPerUnit(Table table, String name, List<String> periods) {
        Heading heading = Heading.of(name);
        Double years = UNITS.entrySet().stream()
                .filter(unit -> heading.says(unit.getKey()))
                .map(Map.Entry::getValue)
                .min(Double::compare)
                .orElse(null);
        if (years == null) {
            return 1;
        }
        Optional<PeriodLength> length = PeriodLength.of(periods);
        if (length.isEmpty()) {
            if (years < 1) {
                throw table.headerError(
                        "the unit of " + name
                                + " cannot be turned into periods, since their labels do not tell their length. Give the time at risk in periods, in a column called exposure.");
            }
            return 1;
        }
        double factor = years / length.get().years();
        if (Math.abs(factor - 1) > 1e-9) {
            table.notes.add(name + " turned into periods of " + length.get());
        }
        return factor;
    }

    /** Returns whether every row has one whole year, in years, months or days; or one risk. */
    public static boolean isWholePeriod(Table table, Columns columns, int column) {
        List<String> values = columns.sample.values(column);
        return table.sample().size() < Limits.SAMPLE_ROWS - Limits.HEADER_ROWS
                && Stream.of("1", "12", "36[56]")
                        .anyMatch(year -> values.stream().allMatch(cell -> cell.matches(year + "([.,]0*)?")));
    }
}
