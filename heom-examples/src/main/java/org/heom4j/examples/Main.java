package org.heom4j.examples;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import org.heom4j.examples.accuracy.DefaultsStudy;
import org.heom4j.examples.accuracy.ExactBenchmark;
import org.heom4j.examples.accuracy.HardBenchmark;
import org.heom4j.examples.accuracy.HonestyStudy;
import org.heom4j.examples.accuracy.TrainBenchmark;
import org.heom4j.examples.benchmark.AndersonBenchmark;
import org.heom4j.examples.benchmark.SpeedBenchmark;
import org.heom4j.examples.benchmark.SteadyBenchmark;
import org.heom4j.examples.benchmark.TwoDimensionalBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line of the examples. */
@Command(
        name = "heom-examples",
        description = "Examples and benchmarks of heom4j.",
        footer = "%nStart java with --add-modules jdk.incubator.vector for the fastest kernels.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            SpinBosonExample.class,
            ResidueExample.class,
            AnyBathExample.class,
            HonestyStudy.class,
            DefaultsStudy.class,
            ExactBenchmark.class,
            HardBenchmark.class,
            TrainBenchmark.class,
            DimerExample.class,
            FmoSpectraExample.class,
            DichroismExample.class,
            VibronicExample.class,
            TwoDimensionalBenchmark.class,
            FmoExample.class,
            LongTimesExample.class,
            FitExample.class,
            PulseExample.class,
            GradientBenchmark.class,
            HeatTransportExample.class,
            CavityExample.class,
            DiamondsExample.class,
            KondoExample.class,
            SideBandsExample.class,
            SpeedBenchmark.class,
            SteadyBenchmark.class,
            AndersonBenchmark.class,
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--stack-trace", scope = ScopeType.INHERIT, description = "Show where an error came from.")
    boolean stackTrace;

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.setOut(utf8(FileDescriptor.out));
        System.setErr(utf8(FileDescriptor.err));
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    private static PrintStream utf8(FileDescriptor stream) {
        return new PrintStream(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    /** Runs one command, and returns 0 if it worked, 1 if it failed and 2 if it was not understood. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        Main main = new Main();
        return withSpark(new CommandLine(main))
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, unused) -> misunderstood(error))
                .setExecutionExceptionHandler((error, command, unused) -> main.failed(error, err))
                .execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    }

    /** Adds the example that only a build with the Maven profile {@code spark} has. */
    private static CommandLine withSpark(CommandLine commands) {
        Class<?> example = Class.forName(Main.class.getModule(), "org.heom4j.examples.SparkDisorderExample");
        return example == null ? commands : commands.addSubcommand(example);
    }

    private static int misunderstood(ParameterException error) {
        CommandLine command = error.getCommandLine();
        command.getErr()
                .println("error: " + error.getMessage() + "; see "
                        + command.getCommandSpec().qualifiedName() + " --help");
        UnmatchedArgumentException.printSuggestions(error, command.getErr());
        return CommandLine.ExitCode.USAGE;
    }

    private int failed(Exception error, PrintWriter err) {
        // A file system's exception often has the path as its whole message, and the cause in its type.
        boolean needsType = error.getMessage() == null || error instanceof FileSystemException;
        err.println("error: " + (needsType ? error.toString() : error.getMessage()));
        if (stackTrace) {
            error.printStackTrace(err);
        }
        return CommandLine.ExitCode.SOFTWARE;
    }
}
