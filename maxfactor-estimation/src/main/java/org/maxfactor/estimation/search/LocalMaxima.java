package org.maxfactor.estimation.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/** The local maxima of one problem that have been found with the coarse rule. */
final class LocalMaxima {
    final Problem problem;
    private final List<Evaluation> peaks = new ArrayList<>();

    LocalMaxima(Problem problem) {
        this.problem = problem;
    }

    /** Returns the peaks, highest first. */
    List<Evaluation> all() {
        return peaks;
    }

    /** Climbs from a point, and returns the peak unless it is known. */
    Optional<Evaluation> climb(double[] start) {
        Evaluation reached =
                problem.climb(start, Integrator.SEARCH, this::isKnown).best();
        if (isKnown(reached)) {
            return Optional.empty();
        }
        peaks.add(reached);
        peaks.sort(Comparator.comparingDouble(peak -> -peak.value()));
        return Optional.of(reached);
    }

    /** A point is known if it lies just below a peak, where that peak's quadratic model predicts its value. */
    private boolean isKnown(Evaluation reached) {
        for (Evaluation peak : peaks) {
            double drop = peak.value() - reached.value();
            if (drop > -1e-3 && drop < 0.6) {
                double predicted = 0;
                double distance = 0;
                for (int i = 0; i < peak.point().length; i++) {
                    double move = reached.point()[i] - peak.point()[i];
                    double slope = peak.gradient()[i];
                    for (int j = 0; j < peak.point().length; j++) {
                        slope += 0.5 * peak.hessian()[i][j] * (reached.point()[j] - peak.point()[j]);
                    }
                    predicted -= slope * move;
                    boolean matters = Math.abs(peak.hessian()[i][i]) * problem.units[i] * problem.units[i] > 1e-2;
                    distance = matters ? Math.max(distance, Math.abs(move) / problem.units[i]) : distance;
                }
                if (distance < 0.35 && Math.abs(predicted - drop) < 0.25 * drop + 1e-3) {
                    return true;
                }
            }
        }
        return false;
    }
}
