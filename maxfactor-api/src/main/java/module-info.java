/** The service interfaces, the value types, and the three aggregators. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.maxfactor.api {
    requires transitive org.jspecify;

    exports org.maxfactor.api;
    exports org.maxfactor.api.contract to
            org.maxfactor.testkit;
    exports org.maxfactor.api.internal to
            org.maxfactor.analysis,
            org.maxfactor.estimation,
            org.maxfactor.io,
            org.maxfactor.nonparametric,
            org.maxfactor.report,
            org.maxfactor.risk;

    uses org.maxfactor.api.Aggregator;
    uses org.maxfactor.api.LatentFactorDistribution;
    uses org.maxfactor.api.LinkFunction;

    provides org.maxfactor.api.Aggregator with
            org.maxfactor.api.aggregators.SingleAggregator,
            org.maxfactor.api.aggregators.SumAggregator,
            org.maxfactor.api.aggregators.MaxAggregator;
}
