package org.maxfactor.estimation;

import com.google.inject.AbstractModule;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.likelihood.AdaptiveIntegrator;
import org.maxfactor.estimation.optimize.TrustRegionOptimizer;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Integrator;
import org.maxfactor.estimation.spi.Optimizer;

/**
 * Wires an {@link Engine}. It binds {@link Providers}, {@link Integrator}, {@link Optimizer}, {@link Executor} and
 * {@link Progress}, and any of them can be swapped:
 *
 * <pre>{@code
 * Engine engine = Guice.createInjector(Modules.override(new EngineModule(Providers.installed(), 2, Progress.NONE))
 *         .with(binder -> binder.bind(Optimizer.class).toInstance(new MyOptimizer())))
 *         .getInstance(Engine.class);
 * }</pre>
 */
public final class EngineModule extends AbstractModule {
    private final Providers providers;
    private final int threads;
    private final Progress progress;

    /** Wires an engine that works on the calling thread and up to {@code threads - 1} of the executor's. */
    public EngineModule(Providers providers, int threads, Progress progress) {
        InputException.requireWithin("The number of threads", threads, 1, Engine.MAX_THREADS);
        this.providers = providers;
        this.threads = threads;
        this.progress = progress;
    }

    @Override
    protected void configure() {
        AdaptiveIntegrator integrator = new AdaptiveIntegrator();
        bind(Providers.class).toInstance(providers);
        bind(Progress.class).toInstance(progress);
        bind(AdaptiveIntegrator.class).toInstance(integrator);
        bind(Integrator.class).toInstance(integrator);
        bind(Optimizer.class).toInstance(new TrustRegionOptimizer());
        bind(Executor.class).toInstance(pool());
        bind(Workers.Threads.class).toInstance(new Workers.Threads(threads));
    }

    /** Its threads are daemons, and end when idle, so that an engine needs no closing. */
    private Executor pool() {
        int size = Math.max(1, threads - 1);
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(size, size, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(task, "maxfactor-worker");
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }
}
