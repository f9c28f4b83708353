package org.maxfactor.io.table;

import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Role;

/**
 * Finds a role's word among others, as in {@code annual pd}. The other words must leave the meaning as it is, which
 * those of {@code pd model} and {@code undrawn exposure} do not.
 */
public final class Qualified {
    /** Things that are counted, in the plural and the singular. */
    static final String RISKS = "loans obligors borrowers customers counterparties clients debtors issuers accounts"
            + " contracts policies policyholders risks lives firms companies facilities mortgages members names cards"
            + " insureds persons deals positions leases bonds kredite darlehen vertrage kunden schuldner prets contrats"
            + " prestamos clientes";

    public static final String RISK =
            "loan obligor borrower customer counterparty client debtor issuer account contract"
                    + " policy policyholder risk life firm company facility mortgage member name card insured person head";

    /** Words that make a column a label of the thing named, or a fact about it. */
    public static final String LABELS =
            "id date type class band bucket grade rating rank version flag indicator code source"
                    + " method approach status segment category description comment scale";

    public static final String PD =
            "pds?|edf|prob(ability)? (of )?(default|event|death|claim)|(default|event|death|claim)"
                    + " prob(ability)?|ausfallwahrscheinlichkeit|probabilite de defaut|probabilidad de (incumplimiento|impago|default)"
                    + "|probabilita di (default|insolvenza)";
    public static final String LGD = "lgds?|loss given default|loss severity|verlustquote|perte en cas de defaut";
    public static final String RECOVERY =
            "recovery|recoveries|recovered|recov|(erlos|verwertungs|wiedergewinnungs)quote"
                    + "|taux de (recouvrement|recuperation)|tasa de recuperacion|tasso di recupero";

    private static final String DERIVED = "sd std stdev stddev deviation se error variance var volatility vol"
            + " correlation corr change delta diff difference growth floor cap min max minimum maximum lower upper"
            + " multiplier factor addon weight prior previous prev last old original initial origination cumulative"
            + " cum log logit score threshold times x";
    public static final String TIMES = "time lag period years months days";
    private static final String MONEY = "amount amt cost costs fee fees ead exposure balance " + Heading.CURRENCIES;
    private static final String COUNTING = "number no num nr nb n count cnt anzahl nombre numero aantal";
    private static final String OF_AMOUNTS = "total tot sum aggregate aggregated agg combined overall pool pooled"
            + " portfolio gross net carrying gesamt current cur curr drawn book closing ending end unpaid nominal face credit average"
            + " avg mean typical individual single unit per each of in the at for all amount amt balance balances bal"
            + " betrag gesamtbetrag saldo encours montant importe outstanding outstandings principal notional upb size value volume k m mn mm bn thousands millions euro"
            + " euros dollars grade rating segment " + RISK + " " + RISKS + " " + Heading.CURRENCIES;

    private Qualified() {}

    /** Returns {@link Role#USUAL} for a telling word, {@link Role#WEAK} for a vague one, or {@link Role#NONE}. */
    public static int fit(Role role, Heading name) {
        return switch (role) {
            case PD -> grade(isPd(name), false);
            case LGD -> grade(isProportion(name, LGD, RECOVERY), isProportion(name, "severity", RECOVERY));
            case RECOVERY -> grade(isProportion(name, RECOVERY, LGD), false);
            case EXPOSURE -> exposure(name);
            case COUNT -> grade(countsRisks(name), false);
            case CATEGORY -> category(name);
            case PERIOD ->
                grade(
                        name.has("year quarter month period vintage cohort")
                                && !name.has("birth maturity expiry default death per rate of to since " + RISKS),
                        false);
            case EXPOSED ->
                grade(
                        (name.has(RISKS + " population exposed") || name.says("at risk"))
                                && isCount(name)
                                && !name.has("new end closing withdrawn performing surviving defaulted defaults default"
                                        + " dead deaths failed lapsed bad claims claim events with"),
                        false);
            case EVENTS ->
                grade(
                        name.has("defaults defaulted deaths claims events failures bankruptcies insolvencies lapses")
                                && isCount(name)
                                && !name.has("expected predicted non not no without paid incurred"),
                        false);
            case OUTCOME ->
                grade(name.has("status outcome result") && !name.has("date marital employment verification"), false);
            default -> Role.NONE;
        };
    }

