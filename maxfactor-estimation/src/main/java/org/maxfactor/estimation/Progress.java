package org.maxfactor.estimation;

/** Hears how far a long computation has come. Any thread may call it. */
public interface Progress {
    /** Hears nothing. */
    Progress NONE = (name, steps) -> () -> {};

    /** Announces a task with this many steps, or 0 if the number is not known. */
    Task start(String name, long steps);

    /** One task under way. */
    interface Task extends AutoCloseable {
        /** Counts one step as done. */
        void step();

        /** Ends the task. */
        @Override
        default void close() {}
    }
}
