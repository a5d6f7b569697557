package org.heom4j.internal.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.heom4j.operator.internal.Matrices;

/** A linear map on one ADO: a short sum of products AρB. It is immutable. */
public record Superoperator(List<Product> products) {
    public static final Superoperator ZERO = new Superoperator(List.of());

    /** The map ρ ↦ AρB. */
    public record Product(Operator left, Operator right) {}

    public Superoperator {
        products = List.copyOf(products);
    }

    /** Returns ρ ↦ AρB. */
    public static Superoperator of(Operator a, Operator b) {
        return new Superoperator(List.of(new Product(a, b)));
    }

    /** Returns ρ ↦ Aρ. */
    public static Superoperator left(Operator a) {
        return of(a, Operator.identity(a.dimension()));
    }

    /** Returns ρ ↦ ρB. */
    public static Superoperator right(Operator b) {
        return of(Operator.identity(b.dimension()), b);
    }

    /** Returns ρ ↦ −i[A, ρ]. */
    public static Superoperator commutator(Operator a) {
        return left(a.scaled(0, -1)).plus(right(a.scaled(0, 1)));
    }

    /** Returns ρ ↦ {A, ρ}. */
    public static Superoperator anticommutator(Operator a) {
        return left(a).plus(right(a));
    }

    public Superoperator plus(Superoperator other) {
        List<Product> sum = new ArrayList<>(products);
        sum.addAll(other.products);
        return new Superoperator(sum);
    }

    /** Returns (re + i·im) times this. */
    public Superoperator scaled(double re, double im) {
        List<Product> scaled = new ArrayList<>();
        for (Product p : products) {
            scaled.add(new Product(p.left.scaled(re, im), p.right));
        }
        return new Superoperator(scaled);
    }

    /** Returns the map that applies {@code first} and then this. */
    public Superoperator after(Superoperator first) {
        List<Product> both = new ArrayList<>();
        for (Product outer : products) {
            for (Product inner : first.products) {
                both.add(new Product(outer.left.times(inner.left), inner.right.times(outer.right)));
            }
        }
        return new Superoperator(both);
    }

    /** Returns the map S† with Tr[X† S(Y)] = Tr[S†(X)† Y]. */
    public Superoperator adjoint() {
        return map(Operator::adjoint);
    }

    /** Returns the map with a function applied to every A and B, such as a change of basis. */
    public Superoperator map(UnaryOperator<Operator> function) {
        List<Product> mapped = new ArrayList<>();
        for (Product p : products) {
            mapped.add(new Product(function.apply(p.left), function.apply(p.right)));
        }
        return new Superoperator(mapped);
    }

    /** Returns the operator that acts from the left alone: the sum of the A whose B is the identity. */
    public ZMatrixRMaj leftFactor(int dimension) {
        Operator.Builder sum = new Operator.Builder(dimension);
        for (Product p : products) {
            if (Matrices.largest(p.right.plus(-1, Operator.identity(dimension)).dense()) < 1e-12) {
                sum.add(1, 0, p.left);
            }
        }
        return sum.build().dense();
    }

    /** Applies the map with dense matrices, for set-up and for measurements. */
    public ZMatrixRMaj apply(ZMatrixRMaj rho) {
        ZMatrixRMaj sum = rho.createLike();
        for (Product p : products) {
            sum = Matrices.plus(sum, 1, Matrices.times(p.left.dense(), Matrices.times(rho, p.right.dense())));
        }
        return sum;
    }
}
