package org.heom4j.dynamics;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Checks;

/** The steady currents and their slopes at a series of biases V, which are energies. Immutable. */
public final class BiasSweep {
    /** One bias, with dI/dV of each lead. */
    static final class Point {
        private final double bias;
        private final ZMatrixRMaj density;
        private final LeadCurrents currents;
        private final double[] conductances;

        Point(double bias, ZMatrixRMaj density, LeadCurrents currents, double[] conductances) {
            this.bias = bias;
            this.density = density;
            this.currents = currents;
            this.conductances = conductances;
        }
    }

    private final List<Point> points;
    private final int leads;

    BiasSweep(List<Point> points, int leads) {
        this.points = List.copyOf(points);
        this.leads = leads;
    }

    /** {@return the number of points} */
    public int size() {
        return points.size();
    }

    /** {@return V at each point} */
    public double[] biases() {
        return points.stream().mapToDouble(point -> point.bias).toArray();
    }

    /** {@return the particles that leave a lead in a unit of time, at each point} */
    public double[] particleCurrents(int lead) {
        Checks.inRange("lead", lead, 0, leads - 1);
        return points.stream()
                .mapToDouble(point -> point.currents.particleCurrent(lead))
                .toArray();
    }

    /** {@return a lead's differential conductance 2πħ dI/dV at each point, in units of e²/h} */
    public double[] conductances(int lead) {
        Checks.inRange("lead", lead, 0, leads - 1);
        return points.stream().mapToDouble(point -> point.conductances[lead]).toArray();
    }

    /** {@return all currents at the point with this index} */
    public LeadCurrents currents(int index) {
        return point(index).currents;
    }

    /** {@return the reduced steady state at the point with this index} */
    public ZMatrixRMaj density(int index) {
        return point(index).density.copy();
    }

    private Point point(int index) {
        return points.get(Checks.inRange("index", index, 0, size() - 1));
    }

    @Override
    public String toString() {
        return "steady currents of " + leads + " leads at " + size() + " biases";
    }
}
