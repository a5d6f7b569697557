package org.heom4j.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import org.heom4j.bath.Bath;
import org.heom4j.bath.Decomposition;
import org.heom4j.dynamics.Converged.Outcome;
import org.heom4j.dynamics.Converged.Source;
import org.heom4j.dynamics.Convergence.Trial;
import org.heom4j.dynamics.StoppedException.Reason;
import org.heom4j.operator.Operators;
import org.heom4j.system.OpenSystem;
import org.heom4j.testing.ReferenceCase;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
    private final ReferenceCase spinBoson = ReferenceCase.named("spin-boson-exact");

    /** A calculation whose error is known, since it is a formula in the trial's settings. */
    private record Formula(ToDoubleFunction<Trial> value, double own) implements Convergence.Calculation<Double> {
        @Override
        public Double run(Trial trial) {
            return value.applyAsDouble(trial);
        }

        @Override
        public double distance(Double first, Double second) {
            return Math.abs(first - second);
        }

        @Override
        public double ownError(Double result) {
            return own;
        }

        @Override
        public double duration() {
            return 1;
        }
    }

    private Converged<Trajectory> evolve(Convergence search) {
        return search.evolve(spinBoson.system(), spinBoson.initial(), spinBoson.times());
    }

    private static Converged<Double> converge(Convergence search, ToDoubleFunction<Trial> value) {
        return converge(search, new Formula(value, 0));
    }

    private static Converged<Double> converge(Convergence search, Formula formula) {
        return search.converge(
                OpenSystem.builder().hamiltonian(Operators.sigmaZ()).build(), formula);
    }

    @Test
    void reachesTheExactSpinBosonDynamics() {
        Converged<Trajectory> run = evolve(Convergence.within(1e-4));
        assertThat(run.converged()).isTrue();
        assertThat(run.errorEstimate()).isBetween(spinBoson.error(run.result()), 1e-4);
        assertThat(run.contribution(Source.DECOMPOSITION)).isPositive();
        assertThat(run.contribution(Source.DEPTH)).isZero();
        assertThat(run.keptBaths()).isEmpty();
        assertThat(run.toString())
                .startsWith("converged")
                .contains("decomposition", "filter", "step", "fit with error");
        Trajectory again = run.propagator().evolve(spinBoson.initial(), spinBoson.times());
        assertThat(ReferenceCase.distance(again, run.result())).isZero();
    }

    @Test
    void reachesTheBrownianReferenceWithItsOwnFitOrTheFilesOrder() {
        ReferenceCase reference = ReferenceCase.named("brownian-lindblad");
        OpenSystem given = reference.system();
        Bath bath = given.baths().get(0);
        OpenSystem free = given.withBaths(List.of(Bath.builder()
                .coupling(bath.coupling())
                .spectralDensity(bath.spectralDensity())
                .beta(bath.beta())
                .build()));
        for (OpenSystem system : List.of(given, free)) {
            Converged<Trajectory> run = Convergence.within(1e-5).evolve(system, reference.initial(), reference.times());
            assertThat(reference.error(run.result())).isLessThan(reference.tolerance());
        }
    }

    @Test
    void keepsTheUsersDecompositionAndSaysSo() {
        ReferenceCase coarse = ReferenceCase.named("spin-boson-n4");
        Converged<Trajectory> run = Convergence.within(1e-4).evolve(coarse.system(), coarse.initial(), coarse.times());
        assertThat(coarse.error(run.result())).isLessThan(1e-4);
        assertThat(run.keptBaths()).containsExactly(0);
        assertThat(run.contribution(Source.DECOMPOSITION)).isZero();
        assertThat(run.toString()).contains("bath 0 keeps the modes that were set", "N = 4");
    }

    @Test
    void fitsOneBathBesideOneThatIsKept() {
        Bath fitted = spinBoson.system().baths().get(0);
        Bath kept = fitted.toBuilder()
                .beta(0.1)
                .decomposition(Decomposition.pade(0))
                .build();
        Converged<Trajectory> run = Convergence.within(1e-2)
                .evolve(spinBoson.system().withBaths(List.of(fitted, kept)), spinBoson.initial(), new double[] {0, 1});
        assertThat(run.keptBaths()).containsExactly(1);
        assertThat(run.propagator().system().baths().get(1).decomposition()).isEqualTo(kept.decomposition());
        assertThat(run.contribution(Source.DECOMPOSITION)).isPositive();
    }

    @Test
    void handsOverTheBestSoFarWhenMemoryRunsOut() {
        Converged<Trajectory> run = evolve(Convergence.within(1e-7).memoryBudget(400_000));
        assertThat(run.outcome()).isEqualTo(Outcome.OUT_OF_MEMORY);
        assertThat(run.converged()).isFalse();
        assertThat(run.errorEstimate()).isBetween(spinBoson.error(run.result()), 0.5);
        assertThat(run.toString()).startsWith("NOT converged").contains("memory budget");
    }

    @Test
    void handsOverTheBestSoFarWhenTimeRunsOut() {
        Converged<Double> run = converge(Convergence.within(1e-8).timeBudget(Duration.ofSeconds(1)), trial -> {
            while (trial.depth() > 4 && !trial.progress().cancelled()) {
                LockSupport.parkNanos(1_000_000);
            }
            return Math.pow(0.2, trial.depth());
        });
        assertThat(run.outcome()).isEqualTo(Outcome.OUT_OF_TIME);
        assertThat(run.errorEstimate()).isBetween(run.result(), 0.2);
        assertThat(run.toString()).contains("time budget");
    }

    @Test
    void throwsWhenNothingCanBeComputed() {
        assertThatThrownBy(() -> evolve(Convergence.within(1e-4).memoryBudget(10)))
                .isInstanceOfSatisfying(
                        StoppedException.class,
                        stop -> assertThat(stop.reason()).isEqualTo(Reason.MEMORY));
        assertThatThrownBy(() -> evolve(Convergence.within(1e-4).timeBudget(Duration.ofNanos(1))))
                .isInstanceOf(StoppedException.class)
                .hasMessageContaining("time budget");
    }

    @Test
    void cancellingLeavesTheBestSoFar() {
        List<Double> fractions = new ArrayList<>();
        ProgressListener listener = new ProgressListener() {
            private volatile boolean enough;

            @Override
            public void progress(String task, double fraction) {
                enough = task.endsWith("round 3");
                if (task.endsWith("round 2")) {
                    fractions.add(fraction);
                }
            }

            @Override
            public boolean cancelled() {
                return enough;
            }
        };
        StoppedException stop = catchThrowableOfType(
                StoppedException.class, () -> evolve(Convergence.within(1e-6).progress(listener)));
        assertThat(stop.reason()).isEqualTo(Reason.CANCELLED);
        Converged<?> sofar = stop.partial(Converged.class).orElseThrow();
        assertThat(sofar.outcome()).isEqualTo(Outcome.CANCELLED);
        assertThat(sofar.errorEstimate()).isBetween(spinBoson.error((Trajectory) sofar.result()), 0.5);
        assertThat(fractions).isSorted().endsWith(1.0);
    }

    @Test
    void anInterruptStopsItAndStaysSet() {
        Thread.currentThread().interrupt();
        StoppedException stop = catchThrowableOfType(StoppedException.class, () -> evolve(Convergence.within(1e-4)));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stop.reason()).isEqualTo(Reason.CANCELLED);
    }

    @Test
    void isNotFooledByADepthThatConvergesSlowlyOrInPairs() {
        List<ToDoubleFunction<Trial>> errors = List.of(
                trial -> Math.pow(0.85, trial.depth()),
                trial -> Math.pow(0.1, Math.floorDiv(trial.depth(), 2)),
                trial -> Math.pow(-0.3, trial.depth()) + 20 * trial.stepTolerance());
        for (ToDoubleFunction<Trial> error : errors) {
            Converged<Double> run = converge(Convergence.within(1e-4), error);
            assertThat(run.errorEstimate()).isBetween(Math.abs(run.result()), 1e-4);
        }
    }

    @Test
    void refinesPastTrialsThatDivergeAndGivesUpOnOnesThatNeverSettle() {
        Converged<Double> late = converge(Convergence.within(1e-4), trial -> {
            if (trial.depth() < 4) {
                throw new StoppedException(Reason.DIVERGED, "too shallow");
            }
            return Math.pow(0.2, trial.depth());
        });
        assertThat(late.errorEstimate()).isBetween(late.result(), 1e-4);

        Converged<Double> never = converge(Convergence.within(1e-4), trial -> trial.depth() % 2);
        assertThat(never.outcome()).isEqualTo(Outcome.STALLED);
        assertThat(never.errorEstimate()).isGreaterThan(1);
        assertThat(converge(Convergence.within(1e-4), trial -> Double.NaN).errorEstimate())
                .isInfinite();
    }

    @Test
    void countsAnErrorThatItCannotRefine() {
        ToDoubleFunction<Trial> error = trial -> Math.pow(0.2, trial.depth());
        assertThat(converge(Convergence.within(1e-4), new Formula(error, 9e-5)).errorEstimate())
                .isBetween(9e-5, 1e-4);
        Converged<Double> hopeless = converge(Convergence.within(1e-4), new Formula(error, 2e-4));
        assertThat(hopeless.outcome()).isEqualTo(Outcome.STALLED);
        assertThat(hopeless.contribution(Source.CALCULATION)).isEqualTo(2e-4);
    }

    @Test
    void passesItsThreadsAndExecutorOn() {
        AtomicInteger borrowed = new AtomicInteger();
        Converged<Double> run =
                converge(Convergence.within(0.1).threads(3).executor(task -> borrowed.incrementAndGet()), trial -> {
                    trial.executor().orElseThrow().execute(() -> {});
                    return trial.threads();
                });
        assertThat(run.result()).isEqualTo(3);
        assertThat(borrowed).hasPositiveValue();
    }

    @Test
    void oneOutputTimeGivesTheInitialState() {
        Converged<Trajectory> run =
                Convergence.within(1e-6).evolve(spinBoson.system(), spinBoson.initial(), new double[] {2});
        assertThat(run.converged()).isTrue();
        assertThat(ReferenceCase.distance(run.result().state(0), spinBoson.initial()))
                .isLessThan(1e-15);
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatThrownBy(() -> Convergence.within(0)).hasMessageContaining("tolerance is 0.0");
        assertThatThrownBy(() -> Convergence.within(Double.NaN)).hasMessageContaining("tolerance is NaN");
        Convergence search = Convergence.within(1e-3);
        assertThatThrownBy(() -> search.timeBudget(Duration.ZERO)).hasMessageContaining("timeBudget");
        assertThatThrownBy(() -> search.evolve(spinBoson.system(), Operators.identity(3), new double[] {0}))
                .hasMessageContaining("initial state is 3×3");
        assertThatThrownBy(() -> search.evolve(spinBoson.system(), spinBoson.initial(), new double[] {1, 0}))
                .hasMessageContaining("sort times");
    }
}
