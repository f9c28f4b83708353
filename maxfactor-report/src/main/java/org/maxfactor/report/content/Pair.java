package org.maxfactor.report.content;

import java.util.ArrayList;
import java.util.List;

/** Two categories, by position. */
record Pair(int r, int s, String name) {
    /** With more categories, their pairs would fill the screen. */
    static final int MOST_ON_SCREEN = 4;

    /** Returns all pairs of at most so many categories, and of more only each with itself. */
    static List<Pair> of(List<String> categories, int most) {
        List<Pair> pairs = new ArrayList<>();
        for (int r = 0; r < categories.size(); r++) {
            for (int s = r; s < (categories.size() <= most ? categories.size() : r + 1); s++) {
                pairs.add(new Pair(r, s, categories.get(r) + (r == s ? "" : " with " + categories.get(s))));
            }
        }
        return pairs;
    }
}
