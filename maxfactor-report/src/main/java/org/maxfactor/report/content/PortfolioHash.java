package org.maxfactor.report.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Sha256;

/** The fingerprint of a portfolio. */
final class PortfolioHash {
    private PortfolioHash() {}

    /** Returns the SHA-256 of the rows as they were read, in their order, whatever the file's format was. */
    static String of(Portfolio portfolio) {
        MessageDigest digest = Sha256.digest();
        ByteBuffer numbers = ByteBuffer.allocate(32);
        for (Portfolio.Row row : portfolio.rows()) {
            digest.update((row.id() + '\0' + row.category() + '\0').getBytes(UTF_8));
            numbers.clear().putDouble(row.exposure()).putDouble(row.lgd()).putLong(row.count());
            digest.update(numbers.putDouble(row.pd().orElse(-1)).array());
        }
        portfolio.obligors().forEach(obligor -> digest.update((obligor + '\0').getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }
}
