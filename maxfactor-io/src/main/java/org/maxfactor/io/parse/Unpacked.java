package org.maxfactor.io.parse;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.source.Source;

/**
 * The bytes that come out of an archive, within their limit. Unpacking is far quicker than reading rows, so a second
 * stream, the scout, runs ahead to find damage or excess first.
 */
final class Unpacked extends InputStream {
    /** The scout waits here for the reader, who may refuse the top of the table and so spare it the rest. */
    private static final long LEAD = 8 * Limits.MEGABYTE;

    private final Source input;
    private final InputStream bytes;
    private long limit = Limits.TEXT_BYTES;
    private @Nullable InputStream scout;
    private long scouted;
    private long count;

    /** Takes bytes that can be unpacked only once. */
    Unpacked(Source input, Callable<InputStream> content) {
        this.input = input;
        bytes = guarded(input, content);
    }

    /**
     * Takes bytes that can be unpacked twice.
     *
     * @param declared the size that the archive states, which is trusted only to refuse; 0 if it states none
     */
    static InputStream scouted(Source input, Callable<InputStream> content, long declared) {
        Unpacked unpacked = new Unpacked(input, content);
        return guarded(input, () -> {
            InputStream scout = content.call();
            byte[] head = scout.readNBytes(Formats.HEAD);
            unpacked.scout = scout;
            unpacked.scouted = head.length;
            unpacked.limit = Formats.limit(head);
            unpacked.requireWithinLimit(declared);
            unpacked.scoutTo(LEAD);
            return unpacked;
        });
    }

    private static <T> T guarded(Source input, Callable<T> step) {
        try {
            return step.call();
        } catch (InputException e) {
            throw e;
        } catch (Exception e) {
            throw new InputException(input.name() + ": the archive is damaged or cut short. Copy or pack it again.", e);
        }
    }

    private void scoutTo(long position) throws IOException {
        byte[] buffer = new byte[1 << 16];
        while (scout != null && scouted < position) {
            int read = scout.read(buffer);
            if (read < 0) {
                scout.close();
                scout = null;
            } else {
                scouted += read;
                requireWithinLimit(scouted);
            }
        }
    }

    private void requireWithinLimit(long size) {
        if (size > limit) {
            throw input.error("the archive unpacks to more than the limit of " + limit / Limits.MEGABYTE + " MB.");
        }
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        return guarded(input, () -> {
            if (scout != null && count >= LEAD) {
                scoutTo(Long.MAX_VALUE);
            }
            int read = bytes.read(buffer, offset, length);
            count += Math.max(read, 0);
            requireWithinLimit(count);
            return read;
        });
    }
}
