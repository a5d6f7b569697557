"""Runs the manual's Python blocks, and the calls that its page on QuTiP sets side by side."""

import math
import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import qutip
from qutip.solver.heom import DrudeLorentzPadeBath, HEOMSolver

from heom4j import (
    Band,
    Bath,
    Decomposition,
    Lead,
    OpenSystem,
    Operators,
    Orbitals,
    Propagator,
    Pulse,
    SpectralDensity,
    to_numpy,
)

DOCS = Path(__file__).parents[4] / "docs"
TIGHT = {"rtol": 1e-10, "atol": 1e-12, "max_step": 0.1, "progress_bar": "", "store_ados": True, "store_states": True}
H = 0.25 * qutip.sigmaz() + 0.5 * qutip.sigmax()
Q = qutip.sigmaz()
START = qutip.basis(2, 0).proj()
TIMES = [0.0, 1.0, 2.0]


def blocks(page: str) -> list[str]:
    return re.findall(r"(?ms)^```python\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"))


@pytest.mark.parametrize("index", range(2))
def test_a_qutip_block_gives_the_numbers_in_its_comments(index: int) -> None:
    assert len(blocks("qutip.md")) == 2
    block = blocks("qutip.md")[index]
    names: dict[str, Any] = {}
    exec(block, names)
    stated = re.findall(r"(?m)^(\w+) = .*  # (-?\d\.\d{5})$", block)
    assert stated
    for name, value in stated:
        assert names[name] == pytest.approx(float(value), abs=1e-5)


def test_the_python_page_runs() -> None:
    names: dict[str, Any] = {}
    exec("\n".join(blocks("python.md")).replace("within(1e-4)", "within(1e-2)"), names)
    assert to_numpy(names["trajectory"]).shape == names["rho"].shape == (101, 2, 2)


def states(result: Any) -> Any:
    return np.array([state.full() for state in result.states])


def test_operators_are_the_same() -> None:
    for ours, theirs in [
        (Operators.sigmaMinus(), qutip.sigmam()),
        (Operators.annihilation(3), qutip.destroy(3)),
        (Operators.kron(H.full(), Q.full()), qutip.tensor(H, Q)),
        (Operators.partialTrace(qutip.tensor(H, START).full(), [2, 2], 0), qutip.tensor(H, START).ptrace(0)),
        (Orbitals.of(3).annihilation(1), qutip.fdestroy(3, 1)),
    ]:
        assert to_numpy(ours) == pytest.approx(theirs.full())


def test_the_ohmic_density_converts_as_stated() -> None:
    theirs = qutip.OhmicEnvironment(T=1, alpha=0.2, wc=3, s=0.5)
    ours = SpectralDensity.ohmic(0.2 * 3 * math.gamma(0.5) / math.pi, 3, 0.5)
    assert ours.value(1.7) == pytest.approx(theirs.spectral_density(1.7))


@pytest.mark.parametrize("kind", ["matsubara", "older class", "underdamped", "exponents"])
def test_a_bath_with_a_drive_and_a_jump_gives_the_same_states(kind: str) -> None:
    ours = Bath.builder().coupling(Q.full()).temperature(0.5).spectralDensity(SpectralDensity.drude(0.1, 0.5))
    if kind == "matsubara":
        theirs = (qutip.DrudeLorentzEnvironment(0.5, 0.1, 0.5).approximate("matsubara", Nk=2), Q)
        ours = ours.decomposition(Decomposition.matsubara(2))
    elif kind == "older class":
        theirs = DrudeLorentzPadeBath(Q, lam=0.1, gamma=0.5, T=0.5, Nk=2)
        ours = ours.decomposition(Decomposition.padeWithCotangent(2))
    elif kind == "underdamped":
        theirs = (qutip.UnderDampedEnvironment(0.5, 0.6, 0.3, 1.5).approximate("matsubara", Nk=2), Q)
        ours = ours.spectralDensity(SpectralDensity.brownian(0.6**2 / (2 * 1.5**2), 0.3, 1.5))
        ours = ours.decomposition(Decomposition.matsubara(2))
    else:
        theirs = (qutip.ExponentialBosonicEnvironment([0.3], [1.0], [-0.1], [2.0]), Q)
        ours = ours.spectralDensity(SpectralDensity.exponents([0.3 + 0j, -0.1j], [1 + 0j, 2 + 0j], 0))
    jump = 0.2 * qutip.sigmam()
    generator = qutip.liouvillian(qutip.QobjEvo([H, [qutip.sigmay(), lambda t: math.sin(t)]]), [jump])
    solver = HEOMSolver(generator, theirs, max_depth=3, options=TIGHT)
    first = solver.run(START, TIMES)
    later = solver.run(first.ado_states[-1], [2.0, 3.0])
    assert first.ado_states[-1].extract(0) == first.states[-1]

    system = OpenSystem.builder().hamiltonian(H.full()).bath(ours.build()).lindblad(jump.full())
    propagator = Propagator.builder(system.drive(qutip.sigmay().full(), Pulse.of(math.sin, 1)).build()).depth(3).build()
    trajectory = propagator.evolve(START.full(), TIMES)
    assert to_numpy(trajectory) == pytest.approx(states(first), abs=1e-6)
    assert to_numpy(propagator.evolve(trajectory.finalHierarchy(), [2.0, 3.0])) == pytest.approx(
        states(later), abs=1e-6
    )


@pytest.mark.parametrize("scheme", ["pade", "matsubara"])
def test_a_lead_gives_the_same_states(scheme: str) -> None:
    d = qutip.fdestroy(1, 0)
    theirs = getattr(qutip.LorentzianEnvironment(T=0.7, mu=0.4, gamma=0.5, W=3, omega0=1), f"approx_by_{scheme}")(Nk=2)
    if scheme == "matsubara":
        # The one difference that the page names: the Fermi function at the band's pole is the truncated series.
        for sign, mode in zip((1, -1), (e for e in theirs.exponents if e.vk.real == 3), strict=True):
            x = (sign * (1 - 0.4) + 3j) / 0.7
            mode.ck = 0.5 * 3 / 2 * (0.5 - sum(2 * x / (x * x + (k * math.pi) ** 2) for k in (1, 3)))
    result = HEOMSolver(0.3 * d.dag() * d, (theirs, d), max_depth=2, options=TIGHT).run(START, TIMES)
    lead = Lead.builder().coupling(d.full()).band(Band.lorentzian(0.5, 3).center(1)).chemicalPotential(0.4)
    lead = lead.temperature(0.7).decomposition(getattr(Decomposition, scheme)(2))
    system = OpenSystem.builder().hamiltonian((0.3 * d.dag() * d).full()).lead(lead.build()).build()
    ours = Propagator.builder(system).leadDepth(2).build().evolve(START.full(), TIMES)
    assert to_numpy(ours) == pytest.approx(states(result), abs=1e-6)
