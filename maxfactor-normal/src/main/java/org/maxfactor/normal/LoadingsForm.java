package org.maxfactor.normal;

import java.util.List;
import java.util.Map;
import org.maxfactor.api.Category;
import org.maxfactor.api.CustomaryForm;

/** The predictor as mu + tau P_r + sigma P_0, so tau = scale sqrt(share) and sigma = scale sqrt(1 - share). */
final class LoadingsForm implements CustomaryForm {

    @Override
    public List<String> names() {
        return List.of("mu", "tau", "sigma");
    }

    @Override
    public double[] of(Category category) {
        return new double[] {
            category.location(),
            category.scale() * Math.sqrt(category.share()),
            category.scale() * Math.sqrt(1 - category.share())
        };
    }

    @Override
    public Category toCategory(String name, Map<String, Double> values) {
        double mu = CustomaryForm.require(name, values, "mu", Double.NEGATIVE_INFINITY);
        double tau = values.containsKey("tau") ? CustomaryForm.require(name, values, "tau", 0) : 0;
        double scale = Math.hypot(tau, CustomaryForm.require(name, values, "sigma", 0));
        double own = tau == 0 ? 0 : tau / scale;
        return Category.of(name, mu, scale, own * own);
    }
}
