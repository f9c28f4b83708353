package org.maxfactor.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Sentences for a user, in which each {@link Remedy} is still a value. They read as text 0, remedy 0, text 1, and so on.
 *
 * @param texts the words before, between and after the remedies: one more than there are remedies
 * @param remedies the settings that the sentences point to
 */
public record Message(List<String> texts, List<Remedy> remedies) {
    /** Checks the sizes, and copies the lists. */
    public Message {
        texts = List.copyOf(texts);
        remedies = List.copyOf(remedies);
        if (texts.size() != remedies.size() + 1) {
            throw new IllegalArgumentException("A message needs one text more than it has remedies.");
        }
    }

    /** Joins parts. A remedy, a setting or a message stays what it is; anything else becomes its text. */
    public static Message of(Object... parts) {
        List<String> texts = new ArrayList<>();
        List<Remedy> remedies = new ArrayList<>();
        StringBuilder open = new StringBuilder();
        for (Object part : parts) {
            Message message = asMessage(part);
            open.append(message.texts.get(0));
            for (int i = 0; i < message.remedies.size(); i++) {
                texts.add(open.toString());
                remedies.add(message.remedies.get(i));
                open = new StringBuilder(message.texts.get(i + 1));
            }
        }
        texts.add(open.toString());
        return new Message(texts, remedies);
    }

    /** Joins parts as {@link #of} does, with a separator between them. */
    public static Message join(String separator, Collection<?> parts) {
        List<Object> all = new ArrayList<>();
        for (Object part : parts) {
            all.add(all.isEmpty() ? "" : separator);
            all.add(part);
        }
        return of(all.toArray());
    }

    /** Returns this message with each text and each remedy's values changed, for example escaped. */
    public Message map(UnaryOperator<String> change) {
        return new Message(
                texts.stream().map(change).toList(),
                remedies.stream()
                        .map(remedy -> new Remedy(
                                remedy.setting(),
                                remedy.values().stream().map(change).toList()))
                        .toList());
    }

    /** Returns the sentences, with each remedy in the given wording. */
    public String words(Function<Remedy, String> wording) {
        StringBuilder words = new StringBuilder(texts.get(0));
        for (int i = 0; i < remedies.size(); i++) {
            words.append(wording.apply(remedies.get(i))).append(texts.get(i + 1));
        }
        return words.toString();
    }

    /** Returns the sentences, with each remedy as the method to call. */
    @Override
    public String toString() {
        return words(Remedy::toString);
    }

    private static Message asMessage(Object part) {
        if (part instanceof Message message) {
            return message;
        }
        Object value = part instanceof Remedy.Setting setting ? setting.to() : part;
        return value instanceof Remedy remedy
                ? new Message(List.of("", ""), List.of(remedy))
                : new Message(List.of(value.toString()), List.of());
    }
}
