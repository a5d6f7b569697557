package org.heom4j.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What this JVM and processor compile to fast code. A JVM that does not say is taken to have nothing. */
final class Jvm {
    /** Whether {@link Math#fma} is one instruction. */
    static final boolean FUSES = option("UseFMA", "false").equals("true");

    /** The numbers in the widest vector that the kernels use. */
    static final int WIDTH = Math.min(
            Tiling.LANE_BLOCK, Integer.highestOneBit(Integer.parseInt(option("MaxVectorSize", "0")) / Double.BYTES));

    private Jvm() {}

    /** Without these the Vector API still runs, but as an emulation far slower than plain loops. */
    static boolean compilesVectors() {
        boolean topTier = option("TieredStopAtLevel", "4").equals("4")
                || option("TieredCompilation", "true").equals("false");
        return topTier
                && FUSES
                && option("UseCompiler", "true").equals("true")
                && !option("CompilationMode", "default").equals("quick-only")
                && option("UseJVMCICompiler", "false").equals("false")
                && Integer.parseInt(option("UseAVX", "2")) >= 2
                && WIDTH >= 2;
    }

    private static String option(String name, String ifAbsent) {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm == null ? ifAbsent : vm.getVMOption(name).getValue();
        } catch (IllegalArgumentException | SecurityException | LinkageError absent) {
            return ifAbsent;
        }
    }
}
