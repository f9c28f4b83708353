package org.maxfactor.io.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.maxfactor.api.InputException;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.output.DrawsTree;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;
import org.maxfactor.io.source.TextDecoder;

/** A JSON value that knows its file, line and key, so that each complaint about it can name them. */
public final class JsonNode {
    private static final double[] NO_NUMBERS = {};

    private final Source input;
    private final long line;
    private final String key;
    private final JsonToken token;
    private final String text;
    private final Map<String, JsonNode> members = new LinkedHashMap<>(0);
    private final List<JsonNode> items = new ArrayList<>();

    /** The number of values in this one that are held in memory. */
    private int size = 1;

    /** The numbers of a list that was read as a column. */
    private double[] column = NO_NUMBERS;

    /** The number of numbers in the columns of this value. */
    private long packed;

    /** What becomes of a value's lists. */
    public enum Lists {
        /** They are kept, each entry with its line. */
        KEPT,
        /** They are checked, but not kept. */
        DROPPED,
        /** Those of numbers are kept as plain columns, which take a twentieth of the memory. */
        COLUMNS
    }

    /** Reads a value, in which the lists under some keys are treated otherwise than the rest. */
    private JsonNode(Source input, JsonParser parser, String key, int depth, Lists lists, Map<String, Lists> otherwise)
            throws IOException {
        this.input = input;
        this.key = key;
        line = parser.currentTokenLocation().getLineNr();
        token = parser.currentToken();
        text = parser.getText();
        if (depth > Limits.JSON_DEPTH) {
            throw input.error(line, "the JSON is nested deeper than the limit of " + Limits.JSON_DEPTH + " levels.");
        }
        if (token == JsonToken.START_ARRAY) {
            readItems(parser, depth, lists);
        }
        while (token == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            JsonNode member = new JsonNode(
                    input, parser, Labels.quote(name), depth + 1, otherwise.getOrDefault(name, lists), Map.of());
            JsonNode earlier = members.put(name, counted(member));
            if (earlier != null) {
                throw member.error("the key " + member.key + " stands twice: it is also in line " + earlier.line + ".");
            }
        }
    }

    /** Creates a value that stands in the place of another. */
    private JsonNode(JsonNode place, JsonToken token, String text) {
        input = place.input;
        line = place.line;
        key = place.key;
        this.token = token;
        this.text = text;
    }

