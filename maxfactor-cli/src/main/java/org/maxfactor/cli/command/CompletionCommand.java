package org.maxfactor.cli.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxfactor.cli.terminal.Invocation;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        description = "Print the script that completes commands and options in bash and zsh.",
        footer = "  source <(maxfactor completion)")
final class CompletionCommand extends Subcommand {
    @Spec
    @Nullable
    CommandSpec spec;

    CompletionCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int run() {
        CommandSpec root = Objects.requireNonNull(spec).root();
        invocation.print(out -> out.write(AutoComplete.bash(root.name(), root.commandLine())));
        return Commands.DONE;
    }
}
