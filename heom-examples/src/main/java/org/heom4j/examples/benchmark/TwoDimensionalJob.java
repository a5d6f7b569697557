package org.heom4j.examples.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heom4j.examples.FmoAggregate;
import org.heom4j.spectroscopy.Spectrometer;
import org.heom4j.spectroscopy.ThirdOrderResponse;

/**
 * The program that {@link TwoDimensionalBenchmark} times, in the API of the first release. It reads the depth, the points,
 * the threads and the tolerance, and prints the seconds and then the spectra.
 */
final class TwoDimensionalJob {
    private static final double[] WAITING_TIMES = {0, 100, 200};

    private TwoDimensionalJob() {}

    public static void main(String[] arguments) throws IOException {
        String[] request = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .readLine()
                .split(" ", -1);
        long start = System.nanoTime();
        ThirdOrderResponse response = Spectrometer.builder(FmoAggregate.cold())
                .frequencies(12_050, 12_800, 151)
                .depth(Integer.parseInt(request[0]))
                .timeGrid(8, Integer.parseInt(request[1]))
                .threads(Integer.parseInt(request[2]))
                .stepTolerance(Double.parseDouble(request[3]))
                .build()
                .thirdOrder(WAITING_TIMES);
        double seconds = 1e-9 * (System.nanoTime() - start);
        System.out.println(IntStream.range(0, WAITING_TIMES.length)
                .mapToObj(w -> response.spectrum(w).values())
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" ", ChildJvm.RESULT + seconds + " ", "")));
    }
}