    private void readItems(JsonParser parser, int depth, Lists lists) throws IOException {
        parser.nextToken();
        if (lists == Lists.COLUMNS && parser.currentToken().isNumeric()) {
            DoubleStream.Builder numbers = DoubleStream.builder();
            for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
                if (!parser.currentToken().isNumeric() || !Double.isFinite(parser.getDoubleValue())) {
                    throw input.error(
                            parser.currentTokenLocation().getLineNr(),
                            "each entry of " + key + " must be a finite number.");
                }
                numbers.add(parser.getDoubleValue());
                countPacked(1);
            }
            column = numbers.build().toArray();
        }
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            JsonNode item = new JsonNode(input, parser, "an entry of " + key, depth + 1, lists, Map.of());
            if (lists != Lists.DROPPED) {
                items.add(counted(item));
            }
        }
    }

    private void countPacked(long numbers) {
        packed += numbers;
        if (packed > DrawsTree.MAX_NUMBERS) {
            throw error("the draws have more than the limit of " + Words.count(DrawsTree.MAX_NUMBERS) + " numbers.");
        }
    }

    private JsonNode counted(JsonNode part) {
        countPacked(part.packed);
        size += part.size;
        if (size > Limits.JSON_VALUES) {
            throw part.error("the model has more than the limit of " + Limits.JSON_VALUES + " values.");
        }
        return part;
    }

    /** Parses a file. Comments and a comma before a closing bracket, which people write by hand, are allowed. */
    public static JsonNode parse(Source input, Map<String, Lists> topLevel) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        try (InputStream bytes = input.open(Limits.MODEL_BYTES);
                JsonParser parser = factory.createParser(new TextDecoder(input, bytes, UTF_8, new ReadLog()))) {
            if (parser.nextToken() == null) {
                throw input.error("the file is empty.");
            }
            JsonNode root = new JsonNode(input, parser, "a model file", 1, Lists.KEPT, topLevel);
            if (parser.nextToken() != null) {
                throw input.error(parser.currentTokenLocation().getLineNr(), "more text follows the end of the model.");
            }
            return root;
        } catch (JsonProcessingException e) {
            // The rest of Jackson's message advises on its own settings.
            String cause = String.valueOf(e.getOriginalMessage())
                    .replaceFirst(
                            "(?s)(: (enable|was expecting|expected)| \\((start marker|for |consider|not recog)).*", "");
            long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw input.error(
                    line,
                    "this is not valid JSON, as a model file must be. "
                            + (cause.length() > 160 ? cause.substring(0, 160) : cause) + ".");
        } catch (IOException e) {
            throw input.unreadable(e);
        }
    }

    public InputException error(String cause) {
        return input.error(line, cause);
    }

    /** Runs a step of the API, and gives its complaint this value's place. */
    public <T> T at(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    public boolean isNull() {
        return token == JsonToken.VALUE_NULL;
    }

    boolean isNumber() {
        return token.isNumeric() && Double.isFinite(Double.parseDouble(text));
    }

    boolean isObject() {
        return token == JsonToken.START_OBJECT;
    }

    /** Returns this text, or the texts in this list; none for any other value. */
    List<String> texts() {
        return (token == JsonToken.START_ARRAY ? items : List.of(this))
                .stream()
                        .filter(node -> node.token == JsonToken.VALUE_STRING)
                        .map(node -> node.text)
                        .toList();
    }

    public Map<String, JsonNode> members() {
        require(isObject(), "an object in { }");
        return members;
    }

    public JsonNode member(String name) {
        JsonNode member = members().get(name);
        if (member == null) {
            throw error(key + " needs the key " + Labels.quote(name) + ".");
        }
        return member;
    }

    /** Refuses all keys but these. */
    public void allowOnly(List<String> names, List<String> shown) {
        List<String> unknown = members().keySet().stream()
                .filter(name -> !names.contains(name))
                .toList();
        if (!unknown.isEmpty()) {
            throw member(unknown.get(0))
                    .error("unknown key" + (unknown.size() > 1 ? "s " : " ")
                            + Labels.list(
                                    unknown.stream()
                                            .map(name -> '"' + name + '"')
                                            .toList(),
                                    20) + ". The keys here are " + String.join(", ", shown) + ".");
        }
    }

    public List<JsonNode> items() {
        require(token == JsonToken.START_ARRAY, "a list in [ ]");
        if (column.length > 0) {
            throw error(key + " must not be a list of numbers.");
        }
        return items;
    }

    /** Returns the numbers of a list that was read as a column. */
    public double[] column() {
        require(column.length > 0, "a list of numbers");
        return column;
    }

    /** Returns this value with each column, all of which must have so many entries, replaced by one of them. */
    public JsonNode row(int index, int rows) {
        if (column.length > 0) {
            if (column.length != rows) {
                throw error(key + " has " + Words.count(column.length, "entry", "entries") + ", but there are "
                        + Words.count(rows, "weight.", "weights."));
            }
            return new JsonNode(this, JsonToken.VALUE_NUMBER_FLOAT, Double.toString(column[index]));
        }
        if (packed == 0) {
            return this;
        }
        JsonNode row = new JsonNode(this, token, text);
        members.forEach((name, member) -> row.members.put(name, member.row(index, rows)));
        items.forEach(item -> row.items.add(item.row(index, rows)));
        return row;
    }

    public String string() {
        require(token == JsonToken.VALUE_STRING, "text in quotation marks");
        return text;
    }

    public double number() {
        require(isNumber(), "a finite number");
        return Double.parseDouble(text);
    }

    private void require(boolean holds, String kind) {
        if (!holds) {
            String found = token == JsonToken.START_ARRAY
                    ? "a list"
                    : token == JsonToken.START_OBJECT
                            ? "an object"
                            : token == JsonToken.VALUE_STRING ? "the text " + Labels.quote(text) : Labels.shorten(text);
            throw error(key + " must be " + kind + ", but is " + found + ".");
        }
    }
}
