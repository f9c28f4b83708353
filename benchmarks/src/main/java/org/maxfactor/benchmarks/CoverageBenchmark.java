package org.maxfactor.benchmarks;

import java.util.List;
import org.maxfactor.analysis.Analysis;
import org.maxfactor.analysis.StudyRequest;
import org.maxfactor.api.Model;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.report.Report;
import org.maxfactor.report.Reporter;

/**
 * Counts how often 90% intervals cover the truth, on simulated tables of 19 periods from the max-factor model of the paper's
 * study, with cohorts of 400. Arguments: [TABLES [BOOTSTRAP_REPLICATES]].
 */
public final class CoverageBenchmark {
    private CoverageBenchmark() {}

    /** Prints the study. */
    public static void main(String[] args) {
        Analysis analysis = Analysis.create();
        StudyDesign paper = StudyDesign.paper(analysis.engine().providers());
        Model truth = paper.truths().get(0);
        List<String> name = List.of(truth.type().name());
        StudyDesign design = paper.withTruths(List.of(truth))
                .withEstimators(name)
                .withSizes(List.of(StudyDesign.Size.fixed(400)))
                .withReplicates(args.length > 0 ? Integer.parseInt(args[0]) : 500);
        StudyRequest request = StudyRequest.defaults()
                .withProfile(true)
                .withBootstrap(args.length > 1 ? Integer.parseInt(args[1]) : 39);
        Report report = Reporter.create().of(analysis.study(design, name, request));
        System.out.println(report.text());
        report.warnings().forEach(System.out::println);
    }
}
