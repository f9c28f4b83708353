package org.maxfactor.io.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberFormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.0%              | 0.005 | 0.5%
            0.0"%"            | 0.5   | 0.5%
            0.0\\%            | 0.5   | 0.5%
            0.0_%             | 0.5   | 0.5
            0.0%;(0.0%);"-"   | -0.25 | -25%
            [<1]0.0%;0.0      | 4.2   | 4.2
            [<1]0.0%;0.0      | 0.5   | 50%
            0 "yy; dd"        | 40000 | 40000
            [Red]dd/mm/yyyy;@ | 40000 | 2009-07-06
            000               | 7     | 007
            0.0,,             | 1500  | 1500
            """)
    void numberFormats(String code, double value, String shown) {
        assertEquals(shown, new NumberFormat(code).show(value, false));
    }
}
