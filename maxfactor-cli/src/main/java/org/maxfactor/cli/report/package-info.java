/**
 * Self-contained HTML reports. Each public record takes results and renders one page, which depends on nothing else.
 *
 * <p>The classes here choose the words and the numbers; {@code page.mustache} lays them out, and {@code charts.js}
 * draws them. Every label passes through the template's escaper, and the script only ever sets it as text.
 */
@NullMarked
package org.maxfactor.cli.report;

import org.jspecify.annotations.NullMarked;
