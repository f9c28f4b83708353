package org.maxfactor.io.cell;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The words of a column's name, in lower case and without accents. {@code Total EAD (EUR)}, {@code total_ead_eur},
 * {@code totalEadEur} and {@code TOTALEAD EUR} have the same words.
 *
 * @param words all words, with those in brackets
 */
public record Heading(List<String> words) {
    public static final String CURRENCIES =
            "eur usd gbp chf jpy cad aud nzd sek nok dkk pln czk huf ron cny rmb hkd sgd inr"
                    + " krw brl mxn zar try rub aed sar ils idr thb myr php twd clp cop";

    private static final int LONGEST = 200;
    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})"
            + "|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})(?!.s\\b)|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})");

    /** The words into which a name that runs them together is cut. */
    private static final List<String> PIECES = List.of(("annual total average avg mean expected downturn stressed"
                    + " current outstanding gross net internal lifetime pool loans loan obligor customer borrower"
                    + " counterparty client issuer exposure balance amount ead lgd pd recovery rate rating grade status"
                    + " currency code name number num no id per of at risk time years year policy person months days"
                    + " default probability prob sum insured count percent pct ttc pit irb cust kunden nummer eur usd gbp chf")
            .split(" "));

    public static Heading of(String name) {
        List<String> words = new ArrayList<>();
        if (name.length() <= LONGEST) {
            String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                    .replaceAll("\\p{M}", "")
                    .replace("#", " number ")
                    .replace("%", " percent ");
            for (String word : BREAK.split(plain, -1)) {
                String lower = word.toLowerCase(Locale.ROOT);
                List<String> pieces = lower.length() > 40 ? null : pieces(lower);
                words.addAll(pieces == null ? List.of(lower) : pieces);
            }
        }
        return new Heading(words);
    }

    private static @Nullable List<String> pieces(String word) {
        if (word.isEmpty()) {
            return new ArrayList<>();
        }
        for (String piece : PIECES) {
            List<String> rest = word.startsWith(piece) ? pieces(word.substring(piece.length())) : null;
            if (rest != null) {
                rest.add(0, piece);
                return rest;
            }
        }
        return null;
    }

    /** Returns whether a list with spaces between its words has this one. */
    public static boolean isAmong(String word, String list) {
        return (" " + list + " ").contains(" " + word + " ");
    }

    /** Returns whether any word is in a list with spaces between its words. */
    public boolean has(String list) {
        return words.stream().anyMatch(word -> isAmong(word, list));
    }

    /** Returns whether every word is a number, or in the list. */
    public boolean hasOnly(String list) {
        return words.stream().allMatch(word -> isAmong(word, list) || Character.isDigit(word.charAt(0)));
    }

    /** Returns whether a run of whole words, with single spaces between them, matches a regular expression. */
    public boolean says(String phrase) {
        return toString().matches("(.* )?(" + phrase + ")( .*)?");
    }

    /** Returns the words less each run of them that matches a regular expression. */
    public Heading without(String phrase) {
        return of(toString().replaceAll("\\b(" + phrase + ")\\b", " "));
    }

    @Override
    public String toString() {
        return String.join(" ", words);
    }
}
