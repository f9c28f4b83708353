package org.maxfactor.gumbel;

import java.util.Map;
import java.util.Optional;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.LatentFactorDistribution;

/** Gumbel factors: F(x) = exp(-exp(-x)), which is max-stable with a_t = 1 and b_t = log t. */
public final class GumbelFamily extends StandardGumbel implements LatentFactorDistribution {

    @Override
    public String name() {
        return "gumbel";
    }

    @Override
    public String linkName() {
        return LoglogLink.NAME;
    }

    @Override
    public Map<String, String> aliases() {
        return Map.of("1b", "gumbel-single", "2b", "gumbel-max");
    }

    @Override
    public Optional<Norming> maxStability(double t) {
        return Optional.of(new Norming(1, Math.log(t)));
    }

    @Override
    public Optional<CustomaryForm> customaryForm(String aggregator, String link) {
        if (!link.equals(linkName())) {
            return Optional.empty();
        }
        return switch (aggregator) {
            case "single" -> Optional.of(CustomaryForm.renaming("mu", "sigma"));
            case "max" -> Optional.of(new TwoLocationsForm());
            default -> Optional.empty();
        };
    }
}
