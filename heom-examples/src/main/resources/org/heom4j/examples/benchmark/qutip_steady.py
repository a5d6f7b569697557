"""Times QuTiP's HEOMSolver.steady_state on sites that each have the same bath.

The arguments are the depth, the white noise, the Hamiltonian's rows, and the rows (Re c, Im c, rate) of the bath's
exponents. Prints the seconds of set-up and of the solve, and then the real and imaginary part of each element.
"""
import json
import sys
import time

import numpy as np
import qutip
from qutip.nonmarkov.heom import BosonicBath, HEOMSolver

depth, noise, hamiltonian, exponents = map(json.loads, sys.argv[1:])
real, imaginary, rates = (list(column) for column in zip(*exponents))
start = time.perf_counter()
liouvillian, baths = qutip.liouvillian(qutip.Qobj(np.array(hamiltonian))), []
for site in range(len(hamiltonian)):
    q = qutip.projection(len(hamiltonian), site, site)
    baths.append(BosonicBath(q, real, rates, imaginary, rates, tag=site))
    commutator = qutip.spre(q) - qutip.spost(q)
    liouvillian -= noise * commutator * commutator
solver = HEOMSolver(liouvillian, baths, depth)
built = time.perf_counter()
state = solver.steady_state()[0].full()
print(built - start, time.perf_counter() - built, *np.ascontiguousarray(state).view(float).ravel())
