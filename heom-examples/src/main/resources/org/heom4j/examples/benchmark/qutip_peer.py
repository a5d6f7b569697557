"""QuTiP's side of the benchmark. Reads one JSON request a line and answers each with one line.

The first request is the model; the answer is the time to build the solver. After it, "rhs" times one
right-hand side, "run" times HEOMSolver.run at QuTiP's default tolerances, and "steady" times
HEOMSolver.steady_state. Written for QuTiP 4.7.
"""
import json
import resource
import sys
from time import perf_counter

import numpy
import qutip
from qutip.cy.spmatfuncs import cy_ode_rhs
from qutip.nonmarkov.heom import BosonicBath, HEOMSolver


def operator(interleaved):
    flat = numpy.array(interleaved, dtype=float).view(complex)
    return qutip.Qobj(flat.reshape(round(flat.size ** 0.5), -1))


def build(model):
    generator = qutip.liouvillian(operator(model["hamiltonian"]))
    baths = []
    for bath in model["baths"]:
        coupling = operator(bath["coupling"])
        # Giving both parts the same rates makes QuTiP merge them, so it has as many ADOs as we do.
        baths.append(BosonicBath(coupling, bath["real"], bath["rates"], bath["imaginary"], bath["rates"]))
        generator += 2 * bath["whiteNoise"] * qutip.lindblad_dissipator(coupling)
    return HEOMSolver(generator, baths, model["depth"], options=qutip.Options(nsteps=10 ** 7))


def fastest_product(solver):
    matrix = solver.RHSmat
    vector = numpy.full(matrix.shape[0], 1 + 1j)
    laps = []
    while len(laps) < 5 or sum(laps) < 0.5:
        began = perf_counter()
        cy_ode_rhs(0.0, vector, matrix.data, matrix.indices, matrix.indptr)
        laps.append(perf_counter() - began)
    return min(laps)


def answer(**fields):
    fields["megabytes"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(json.dumps(fields), flush=True)


def serve():
    model = json.loads(sys.stdin.readline())
    began = perf_counter()
    solver = build(model)
    answer(seconds=perf_counter() - began, ados=len(solver.ados.labels))
    for line in sys.stdin:
        if json.loads(line) == "rhs":
            answer(seconds=fastest_product(solver))
        else:
            began = perf_counter()
            if json.loads(line) == "steady":
                states = solver.steady_state()[:1]
            else:
                states = solver.run(operator(model["initial"]), model["times"]).states
            seconds = perf_counter() - began
            answer(seconds=seconds, states=[rho.full().ravel().view(float).tolist() for rho in states])


serve()
