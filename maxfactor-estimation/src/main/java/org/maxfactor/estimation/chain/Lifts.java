package org.maxfactor.estimation.chain;

import java.util.Arrays;
import org.maxfactor.estimation.quadrature.FastExp;

/**
 * Foresees how far the other periods will lift each one's integrand, from a Kalman smoother in which each period's own
 * posterior is taken as normal. Unlike the nodes themselves, it also tells of stretches that have none.
 */
final class Lifts {
    /** No lift counts beyond this score, where the factor's own law has died away, unless the period lies there. */
    private static final double FARTHEST = 6;

    private Lifts() {}

    /** Returns each period's lift, given the correlation of each with the one before. */
    static double[] foresee(Stage[] stages, double[] carries) {
        int count = stages.length;
        // The others multiply a period's integrand by exp(pull u - stiffness u^2 / 2).
        double[] stiffness = new double[count];
        double[] pull = new double[count];
        for (int direction = -1; direction <= 1; direction += 2) {
            double heardStiffness = 0;
            double heardPull = 0;
            for (int j = direction > 0 ? 1 : count - 2; j >= 0 && j < count; j += direction) {
                Stage before = stages[j - direction];
                double carry = carries[Math.max(j, j - direction)];
                double own = 1 / Math.max(1e-12, Math.min(1, before.variance));
                double variance = 1 / (own + heardStiffness);
                double mean = carry * (own * before.mean + heardPull) * variance;
                double ahead = 1 / (1 - carry * carry * (1 - variance));
                heardStiffness = ahead - 1;
                heardPull = ahead * mean;
                stiffness[j] += heardStiffness;
                pull[j] += heardPull;
            }
        }
        double[] lifts = new double[count];
        Arrays.setAll(lifts, j -> lift(stages[j], stiffness[j], pull[j]));
        return lifts;
    }

    private static double lift(Stage stage, double stiffness, double pull) {
        if (!(stiffness > 0)) {
            return 0;
        }
        double reach = Math.max(FARTHEST, Math.abs(stage.mean));
        double best = Math.max(-reach, Math.min(reach, pull / stiffness));
        double top = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < stage.scores.length; i++) {
            top = Math.max(top, stage.logOwn[i] + stage.scores[i] * (pull - stiffness * stage.scores[i] / 2));
        }
        double sum = 0;
        for (int i = 0; i < stage.scores.length; i++) {
            sum += FastExp.of(stage.logOwn[i] + stage.scores[i] * (pull - stiffness * stage.scores[i] / 2) - top);
        }
        return best * (pull - stiffness * best / 2) - top - Math.log(sum);
    }
}
