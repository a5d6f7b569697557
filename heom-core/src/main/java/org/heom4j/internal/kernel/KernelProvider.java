package org.heom4j.internal.kernel;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Picks the kernels once, and logs why when it has to fall back. */
final class KernelProvider {
    private static final Logger LOG = LoggerFactory.getLogger(KernelProvider.class);

    static final Kernels BEST = load();

    private KernelProvider() {}

    private static Kernels load() {
        Optional<Module> vector = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vector.isEmpty()) {
            return fallBack("start the JVM with --add-modules jdk.incubator.vector for the faster ones");
        }
        try {
            if (!Jvm.compilesVectors()) {
                return fallBack("vectors need the C2 compiler and a processor with fused multiply-add");
            }
            KernelProvider.class.getModule().addReads(vector.get());
            return new WarmingKernels(Kernels.WARM_UP);
        } catch (RuntimeException unusable) {
            return fallBack("the Vector API is unusable on this JVM: " + unusable);
        }
    }

    /** Loads the loops that use the Vector API, or returns null if this JVM cannot. */
    static WarmingKernels.@Nullable Wide wide() {
        try {
            return Class.forName("org.heom4j.internal.kernel.VectorLoops")
                    .asSubclass(WarmingKernels.Wide.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError | RuntimeException unusable) {
            LOG.info("Keeping to plain loops: the Vector API is unusable on this JVM: {}", unusable.toString());
            return null;
        }
    }

    private static Kernels fallBack(String why) {
        LOG.info("Using the plain kernels: {}", why);
        return PlainKernels.INSTANCE;
    }
}
