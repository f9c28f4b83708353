package org.maxfactor.estimation;

import java.util.List;
import org.maxfactor.api.Model;

/**
 * How well each estimator recovered the probabilities of each true model.
 *
 * @param design what was drawn and estimated
 * @param cases one for each true model
 */
public record Study(StudyDesign design, List<Case> cases) {

    /** Copies the list. */
    public Study {
        cases = List.copyOf(cases);
    }

    /**
     * The results under one true model.
     *
     * @param truth the model from which the tables were drawn
     * @param estimators one result for each estimator
     */
    public record Case(Model truth, List<Result> estimators) {
        /** Copies the list. */
        public Case {
            estimators = List.copyOf(estimators);
        }
    }

    /**
     * One estimator's results. A Delta is the percentage by which the sum of its RRMSEs exceeds the best estimator's.
     *
     * @param estimator the estimator's name
     * @param failed the replicates that gave no estimate, or did not converge; no figure includes them
     * @param marginal the accuracy for each category's probability
     * @param marginalDelta the Delta over those
     * @param joint the accuracy for each joint probability, with r &le; s
     * @param jointDelta the Delta over those
     */
    public record Result(
            String estimator,
            int failed,
            List<Accuracy> marginal,
            double marginalDelta,
            List<Accuracy> joint,
            double jointDelta) {
        /** Copies the lists. */
        public Result {
            marginal = List.copyOf(marginal);
            joint = List.copyOf(joint);
        }
    }

    /**
     * How close the estimates of one probability came.
     *
     * @param categories the category, or the two of a joint probability
     * @param truth the true probability
     * @param relativeBias the mean error, over the truth
     * @param rrmse the root of the mean squared error, over the truth
     * @param rrmseError the Monte Carlo standard error of that
     */
    public record Accuracy(
            List<String> categories, double truth, double relativeBias, double rrmse, double rrmseError) {
        /** Copies the list. */
        public Accuracy {
            categories = List.copyOf(categories);
        }
    }
}
