package org.maxfactor.cli.command;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;
import org.maxfactor.cli.option.Arguments;
import org.maxfactor.cli.terminal.Flags;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.io.ReadOptions;
import org.maxfactor.report.Reporter;
import org.maxfactor.risk.BaselRule;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command that they name, and turns what goes wrong into a message and a status. */
@Command(
        name = "maxfactor",
        description = "Fits latent-factor models to tables of periods and categories, and turns a fit into forecasts"
                + " and tail risk.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footer = {
            "",
            "Example:",
            "  maxfactor fit examples/cohorts.csv --save model.json",
            "  maxfactor loss model.json examples/portfolio.csv",
            "",
            "Each command has its own --help.",
            "Exit status: 0 done; 2 bad usage or input; 3 a fit did not converge; 1 a bug."
        })
public final class Commands {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;

    private static final int HELP_WIDTH = 100;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    /** Runs the command, and returns the exit status. */
    public static int run(Invocation invocation) {
        try {
            return dispatch(invocation);
        } catch (ParameterException e) {
            invocation.messages.error(usageMessage(e));
            return BAD_INPUT;
        } catch (InputException e) {
            invocation.messages.error(Flags.words(e.diagnostic()));
            return BAD_INPUT;
        } catch (OutOfMemoryError e) {
            invocation.messages.error("This input needs more than the "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB of memory that Java may use. Allow more, as in JAVA_OPTS=-Xmx8g.");
            return BAD_INPUT;
        } catch (RuntimeException | Error e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            invocation.messages.error("This is a bug in maxfactor " + Reporter.version() + " or in a plug-in.\n"
                    + trace.toString().replace("\t", "    "));
            return BUG;
        } finally {
            invocation.finish();
        }
    }

    private static int dispatch(Invocation invocation) {
        requireDecoded(invocation.arguments);
        CommandLine line = parser(invocation);
        ParseResult top = line.parseArgs(invocation.arguments.toArray(String[]::new));
        ParseResult last = top.hasSubcommand() ? top.subcommand() : top;
        if (top.isVersionHelpRequested() || last.isVersionHelpRequested()) {
            invocation.print(out -> out.write("maxfactor " + Reporter.version() + "\n"));
            return DONE;
        }
        CommandLine chosen = last.commandSpec().commandLine();
        if (top.isUsageHelpRequested() || last.isUsageHelpRequested()) {
            invocation.print(out -> out.write(GroupedOptions.help(chosen)));
            return DONE;
        }
        if (last.commandSpec().userObject() instanceof Subcommand command) {
            return command.run();
        }
        invocation.messages.error("Name a command.\n" + line.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return BAD_INPUT;
    }

    /** Java puts U+FFFD for each byte of an argument that the locale's character set lacks. */
    private static void requireDecoded(List<String> arguments) {
        for (String argument : arguments) {
            if (argument.indexOf('\ufffd') >= 0 && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
                throw new InputException("Java cannot read the letters in " + argument.replace('\ufffd', '?')
                        + ", because the locale is not installed or is not one of UTF-8. Set LC_ALL=C.UTF-8, or start"
                        + " maxfactor with its launcher.");
            }
        }
    }

    private static CommandLine parser(Invocation invocation) {
        Map<String, Function<Invocation, Subcommand>> all = new LinkedHashMap<>();
        all.put("fit", FitCommand::new);
        all.put("nonparametric", NonparametricCommand::new);
        all.put("backtest", BacktestCommand::new);
        all.put("predict", PredictCommand::new);
        all.put("loss", LossCommand::new);
        all.put("simulate", SimulateCommand::new);
        all.put("study", StudyCommand::new);
        all.put("providers", ProvidersCommand::new);
        // Reading every command's annotations would slow down each start.
        String first = invocation.arguments.isEmpty() ? "" : invocation.arguments.get(0);
        boolean one = all.containsKey(first);
        all.put("completion", CompletionCommand::new);
        CommandLine line = new CommandLine(new Commands());
        all.forEach((name, command) -> {
            if (!one || name.equals(first)) {
                line.addSubcommand(name, command.apply(invocation));
            }
        });
        return line.setExpandAtFiles(false)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setSeparator("=")
                .registerConverter(Path.class, new Converter<>(invocation::resolve))
                .registerConverter(Double.class, new Converter<>(Arguments::number))
                .registerConverter(double.class, new Converter<>(Arguments::number))
                .registerConverter(Integer.class, new Converter<>(Arguments::count))
                .registerConverter(int.class, new Converter<>(Arguments::count))
                .registerConverter(long.class, new Converter<>(Arguments::seed))
                .registerConverter(LossCommand.Method.class, oneOf(LossCommand.Method.values()))
                .registerConverter(BaselRule.AssetClass.class, oneOf(BaselRule.AssetClass.values()))
                .registerConverter(Observation.class, oneOf(Observation.values()))
                .registerConverter(ReadOptions.DecimalMark.class, oneOf(ReadOptions.DecimalMark.values()))
                .registerConverter(ReadOptions.DateOrder.class, oneOf(ReadOptions.DateOrder.values()));
    }

    private static <T> Converter<T> oneOf(T[] choices) {
        return new Converter<>(text -> Arguments.choice(text, List.of(choices)));
    }

    private static String usageMessage(ParameterException e) {
        String message = String.valueOf(e.getMessage());
        if (e instanceof UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            boolean top = e.getCommandLine().getParent() == null;
            message = (unmatched.isUnknownOption()
                            ? "Unknown option "
                            : top ? "Unknown command " : "One argument too many: ")
                    + word + ".";
            List<String> near = unmatched.getSuggestions();
            if (top && !unmatched.isUnknownOption()) {
                message += " The commands are "
                        + String.join(", ", e.getCommandLine().getSubcommands().keySet()) + ".";
            } else if (!near.isEmpty() && unmatched.isUnknownOption()) {
                message += " Did you mean " + String.join(" or ", near.subList(0, Math.min(3, near.size()))) + "?";
            }
        }
        return message + "\nSee " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.";
    }

    /** Java 17 crashes when it archives a lambda of one of picocli's interfaces, whose bytecode is older than Java 6. */
    private record Converter<T>(Function<String, T> reader) implements CommandLine.ITypeConverter<T> {
        @Override
        public T convert(String text) {
            return reader.apply(text);
        }
    }
}
