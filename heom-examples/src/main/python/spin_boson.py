"""The README's spin-boson model with NumPy arrays, and a plot of it in the file that the argument names."""

import sys

import matplotlib.pyplot as plt
import numpy as np

from heom4j import Bath, Convergence, OpenSystem, SpectralDensity, run, to_numpy

sigma_x = np.array([[0, 1], [1, 0]])
sigma_z = np.diag([1, -1])
bath = Bath.builder().coupling(sigma_z).spectralDensity(SpectralDensity.drude(0.25, 5.0)).beta(50.0).build()
system = OpenSystem.builder().hamiltonian(sigma_z + sigma_x).bath(bath).build()

times = np.linspace(0, 10, 101)
converged = run(Convergence.within(1e-4).evolve, system, np.diag([1, 0]), times)
rho = to_numpy(converged.result())  # complex, of shape (101, 2, 2)
print(rho[-1, 0, 0].real, "±", converged.errorEstimate())

plt.plot(times, rho[:, 0, 0].real, label="population of state 0")
plt.plot(times, abs(rho[:, 0, 1]), label="coherence")
plt.xlabel("t")
plt.legend()
plt.savefig(sys.argv[1] if len(sys.argv) > 1 else "spin-boson.png")
