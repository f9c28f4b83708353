package org.maxfactor.io.parse;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.SeekableByteChannel;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.source.Source;

/** Unpacks a gzip file, with all its members. The JDK's reader would pass over a later member that is damaged. */
final class Gzip {
    private Gzip() {}

    /** Returns the content of the file, or of the stream if there is no file. */
    static InputStream unpack(Source input, InputStream stream, @Nullable SeekableByteChannel file) throws IOException {
        if (file != null) {
            return Unpacked.scouted(
                    input, () -> content(new BoundedSeekableByteChannelInputStream(0, file.size(), file)), 0);
        }
        byte[] held = stream.readNBytes((int) Limits.HELD_BYTES);
        return held.length < Limits.HELD_BYTES
                ? Unpacked.scouted(input, () -> content(new ByteArrayInputStream(held)), 0)
                : new Unpacked(input, () -> content(new SequenceInputStream(new ByteArrayInputStream(held), stream)));
    }

    private static InputStream content(InputStream packed) throws IOException {
        return GzipCompressorInputStream.builder()
                .setInputStream(new BufferedInputStream(packed, 1 << 16))
                .setDecompressConcatenated(true)
                .get();
    }
}
