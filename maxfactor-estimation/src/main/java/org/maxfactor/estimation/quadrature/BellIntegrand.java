package org.maxfactor.estimation.quadrature;

/** A function exp(-u^2 / 2) * g(u) with g at most 1, given in logarithms. */
public interface BellIntegrand {

    /** Sets the node's log value with its two derivatives, and its notes. */
    void evaluate(Nodes nodes, int node);

    /** Returns whether the function may have a kink between two points. */
    boolean hasKink(double low, double high);

    /** Appends a node at u, evaluates it, and returns its index. */
    default int add(Nodes nodes, double u, double width) {
        int node = nodes.add(u, width);
        evaluate(nodes, node);
        return node;
    }
}
