package org.maxfactor.io.output;

import java.util.HexFormat;

/** Keeps what a file holds from steering a terminal. */
public final class Terminal {
    private Terminal() {}

    /**
     * Returns the text with a visible escape in place of each control character (line ends and tabs too) and each
     * mark that changes the direction of writing. Apply it to a message of several lines line by line.
     */
    public static String safe(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isControl(c)) {
                safe.append(escape(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    static boolean isControl(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    /** Returns the escape that JSON and Java have for a character. */
    static String escape(char c) {
        return switch (c) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\u" + HexFormat.of().toHexDigits(c);
        };
    }
}
