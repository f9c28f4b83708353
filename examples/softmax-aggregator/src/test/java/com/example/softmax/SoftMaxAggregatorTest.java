package com.example.softmax;

import org.maxfactor.api.Aggregator;
import org.maxfactor.testkit.AggregatorContract;

class SoftMaxAggregatorTest extends AggregatorContract {
    @Override
    protected Aggregator aggregator() {
        return new SoftMaxAggregator();
    }
}
