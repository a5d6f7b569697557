"""The helper module, on the jar that Maven built."""

import json
import os
import runpy
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import heom4j
from heom4j import Bath, Ensemble, OpenSystem, Operators, Propagator, SpectralDensity, Trajectory, run, to_numpy

ROOT = Path(__file__).parents[4]
EXAMPLE = ROOT / "heom-examples/src/main/python/spin_boson.py"
SIGMA_Y = np.array([[0, -1j], [1j, 0]])


def damped_qubit() -> Any:
    bath = Bath.builder().coupling(np.diag([1, -1])).spectralDensity(SpectralDensity.drude(0.1, 1)).beta(1).build()
    return Propagator.builder(OpenSystem.builder().hamiltonian(SIGMA_Y).bath(bath).build()).depth(3)


def test_the_example_gives_the_reference_and_stands_in_the_manual(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(sys, "argv", [str(EXAMPLE), str(tmp_path / "plot.png")])
    names = runpy.run_path(str(EXAMPLE))
    reference = json.loads((ROOT / "heom-core/src/test/resources/reference/spin-boson-exact.json").read_text())
    for time, rho in zip(reference["times"], reference["rho"], strict=True):
        index = round(10 * time)
        if abs(index - 10 * time) < 1e-9:
            assert np.abs(names["rho"][index] - np.array(rho["re"]) - 1j * np.array(rho.get("im", 0))).max() < 1e-4
    assert reference["times"][-1] == 10
    assert (tmp_path / "plot.png").stat().st_size > 0
    block = (ROOT / "docs/python.md").read_text(encoding="utf-8").split("```python\n")[1].split("```")[0]
    assert block in EXAMPLE.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "array",
    [SIGMA_Y, SIGMA_Y.T, np.arange(16).reshape(4, 4)[::2, 1::2], np.eye(2, dtype=np.float32), np.eye(2, dtype=bool)],
)
def test_matrices_keep_their_elements_whatever_their_type_and_layout(array: Any) -> None:
    assert np.array_equal(to_numpy(Operators.adjoint(array)), array.conj().T)
    assert np.array_equal(to_numpy(Operators.product(array, SIGMA_Y, array)), array @ SIGMA_Y @ array)
    assert np.array_equal(to_numpy(Operators.product(SIGMA_Y, array)), SIGMA_Y @ array)


def test_results_become_arrays() -> None:
    """Under H = sigma_y, the state |0> turns into cos t |0> + sin t |1>."""
    times = np.arange(4)
    free = Propagator.builder(OpenSystem.builder().hamiltonian(SIGMA_Y).build()).build()
    trajectory = free.evolve(np.diag([1, 0]), times)
    assert to_numpy(trajectory)[:, 0, 1] == pytest.approx(np.sin(2 * times) / 2, abs=1e-6)
    assert to_numpy(trajectory.population(0)) == pytest.approx(np.cos(times) ** 2, abs=1e-6)
    assert to_numpy(trajectory.complexExpectation(1j * np.eye(2))) == pytest.approx([1j] * 4)
    with pytest.raises(TypeError, match="is no array"):
        to_numpy(free)


def test_python_functions_and_complex_numbers_go_in() -> None:
    density = SpectralDensity.of(lambda w: w * np.exp(-w), 1.0)
    assert density.reorganizationEnergy() == pytest.approx(1 / np.pi)
    # C(t) = c exp(-t) has J(w) = -2 Im c w / (1 + w^2).
    assert SpectralDensity.exponents([1 - 0.5j], [1 + 0j], 0).value(1) == pytest.approx(0.5)
    ensemble = Ensemble.builder(1, lambda sample: [sample.value("a") ** 2]).sweep("a", 2, 3).build()
    assert to_numpy(run(ensemble.run).mean(1)) == pytest.approx([9])


def test_a_java_exception_arrives_with_its_message() -> None:
    with pytest.raises(Exception, match="hamiltonian is not Hermitian"):
        OpenSystem.builder().hamiltonian(1j * SIGMA_Y)
    with pytest.raises(Exception, match="sort times in ascending order"):
        run(damped_qubit().build().evolve, np.eye(2), [1, 0])
    with pytest.raises(TypeError, match="ZMatrixRMaj"):
        OpenSystem.builder().hamiltonian(np.ones(2))
    with pytest.raises(AttributeError, match="no class Baths"):
        _ = heom4j.Baths


def test_ctrl_c_cancels_a_run_and_leaves_its_result_and_a_working_library() -> None:
    under_way = threading.Event()

    def press_ctrl_c(task: str, fraction: float) -> None:
        if not under_way.is_set():
            under_way.set()
            os.kill(os.getpid(), signal.SIGINT)

    endless = damped_qubit().progress(press_ctrl_c).build()
    with pytest.raises(heom4j.Cancelled, match="cancelled") as cancelled:
        run(endless.evolve, np.diag([1, 0]), [0, 1e8])
    assert list(cancelled.value.stop.partial(Trajectory).get().times()) == [0]
    assert endless.evolve(np.diag([1, 0]), [0, 1]).size() == 2


def test_a_missing_jar_is_named_with_the_remedy(tmp_path: Path) -> None:
    environment = os.environ | {"HEOM4J_JAR": str(tmp_path / "absent.jar"), "PYTHONPATH": str(EXAMPLE.parent)}
    child = subprocess.run(
        [sys.executable, "-c", "from heom4j import Bath"], env=environment, capture_output=True, text=True, check=False
    )
    assert "absent.jar; build it with" in child.stderr
