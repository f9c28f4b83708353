package org.maxfactor.api.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Category;
import org.maxfactor.api.InputException;
import org.maxfactor.api.internal.ParameterKind.Column;

class ParameterKindTest {
    private static final Category CATEGORY = new Category("A", -2, 0.3, 0.4, Map.of("gdp", -0.1, "trend", 0.02));
    private static final List<Column> COLUMNS = ParameterKind.columns(List.of("gdp", "trend"));

    /** A number that is added to a category and not to the schema would be lost from every model file. */
    @Test
    void theSchemaHasEveryComponentOfACategory() {
        assertEquals(
                Arrays.stream(Category.class.getRecordComponents())
                        .map(part -> part.getName())
                        .skip(1)
                        .toList(),
                COLUMNS.stream()
                        .map(column -> column.kind().fileKey())
                        .distinct()
                        .toList());
    }

    @Test
    void replacingOneValueKeepsTheOthers() {
        for (Column changed : COLUMNS) {
            Category copy = changed.with(CATEGORY, 0.75);
            COLUMNS.forEach(
                    column -> assertEquals(column.equals(changed) ? 0.75 : column.get(CATEGORY), column.get(copy)));
        }
    }

    @Test
    void aMissingSlopeIsNoNumber() {
        Column other = new Column(ParameterKind.SLOPE, "rain");
        assertEquals(Double.NaN, other.get(CATEGORY));
        assertEquals(0, other.getOrZero(CATEGORY));
    }

    @Test
    void aKindIsFoundByItsKeyAndKeepsToItsRange() {
        Arrays.stream(ParameterKind.values())
                .forEach(kind -> assertEquals(Optional.of(kind), ParameterKind.named(kind.key())));
        assertThrows(InputException.class, () -> ParameterKind.SHARE.with(CATEGORY, null, 1.5));
    }
}
