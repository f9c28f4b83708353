package org.maxfactor.io.cell;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.maxfactor.api.InputException;

/** What a column means, and the names under which people keep it. */
public enum Role {
    PERIOD(
            "year yr quarter qtr month date vintage cohort calendaryear cohortyear fiscalyear accidentyear policyyear"
                    + " underwritingyear observationyear reportingyear originationyear issueyear yearquarter yearmonth"
                    + " asofdate reportingdate cohortdate observationdate snapshotdate periodend timeperiod"
                    + " jahr annee ano anno jaar periode periodo quartal datum monat mois trimestre fecha",
            "time t fy"),
    CATEGORY(
            "rating grade class segment sector industry group ratingclass ratinggrade ratingcategory creditrating"
                    + " creditgrade riskclass riskgrade riskgroup riskcategory ageband agegroup ageclass tariffclass"
                    + " lineofbusiness lob kategorie categorie categoria klasse classe",
            "age band bucket region pool portfolio product type cat"),
    EXPOSED(
            "obligors obligor issuers firms companies borrowers loans accounts counterparties policies policyholders"
                    + " contracts lives insured insureds risks atrisk exposedtorisk initialexposure population"
                    + " cohortsize trials loancount obligorcount issuercount firmcount accountcount policycount"
                    + " schuldner",
            "exposure exposures n no nr num number count cnt size total lx ex etr pop anzahl"),
    EVENTS(
            "defaults deaths claims failures exits bankruptcies insolvencies lapses bads chargeoffs defaultcount"
                    + " deathcount claimcount eventcount defaultedloans defaultedobligors claimnb ausfalle defauts deces",
            "default defaulted event death claim bad died dead cases d dx k"),
    RATE(
            "defaultrate defaultrates defaultfrequency observeddefaultrate dr odr odf eventrate mortalityrate"
                    + " deathrate claimrate claimfrequency failurerate exitrate lapserate badrate qx",
            "frequency"),
    OUTCOME(
            "defaultflag isdefault defaultindicator defaultind indefault hasdefaulted eventflag deathflag claimflag"
                    + " hasclaim isbad badflag chargedoff failed lapsed",
            "status flag target"),
    ID(
            "loanid obligorid counterpartyid customerid accountid policyid contractid facilityid exposureid riskid"
                    + " identifier loannumber policynumber accountnumber",
            "name obligor counterparty borrower customer issuer loan policy"),
    EXPOSURE(
            "ead exposureatdefault exposures exposureamount suminsured sumassured sumatrisk",
            "amount balance outstanding outstandingbalance currentbalance notional principal loanamount"),
    LGD("lossgivendefault", "severity"),
    LGD_SD(
            "lgdstd lgdstdev lgdstddev lgdstandarddeviation lgdvolatility lgdvol sdlgd stdlgd stdevlgd sdoflgd"
                    + " standarddeviationoflgd recoverysd recoverystd recoverystdev recoverystddev recoveryratesd",
            ""),
    RECOVERY("recoveryrate", ""),
    OBLIGOR("", ""),
    GROUP("", ""),
    COUNT("poolsize risks obligors loans policies lives loancount obligorcount policycount quantity", "n cnt qty"),
    PD("probabilityofdefault defaultprobability", "probability qx"),
    SCENARIO("name scenarioname", "label case id");

    /** How well a name fits: not at all, where no better name is present, as a usual name, as the role's own. */
    public static final int NONE = 0;

    public static final int WEAK = 1;
    public static final int USUAL = 2;
    public static final int OWN = 3;

    private static final List<String> COUNT_PREFIXES =
            List.of("numberof", "number", "noof", "num", "no", "nb", "n", "total");
    private static final List<String> PERCENT_SUFFIXES = List.of("inpercent", "percentage", "percent", "pct");

    private final String own = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final String ownKey = own.replace("-", "");
    private final String usual;
    private final String weak;

    Role(String usual, String weak) {
        this.usual = " " + usual + " ";
        this.weak = " " + weak + " ";
    }

    public static Role named(String name) {
        for (Role role : values()) {
            if (role.own.equalsIgnoreCase(name.strip().replace('_', '-'))) {
                return role;
            }
        }
        throw new InputException("No column has the role " + Labels.quote(name) + ". The roles are "
                + Labels.list(Arrays.asList(values()), 20) + ".");
    }

    /** Returns a name in lower case, without accents, punctuation, spaces or a unit in brackets. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        boolean inBrackets = false;
        for (char c : (Labels.isAscii(name) ? name : Normalizer.normalize(name, Normalizer.Form.NFKD)).toCharArray()) {
            if (c == '(' || c == '[' || c == ')' || c == ']') {
                inBrackets = c == '(' || c == '[';
            } else if (!inBrackets && Character.isLetterOrDigit(c)) {
                key.append(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    /** Returns whether a column's name says that it is in percent. */
    public static boolean saysPercent(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.contains("%") || lower.contains("percent") || lower.contains("pct");
    }

    /** Returns whether a column's name says that it is in basis points. */
    public static boolean saysBasisPoints(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return (lower.contains("bp") || lower.contains("basis"))
                && Heading.of(name).says("bps?|basis ?points?");
    }

    /** Returns how well a column's name fits this role. */
    public int fit(String name) {
        String key = key(name);
        if (this == EXPOSED || this == EVENTS || this == COUNT) {
            if (saysPercent(name)) {
                return NONE;
            }
            for (String prefix : COUNT_PREFIXES) {
                if (key.startsWith(prefix)
                        && key.length() > prefix.length() + 3
                        && fitOfKey(key.substring(prefix.length())) > NONE) {
                    return USUAL;
                }
            }
        } else if (this == RATE || this == LGD || this == LGD_SD || this == RECOVERY || this == PD) {
            if (this == RATE && saysPercent(name) && EVENTS.fitOfKey(withoutPercent(key)) > NONE) {
                return USUAL;
            }
            key = withoutPercent(
                    this == RATE && saysBasisPoints(name) ? key.replaceFirst("(in)?(bps?|basispoints)$", "") : key);
        }
        return fitOfKey(key);
    }

    private static String withoutPercent(String key) {
        for (String suffix : PERCENT_SUFFIXES) {
            if (key.endsWith(suffix)) {
                return key.substring(0, key.length() - suffix.length());
            }
        }
        return key;
    }

    public int fitOfKey(String key) {
        String word = " ".concat(key).concat(" ");
        if (key.isEmpty()) {
            return NONE;
        }
        return key.equals(ownKey) ? OWN : usual.contains(word) ? USUAL : weak.contains(word) ? WEAK : NONE;
    }

    @Override
    public String toString() {
        return own;
    }
}
