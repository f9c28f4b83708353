/** An aggregator for maxfactor: a soft maximum. */
module com.example.softmax {
    requires org.maxfactor.api;

    provides org.maxfactor.api.Aggregator with
            com.example.softmax.SoftMaxAggregator;
}
