package org.heom4j.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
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
            if (!compilesVectors()) {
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

    /** Without these the Vector API still runs, but as an emulation far slower than plain loops. */
    private static boolean compilesVectors() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        boolean topTier = option(vm, "TieredStopAtLevel", "4").equals("4")
                || option(vm, "TieredCompilation", "true").equals("false");
        return topTier
                && option(vm, "UseCompiler", "true").equals("true")
                && !option(vm, "CompilationMode", "default").equals("quick-only")
                && option(vm, "UseJVMCICompiler", "false").equals("false")
                && option(vm, "UseFMA", "false").equals("true")
                && Integer.parseInt(option(vm, "UseAVX", "2")) >= 2
                && Integer.parseInt(option(vm, "MaxVectorSize", "0")) >= 2 * Double.BYTES;
    }

    private static String option(HotSpotDiagnosticMXBean vm, String name, String ifAbsent) {
        try {
            return vm.getVMOption(name).getValue();
        } catch (IllegalArgumentException absent) {
            return ifAbsent;
        }
    }

    private static Kernels fallBack(String why) {
        LOG.info("Using the plain kernels: {}", why);
        return PlainKernels.INSTANCE;
    }
}
