package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatedCovariatesTest {
    private final List<String> notes = new ArrayList<>();

    /** The months of 2011 to 2013, with the values 1 to 36. */
    private static String months() {
        StringBuilder file = new StringBuilder("observation_date,u");
        for (int month = 0; month < 36; month++) {
            file.append(" / " + LocalDate.of(2011, 1, 1).plusMonths(month) + "," + (month + 1));
        }
        return file.toString();
    }

    private List<Double> join(String periods, String file, ReadOptions options) {
        String cohorts = "period,exposed,events / " + periods.replace(" ", ",90,1 / ") + ",90,2";
        return read(cohorts, options.withCovariateFile(input(file)).withNotes(notes::add))
                .covariate("u");
    }

    private List<Double> join(String periods, String file) {
        return join(periods, file, PLAIN);
    }

    @ParameterizedTest
    @CsvSource({
        "2011 2012, 6.5, 18.5",
        "2011H1 2011H2, 3.5, 9.5",
        "2011Q1 2011Q3, 2, 8",
        "2011-02 2011-03, 2, 3",
        "2011-03 2011-06, 2, 5",
        "2011-01 2011-04, 2, 5",
        "2011-01-01 2011-04-01, 2, 5",
        "2011-03-31 2011-06-30, 2, 5",
        "2011-12-30 2012-12-31, 6.5, 18.5",
        "2011-04-01 2012-04-01, 9.5, 21.5",
        "2012-06-30 2013-06-30, 12.5, 24.5"
    })
    void aPeriodHasTheAverageOfItsMonths(String periods, double first, double second) {
        assertEquals(List.of(first, second), join(periods, months()));
        assertFalse(notes.toString().contains("partly"), notes::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DATE,u / 2011-01-01,4.4 / 2011-04-01,8 / 2011-07-01,.",
                "date,u / 31/03/2011,4.4 / 30/06/2011,8",
                "month,u / Jan 2011,4.3 / Feb 2011,4.4 / Mar 2011,4.5 / Apr 2011,7.9 / May 2011,8 / Jun 2011,8.1",
                "year,month,u / 2011,1,4.3 / 2011,2,4.4 / 2011,3,4.5 / 2011,4,8 / 2011,5,8 / 2011,6,8 / 2011,7,x"
            })
    void datesAndMonthsGiveTheirTwinsValues(String file) {
        assertEquals(List.of(4.4, 8.0), join("2011Q1 2011Q2", file));
        assertEquals(file.contains("month"), notes.toString().contains("averaged"));
    }

    @Test
    void quartersJoinYears() {
        String file = "quarter,u / 2011Q1,1 / 2011Q2,2 / 2011Q3,3 / 2011Q4,6 / 2012Q1,5";
        assertEquals(List.of(3.0, 5.0), join("2011 2012", file));
        assertHas(notes.toString(), "u only partly covers 2012 (1 of 4 values)");
    }

    @Test
    void missingValuesAreLeftOutAndSaid() {
        String file = months().replace("02-01,2 ", "02-01,. ").replace("06-01,6 ", "06-01, ");
        assertEquals(List.of(2.0, 4.5), join("2011Q1 2011Q2", file));
        assertHas(notes.toString(), "2011Q1 (2 of 3 values)", "2011Q2 (2 of 3 values)");
        refused(() -> join("2011-02 2011-03", file), "line 3", "no value in period 2011-02");
        refused(() -> join("2011Q1 2011Q2", months().replace("02-01,2 ", "02-01,x ")), "line 3", "not a number");
    }

    @Test
    void workingDaysCoverAPeriodUntilTheyStop() {
        StringBuilder file = new StringBuilder("DATE,u");
        LocalDate.of(2011, 1, 3)
                .datesUntil(LocalDate.of(2011, 6, 1))
                .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
                .forEach(day -> file.append(" / " + day + "," + (day.getMonthValue() < 4 ? 1 : 2)));
        assertEquals(List.of(1.0, 2.0), join("2011Q1 2011Q2", file.toString()));
        assertHas(notes.toString(), "only partly covers 2011Q2 (no value for 30 days)");
    }

    @Test
    void aSelectionDoesNotLengthenThePeriods() {
        ReadOptions two = PLAIN.withPeriods("2011-01-01,2011-07-01");
        assertEquals(List.of(2.0, 8.0), join("2011-01-01 2011-04-01 2011-07-01", months(), two));
    }

    @Test
    void periodsBeyondTheFileCanBeLeftOut() {
        refused(() -> join("2012 2013 2014", months()), "no row for the period 2014", "withPeriods");
        assertEquals(List.of(18.5, 30.5), join("2012 2013 2014", months(), PLAIN.withPeriods(":2013")));
        refused(() -> join("2011Q1 2011Q2", "year,u / 2011,1 / 2012,2"), "no row for the period 2011Q1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2011/12 2012/13", "FY2011 FY2012", "2011-06-15 2012-06-15"})
    void periodsWhoseDaysAreNotKnownJoinByTheirLabelsOnly(String periods) {
        refused(() -> join(periods, months()), "which days", "2007-04-01");
        assertEquals(List.of(1.0, 2.0), join(periods, "period,u / " + periods.replace(" ", ",1 / ") + ",2"));
    }

    @Test
    void oneOfTwoColumnsIsCalledThePeriod() {
        String file = "date,vintage,u / 2011-01-01,2020,1 / 2012-01-01,2020,2";
        ReadOptions named = PLAIN.withCovariates(List.of("u"));
        refused(() -> join("2011 2012", file, named), "Call the right one period");
        assertEquals(List.of(1.0, 2.0), join("2011 2012", file.replace("date", "period"), named));
    }
}
