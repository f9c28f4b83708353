package org.maxfactor.cli.command;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists a command's options under headings. An option's {@code order} chooses its heading, and its place there. */
final class GroupedOptions implements CommandLine.IHelpSectionRenderer {
    /** Each heading, by the lowest order that it takes. */
    private static final NavigableMap<Integer, String> HEADINGS = new TreeMap<>(Map.ofEntries(
            Map.entry(Integer.MIN_VALUE, "Main options"),
            Map.entry(10, "Models"),
            Map.entry(14, "Posterior"),
            Map.entry(20, "Covariates"),
            Map.entry(30, "Scenario"),
            Map.entry(36, "Severity and Basel"),
            Map.entry(40, "Intervals and checks"),
            Map.entry(50, "Output"),
            Map.entry(59, "Cohorts"),
            Map.entry(70, "Reading tables"),
            Map.entry(90, "Running")));

    private GroupedOptions() {}

    /** Returns the help of a command. */
    static String help(CommandLine command) {
        if (command.getCommandSpec().userObject() instanceof Subcommand) {
            command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new GroupedOptions());
        }
        return command.getUsageMessage(Help.Ansi.OFF).replace(System.lineSeparator(), "\n");
    }

    @Override
    public String render(Help help) {
        Map<Integer, List<OptionSpec>> groups = new TreeMap<>();
        for (OptionSpec option : help.commandSpec().options()) {
            if (!option.hidden()) {
                groups.computeIfAbsent(
                                Objects.requireNonNull(HEADINGS.floorKey(option.order())), key -> new ArrayList<>())
                        .add(option);
            }
        }
        StringBuilder text = new StringBuilder();
        groups.forEach((first, options) -> text.append(help.createHeading("%n%s:%n", HEADINGS.get(first)))
                .append(help.optionListExcludingGroups(
                        options,
                        help.createDefaultLayout(),
                        Comparator.comparingInt(OptionSpec::order),
                        help.parameterLabelRenderer())));
        return text.toString();
    }
}
