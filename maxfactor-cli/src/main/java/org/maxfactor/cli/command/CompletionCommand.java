package org.maxfactor.cli.command;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.io.output.Json;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Print the script that completes commands and options in bash and zsh.",
        footer = "  source <(maxfactor completion)")
final class CompletionCommand extends Subcommand {
    /** How the help of an option begins if it names a file that is written. */
    private static final Pattern WRITES = Pattern.compile("Write|Also write");

    @Spec
    @Nullable
    CommandSpec spec;

    @Option(names = "--json", description = "Describe the commands and their options as JSON instead.")
    boolean json;

    CompletionCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int run() {
        CommandSpec root = Objects.requireNonNull(spec).root();
        String text = json ? Json.write(describe(root)) : AutoComplete.bash(root.name(), root.commandLine());
        invocation.print(out -> out.write(text));
        return Commands.DONE;
    }

    private static Map<String, Object> describe(CommandSpec root) {
        Map<String, Object> commands = new LinkedHashMap<>();
        root.subcommands().forEach((name, line) -> {
            Map<String, Object> options = new LinkedHashMap<>();
            line.getCommandSpec().options().stream()
                    .filter(option -> !option.usageHelp() && !option.versionHelp())
                    .sorted(Comparator.comparingInt(OptionSpec::order))
                    .forEach(option -> Stream.of(option.names())
                            .forEach(flag -> options.put(flag.substring("--".length()), describe(option))));
            commands.put(name, options);
        });
        return commands;
    }

    private static Map<String, Object> describe(OptionSpec option) {
        String description = String.join(" ", option.description());
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("takes", takes(option, description));
        facts.put("repeatable", option.isMultiValue());
        facts.put("label", option.arity().max() == 0 ? "" : option.paramLabel());
        facts.put("description", description);
        return facts;
    }

    private static String takes(OptionSpec option, String description) {
        if (option.auxiliaryTypes()[0] == Path.class) {
            if (option.paramLabel().equals("DIR")) {
                return "folder";
            }
            return WRITES.matcher(description).lookingAt() ? "output" : "input";
        }
        return option.arity().max() == 0 ? "nothing" : "text";
    }
}
