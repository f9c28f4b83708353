package org.maxfactor.nonparametric;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.internal.Words;

/** Puts into words which estimates are out of the ordinary. */
final class Notes {
    /** A sentence names this many categories or pairs, and counts the rest. */
    private static final int MOST_NAMED = 8;

    private static final List<Note> NOTES = List.of(
            new Note(
                    "weights-from-rates",
                    average -> average.weighting() == Weighting.RATE_MOMENTS,
                    "For %s, the counts are so even or so few that a variance estimate is not positive. The weights and"
                            + " standard errors come from powers of the observed rates instead (the paper's Remark A.2),"
                            + " which tends to overstate the errors."),
            new Note(
                    "equal-weights",
                    average -> average.weighting() == Weighting.EQUAL,
                    "For %s, the periods have equal weights, because no positive variance can be estimated."),
            new Note(
                    "no-standard-error",
                    average -> average.weighting() == Weighting.EQUAL && Double.isNaN(average.weightedError()),
                    "For %s, there is no standard error: only one period can be used, or all periods give the same"
                            + " value."),
            new Note(
                    "no-estimate",
                    average -> average.weighting() == Weighting.NONE,
                    "For %s, there is no estimate: no period has enough risks exposed (one for a probability, two for a"
                            + " joint probability)."));

    private record Note(String code, Predicate<Average> applies, String sentence) {}

    private Notes() {}

    static List<Diagnostic> of(List<String> categories, Average[] marginal, Average[][] joint) {
        List<Diagnostic> found = new ArrayList<>();
        for (Note note : NOTES) {
            List<String> singles = new ArrayList<>();
            List<String> pairs = new ArrayList<>();
            Set<String> concerned = new HashSet<>();
            for (int r = 0; r < categories.size(); r++) {
                if (note.applies().test(marginal[r])) {
                    singles.add(categories.get(r));
                    concerned.add(categories.get(r));
                }
                for (int s = r; s < categories.size(); s++) {
                    if (note.applies().test(joint[r][s])) {
                        pairs.add(categories.get(r) + " with " + categories.get(s));
                        concerned.addAll(List.of(categories.get(r), categories.get(s)));
                    }
                }
            }
            List<String> subjects = new ArrayList<>();
            if (!singles.isEmpty()) {
                subjects.add("the probability of " + Words.list(singles, MOST_NAMED));
            }
            if (!pairs.isEmpty()) {
                subjects.add("the joint probability of " + Words.list(pairs, MOST_NAMED));
            }
            if (!subjects.isEmpty()) {
                found.add(Diagnostic.note(note.code(), note.sentence().replace("%s", String.join(" and ", subjects)))
                        .about(categories.stream().filter(concerned::contains).toList()));
            }
        }
        return List.copyOf(found);
    }
}
