package org.maxfactor.estimation;

import java.util.function.Supplier;

/** Hears how far a long computation has come. Any thread may call it. */
public interface Progress {
    /** Hears nothing. */
    Progress NONE = (name, steps) -> () -> {};

    /** Announces a task with this many steps, or 0 if the number is not known. */
    Task start(String name, long steps);

    /** Runs a step that cannot count its progress, as a task of this name. */
    default <T> T during(String name, Supplier<T> step) {
        Task task = start(name, 0);
        try (task) {
            return step.get();
        }
    }

    /** One task under way. */
    interface Task extends AutoCloseable {
        /** Counts one step as done. */
        void step();

        /** Ends the task. */
        @Override
        default void close() {}
    }
}
