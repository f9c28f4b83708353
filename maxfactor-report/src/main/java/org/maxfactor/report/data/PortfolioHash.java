package org.maxfactor.report.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.internal.Sha256;

/** The fingerprint of a portfolio. */
public final class PortfolioHash {
    private PortfolioHash() {}

    /** Returns the SHA-256 of the rows as they were read, in their order, whatever the file's format was. */
    public static String of(Portfolio portfolio) {
        MessageDigest digest = Sha256.digest();
        ByteBuffer numbers = ByteBuffer.allocate(32);
        for (Portfolio.Row row : portfolio.rows()) {
            digest.update((row.id() + '\0' + row.category() + '\0').getBytes(UTF_8));
            numbers.clear().putDouble(row.exposure()).putDouble(row.lgd()).putLong(row.count());
            digest.update(numbers.putDouble(row.pd().orElse(-1)).array());
            if (row.lgdSd() > 0) {
                digest.update(
                        ByteBuffer.allocate(Double.BYTES).putDouble(row.lgdSd()).array());
            }
        }
        portfolio.obligors().forEach(obligor -> digest.update((obligor + '\0').getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }
}
