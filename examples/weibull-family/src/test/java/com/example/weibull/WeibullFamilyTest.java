package com.example.weibull;

import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.testkit.FamilyContract;

class WeibullFamilyTest extends FamilyContract {
    @Override
    protected LatentFactorDistribution family() {
        return new WeibullFamily();
    }
}
