"""QuTiP's side of the benchmark, for QuTiP 5 or 4.7. Reads one JSON request a line and answers each with one line.

A request that is an object is a model; the answer is the time to build its solver. After it, "rhs" times one
right-hand side, "run" times HEOMSolver.run at QuTiP's default tolerances, "steady" times
HEOMSolver.steady_state, and "build" builds the solver again.
"""

import json
import resource
import sys
from collections.abc import Callable
from time import perf_counter
from typing import Any

import numpy
import qutip

OLD = qutip.__version__.startswith("4.")
if OLD:
    from qutip.cy.spmatfuncs import cy_ode_rhs
    from qutip.nonmarkov.heom import BosonicBath, HEOMSolver
else:
    from qutip.solver.heom import BosonicBath, HEOMSolver

numpy.seterr(over="ignore")  # The Bose function of a cold bath overflows to its right value, zero.

Model = dict[str, Any]


def operator(interleaved: list[float]) -> qutip.Qobj:
    flat = numpy.array(interleaved, dtype=float).view(complex)
    dense = qutip.Qobj(flat.reshape(round(flat.size**0.5), -1))
    return dense if OLD else dense.to("CSR")


def fitted(coupling: qutip.Qobj, fit: Model) -> tuple[Any, float]:
    """A Drude bath by QuTiP 5's AAA fit, and the white noise that the fit leaves out near the system's frequencies."""
    exact = qutip.DrudeLorentzEnvironment(T=fit["temperature"], lam=fit["lambda"], gamma=fit["gamma"])
    positive = numpy.geomspace(fit["lowest"], fit["highest"], 100)
    bath, _ = exact.approximate("aaa", numpy.concatenate([-positive[::-1], positive]), Nmax=fit["terms"], tol=1e-12)
    near = numpy.linspace(-fit["near"], fit["near"], 40)
    return (bath, coupling), float(numpy.mean(exact.power_spectrum(near) - bath.power_spectrum(near))) / 2


def given(coupling: qutip.Qobj, bath: Model) -> tuple[Any, float]:
    # Giving both parts the same rates makes QuTiP merge them, so it has as many ADOs as we do.
    return BosonicBath(coupling, bath["real"], bath["rates"], bath["imaginary"], bath["rates"]), bath["whiteNoise"]


def build(model: Model) -> HEOMSolver:
    generator = qutip.liouvillian(operator(model["hamiltonian"]))
    baths = []
    for entry in model["baths"]:
        coupling = operator(entry["coupling"])
        bath, white_noise = fitted(coupling, entry["fit"]) if "fit" in entry else given(coupling, entry)
        baths.append(bath)
        generator += 2 * white_noise * qutip.lindblad_dissipator(coupling)
    options = qutip.Options(nsteps=10**7) if OLD else {"nsteps": 10**7, "progress_bar": ""}
    return HEOMSolver(generator, baths, model["depth"], options=options)


def product(solver: HEOMSolver) -> Callable[[], Any]:
    if OLD:
        matrix = solver.RHSmat
        vector = numpy.full(matrix.shape[0], 1 + 1j)
        return lambda: cy_ode_rhs(0.0, vector, matrix.data, matrix.indices, matrix.indptr)
    column = qutip.data.Dense(numpy.full(solver.rhs.shape[0], 1 + 1j))
    return lambda: solver.rhs.matmul_data(0.0, column)


def fastest(work: Callable[[], Any]) -> float:
    laps: list[float] = []
    while len(laps) < 5 or sum(laps) < 0.3:
        began = perf_counter()
        work()
        laps.append(perf_counter() - began)
    return min(laps)


def answer(**fields: Any) -> None:
    fields["megabytes"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps(fields), flush=True)


def serve() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        began = perf_counter()
        if isinstance(request, dict):
            model, request = request, "build"
        if request == "build":
            solver = build(model)
            answer(seconds=perf_counter() - began, ados=len(solver.ados.labels), version=qutip.__version__)
        elif request == "rhs":
            answer(seconds=fastest(product(solver)))
        else:
            if request == "steady":
                states = solver.steady_state()[:1]
            else:
                states = solver.run(operator(model["initial"]), model["times"]).states
            seconds = perf_counter() - began
            flat = [numpy.ascontiguousarray(rho.full()).ravel().view(float).tolist() for rho in states]
            answer(seconds=seconds, states=flat)


serve()
