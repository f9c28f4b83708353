package org.maxfactor.gumbel;

import java.util.List;
import java.util.Map;
import org.maxfactor.api.Category;
import org.maxfactor.api.CustomaryForm;

/**
 * The predictor as max(nu + sigma P_r, mu + sigma P_0), so mu = location + scale log(1 - share) and nu = location +
 * scale log(share).
 */
final class TwoLocationsForm implements CustomaryForm {
    private static final double NO_PART = Double.NEGATIVE_INFINITY;

    @Override
    public List<String> names() {
        return List.of("mu", "nu", "sigma");
    }

    @Override
    public double[] of(Category category) {
        double share = category.share();
        return new double[] {
            share == 1 ? NO_PART : category.location() + category.scale() * Math.log1p(-share),
            share == 0 ? NO_PART : category.location() + category.scale() * Math.log(share),
            category.scale()
        };
    }

    @Override
    public Category toCategory(String name, Map<String, Double> values) {
        double nu = values.containsKey("nu") ? CustomaryForm.require(name, values, "nu", NO_PART) : NO_PART;
        double mu = CustomaryForm.require(name, values, "mu", NO_PART);
        double sigma = CustomaryForm.require(name, values, "sigma", 0);
        double larger = Math.max(mu, nu);
        if (sigma == 0 || Double.isInfinite(larger)) {
            return Category.of(name, larger, sigma, nu > mu ? 1 : 0);
        }
        double odds = Math.exp(-Math.abs(mu - nu) / sigma);
        return Category.of(name, larger + sigma * Math.log1p(odds), sigma, (nu > mu ? 1 : odds) / (1 + odds));
    }
}
