package org.maxfactor.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ProviderCheck;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.terminal.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Which families, aggregators and links are installed, and are they right?",
        footer = "  maxfactor providers --check examples/weibull-family/target/weibull-family.jar")
final class ProvidersCommand extends AnswerCommand {
    @Parameters(arity = "0..1", paramLabel = "JAR", description = "With --check: a plug-in's jar, or a folder of them.")
    @Nullable
    Path jar;

    @Option(
            names = "--check",
            order = 1,
            description = "Hold every provider to the whole contract. The exit status is 2 if one is wrong.")
    boolean check;

    @Mixin
    final EngineOptions.PluginOption plugins = new EngineOptions.PluginOption();

    ProvidersCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {
        if (!check) {
            if (jar != null) {
                throw new InputException("A jar is named only with --check. To list a folder's, use --plugins.");
            }
            print(invocation.reporter().of(plugins.providers()));
            return Commands.DONE;
        }
        List<ProviderCheck> checks = plugins.providersToCheck(jar).check();
        print(invocation.reporter().ofChecks(checks));
        List<ProviderCheck> wrong = checks.stream()
                .filter(one -> one.status() == ProviderCheck.Status.WRONG)
                .toList();
        wrong.forEach(
                one -> invocation.messages.error(one.finding().orElseThrow().toString()));
        return wrong.isEmpty() ? Commands.DONE : Commands.BAD_INPUT;
    }
}
