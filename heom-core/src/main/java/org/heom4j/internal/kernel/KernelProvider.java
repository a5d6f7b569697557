package org.heom4j.internal.kernel;

import java.util.Optional;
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
            return Class.forName("org.heom4j.internal.kernel.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError | RuntimeException unusable) {
            return fallBack("the Vector API is unusable on this JVM: " + unusable);
        }
    }

    private static Kernels fallBack(String why) {
        LOG.info("Using the plain kernels: {}", why);
        return PlainKernels.INSTANCE;
    }
}
