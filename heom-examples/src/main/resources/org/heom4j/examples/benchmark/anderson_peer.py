"""QuTiP 5's side of the Anderson benchmark, as its users write it and at its default tolerances.

Takes the model as one JSON argument. Prints a line of JSON when the solver is built, and another at the end.
"""

import json
import sys
from time import perf_counter
from typing import Any

import numpy
import qutip
from qutip.solver.heom import HEOMSolver, LorentzianPadeBath


def build(model: dict[str, Any]) -> HEOMSolver:
    up, down = qutip.fdestroy(2, 0), qutip.fdestroy(2, 1)
    n_up, n_down = up.dag() * up, down.dag() * down
    hamiltonian = model["level"] * (n_up + n_down) + model["repulsion"] * n_up * n_down
    leads = [
        LorentzianPadeBath(spin, model["gamma"], model["width"], mu, model["temperature"], model["order"])
        for spin in (up, down)
        for mu in (model["mu"], -model["mu"])
    ]
    return HEOMSolver(hamiltonian, leads, model["depth"], options={"nsteps": 10**7, "progress_bar": ""})


def report(began: float, **fields: Any) -> None:
    print(json.dumps({"seconds": perf_counter() - began, **fields}), flush=True)


def main() -> None:
    model = json.loads(sys.argv[1])
    began = perf_counter()
    solver = build(model)
    report(began, version=qutip.__version__)
    began = perf_counter()
    if model["times"]:
        states = solver.run(qutip.fock_dm([2, 2], [0, 0]), model["times"]).states
    else:
        states = solver.steady_state()[:1]
    report(began, states=[numpy.ascontiguousarray(rho.full()).ravel().view(float).tolist() for rho in states])


main()
