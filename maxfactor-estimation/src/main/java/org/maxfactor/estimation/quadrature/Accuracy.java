package org.maxfactor.estimation.quadrature;

import org.maxfactor.estimation.spi.Integrator;

/**
 * How fine a rule is.
 *
 * @param depth the rule aims at a relative error of exp(-depth), and ignores mass below that
 * @param split how many times closer the nodes stand than that aim needs
 */
public record Accuracy(double depth, int split) {
    /** Exp(-this) is a few ulps. */
    private static final double DEEPEST = 34;

    /** Up to so many categories, and up to this curvature, the depths above are enough. */
    private static final double PLAIN_CATEGORIES = 4.0;

    private static final double PLAIN_CURVATURE = 20;

    /** Enough to tell where the mass is. */
    public static final Accuracy SCOUT = new Accuracy(4, 1);

    /** Few digits, but nodes close enough to draw from: spread over their widths they add 4% to a variance. */
    public static final Accuracy ROUGH = new Accuracy(8.5, 2);

    /** Nodes so close that quantiles can be read off them. */
    public static final Accuracy DENSE = new Accuracy(14, 8);

    /** The rules of a shifted law, by refinement. The later ones split too, in case the aim itself misleads. */
    private static final Accuracy[] EQUAL_STEPS = {
        new Accuracy(11, 1), new Accuracy(21, 1), new Accuracy(27, 2), new Accuracy(31, 4), new Accuracy(34, 8)
    };

    /** Panels are sized by a bound on their error, not an estimate, so they reach the same digits with less depth. */
    private static final Accuracy[] PANELS = {
        new Accuracy(8.5, 1), new Accuracy(19, 1), new Accuracy(27, 1), new Accuracy(31, 3), new Accuracy(34, 8)
    };

    /** The coarsest rules whose errors in a table's log-likelihood vary by less than about 0.02 over a posterior. */
    private static final Accuracy ROUGH_STEPS = new Accuracy(7, 1);

    private static final Accuracy ROUGH_PANELS = new Accuracy(6, 1);

    /** Returns the rule for the draws of a posterior. */
    public static Accuracy rough(StandardLaw standard) {
        return standard == StandardLaw.BELL ? ROUGH_STEPS : ROUGH_PANELS;
    }

    /** The errors of the categories' tails add up, so beyond the search a wide table gets a finer rule. */
    public static Accuracy of(int refinement, StandardLaw standard, int categories) {
        if (standard == StandardLaw.BELL) {
            return EQUAL_STEPS[refinement];
        }
        return refinement == Integrator.SEARCH
                ? PANELS[refinement]
                : PANELS[refinement].finer(Math.sqrt(categories / PLAIN_CATEGORIES));
    }

    /** The second derivatives of a spike's integral are differences of terms as large as its curvature. */
    public Accuracy forCurvature(double curvature) {
        return finer(curvature / PLAIN_CURVATURE);
    }

    /** Returns whether a sum of normal factors may take its short cuts. The two finest rules take none. */
    public boolean allowsShortCuts() {
        return depth < EQUAL_STEPS[Integrator.FINEST - 1].depth;
    }

    private Accuracy finer(double times) {
        return times < 1 ? this : new Accuracy(Math.min(DEEPEST, depth + Math.log(times)), split);
    }
}
