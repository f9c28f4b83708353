package org.maxfactor.io;

import java.io.InputStream;
import java.nio.file.Path;
import org.maxfactor.io.source.Source;

/** Where a table or a model comes from: a file, or a stream such as standard input. */
public final class Input {
    final Source source;

    private Input(Source source) {
        this.source = source;
    }

    /** Returns a file. */
    public static Input of(Path path) {
        return new Input(Source.of(path));
    }

    /** Returns a stream under the name that messages give it. It can be read once, and is not closed. */
    public static Input of(InputStream stream, String name) {
        return new Input(Source.of(stream, name));
    }

    /** Returns the name that messages use. */
    public String name() {
        return source.name();
    }

    @Override
    public String toString() {
        return name();
    }
}
