package org.maxfactor.estimation.spi;

import org.maxfactor.api.ModelType;

/** Integrates the factors out of a period's likelihood. */
public interface Integrator {
    /** The refinement at which a fit looks for maxima: about 5 digits. */
    int SEARCH = 0;

    /** The refinement at which figures are computed: about 9 digits. Each higher one checks the one before. */
    int STANDARD = 1;

    /** The highest refinement. */
    int FINEST = 4;

    /** Prepares the likelihood of counts that are indexed {@code [period][category]}. */
    Table prepare(ModelType type, long[][] exposed, long[][] events);

    /** The likelihood of one table. Threads may share it. */
    interface Table {
        /** Returns an evaluator for one thread, at a refinement from {@link #SEARCH} to {@link #FINEST}. */
        Evaluator evaluator(int refinement);

        /** Returns a cheaper one if there is any, for the draws of a posterior: three digits in a period are enough. */
        default Evaluator roughEvaluator() {
            return evaluator(SEARCH);
        }
    }

    /** Evaluates the likelihood of one period at a time. */
    interface Evaluator {
        /**
         * Returns the period's log-likelihood with its binomial coefficients.
         *
         * @param parameters for k categories: k locations, k scales, and the k shares in the aggregator's coordinate
         */
        double logLikelihood(int period, double[] parameters);

        /**
         * Returns the same, and adds its derivatives by the parameters to the running sums.
         *
         * @param gradient the sums of the 3k first derivatives
         * @param hessian the sums of the second derivatives; row i has i + 1 entries
         */
        double logLikelihood(int period, double[] parameters, double[] gradient, double[][] hessian);
    }
}