    private static int grade(boolean telling, boolean vague) {
        return telling ? Role.USUAL : vague ? Role.WEAK : Role.NONE;
    }

    /** A probability over another horizon than a year is not taken unasked. */
    private static boolean isPd(Heading name) {
        Heading rest = name.without("(1|one) (y|yr|year)|(12|twelve) (m|mo|mth|months?)|year 1");
        return isProportion(rest, PD, LGD)
                && !rest.has("lifetime life lt monthly quarterly daily y yr yrs m month")
                && !rest.says("(\\d{1,2}|two|three|five|ten) year|year \\d{1,2}|\\d{1,2}");
    }

    private static boolean isProportion(Heading name, String phrase, String other) {
        // The pd of a grade is a pd, but a pd grade is a label.
        Heading rest = name.without("(rating|grade|class|segment)(?= (" + phrase + "))|master scale");
        return name.says(phrase) && !name.says(other) && !rest.has(LABELS + " " + DERIVED + " " + TIMES + " " + MONEY);
    }

    private static int exposure(Heading name) {
        String phrase = "eads?|exposures?( at default)?|sums? (insured|assured|at risk)|insured (sum|value|amount)";
        Heading rest = name.without(phrase);
        boolean telling = name.says(phrase)
                && !rest.has(LABELS.replaceAll(" (grade|rating|segment)", "") + " " + DERIVED + " " + TIMES + " "
                        + COUNTING + " percent pct share ratio weighted rwa limit undrawn off secured unsecured"
                        + " collateral guaranteed defaulted overdue loss lgd pd recovery currency ccy")
                && !rest.without("(per|by) \\w+").has("grade rating segment");
        boolean vague = (name.has("amount amt balance balances bal outstanding outstandings principal notional upb"
                                + " volume betrag gesamtbetrag saldo encours montant importe")
                        || (name.has("loan book carrying") && name.has("size value")))
                && name.hasOnly(OF_AMOUNTS);
        return grade(telling, vague);
    }

    /** {@code number of loans}, {@code accounts} and {@code loan count} count risks; {@code loan number} names one. */
    private static boolean countsRisks(Heading name) {
        boolean leads = !name.words().isEmpty() && Heading.isAmong(name.words().get(0), COUNTING);
        boolean counted = name.has(RISKS)
                || (name.has(RISK + " pool total") && name.has("count cnt"))
                || name.says("headcount|anzahl|nombre")
                || (leads && (name.has("exposures pool") || (name.has(RISK) && !name.has("no nr"))));
        return counted
                && name.hasOnly(RISKS + " " + RISK + " " + COUNTING
                        + " of de der in the per pool grade total active open live outstanding force exposures headcount"
                        + " at year end" + (name.says("count of") ? " id distinct" : ""))
                && !name.says("per (" + RISK.replace(' ', '|') + ")");
    }

    private static boolean isCount(Heading name) {
        return !name.has(LABELS + " " + DERIVED.replace(" initial", "") + " " + MONEY
                + " rate ratio percent pct share per frequency value average avg mean");
    }

    private static int category(Heading name) {
        boolean other = name.has("date id agency source outlook change previous prior type") || name.has(COUNTING);
        return other
                ? Role.NONE
                : grade(
                        name.has("rating ratings grade grades class segment sector industry category")
                                || name.says("(age|risk) (groups?|bands?)"),
                        name.has(
                                "cause causes decrement peril group groups band region state county country pool product sex gender"));
    }
}
