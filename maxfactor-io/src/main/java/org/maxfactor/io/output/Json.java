package org.maxfactor.io.output;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes strict JSON that people can read too. The same tree always gives the same text. */
public final class Json {
    private static final int LINE_WIDTH = 120;
    private static final int SHORT_LIST = 12;
    private static final int NUMBERS_ON_LINE = 5;

    private Json() {}

    /**
     * Returns a tree of maps, collections, arrays, strings, numbers, booleans and nulls as JSON, with a final line end.
     * Keys keep their map's order, so use ordered maps. Numbers keep full precision; NaN and infinities become null.
     *
     * @throws IllegalArgumentException if the tree holds anything else
     */
    public static String write(@Nullable Object tree) {
        return format(tree, "") + "\n";
    }

    private static String format(@Nullable Object value, String indent) {
        if (value == null || value instanceof Boolean) {
            return String.valueOf(value);
        }
        if (value instanceof String text) {
            return quote(text);
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "null";
        }
        String inner = indent + "  ";
        if (value instanceof double[] column && column.length > SHORT_LIST) {
            return column(column, indent, inner);
        }
        List<String> parts = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, member) -> parts.add(quote(String.valueOf(key)) + ": " + format(member, inner)));
            return enclose("{", parts, "}", indent, !indent.isEmpty() && fits(parts, indent));
        }
        boolean numbers = true;
        boolean nested = false;
        for (Object item : items(value)) {
            String part = format(item, inner);
            parts.add(part);
            numbers &= item == null || item instanceof Number;
            nested |= part.startsWith("[") || part.startsWith("{");
        }
        return enclose(
                "[", parts, "]", indent, (numbers && parts.size() <= SHORT_LIST) || (!nested && fits(parts, indent)));
    }

    /** Writes many numbers a few to a line. */
    private static String column(double[] numbers, String indent, String inner) {
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < numbers.length; i++) {
            text.append(i == 0 ? "" : ",")
                    .append(i % NUMBERS_ON_LINE == 0 ? "\n" + inner : " ")
                    .append(format(numbers[i], inner));
        }
        return text.append('\n').append(indent).append(']').toString();
    }

    private static Collection<?> items(Object value) {
        if (value instanceof Collection<?> collection) {
            return collection;
        }
        if (!value.getClass().isArray()) {
            throw new IllegalArgumentException(
                    "JSON has no form for a " + value.getClass().getName());
        }
        List<Object> items = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            items.add(Array.get(value, i));
        }
        return items;
    }

    private static boolean fits(List<String> parts, String indent) {
        long width = indent.length();
        for (String part : parts) {
            width += part.contains("\n") ? LINE_WIDTH : part.length() + 2;
        }
        return width <= LINE_WIDTH;
    }

    private static String enclose(String open, List<String> parts, String close, String indent, boolean oneLine) {
        if (oneLine || parts.isEmpty()) {
            return open + String.join(", ", parts) + close;
        }
        return open + "\n  " + indent + String.join(",\n  " + indent, parts) + "\n" + indent + close;
    }

    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else if (Terminal.isControl(c) || Character.isSurrogate(c)) {
                quoted.append(Terminal.escape(c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
