"""heom4j from Python, through JPype.

Every public class of the library is an attribute of this module, as in ``from heom4j import Bath``.
The first use starts the JVM. A two-dimensional NumPy array serves wherever a matrix is wanted.
"""

import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import jpype
import numpy as np
from numpy.typing import NDArray

_PACKAGES = ("operator", "bath", "system", "dynamics", "spectroscopy", "ensemble", "io", "psd")
_MATRIX = "org.ejml.data.ZMatrixRMaj"
_COMPLEX = "org.ejml.data.Complex_F64"
_POLL_SECONDS = 0.1

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class Cancelled(KeyboardInterrupt):
    """Ctrl-C ended a call. ``stop.partial(Trajectory)`` and the like give what it had computed."""

    def __init__(self, stop: Any) -> None:
        super().__init__(stop.getMessage())
        self.stop = stop


def start(*jvm_options: str, jar: str | os.PathLike[str] | None = None) -> None:
    """Starts the JVM. Call it first if you need options such as ``-Xmx16g``, or a jar of your own.

    The default jar is ``$HEOM4J_JAR``, or else the one that Maven built in this module's repository.
    """
    if jpype.isJVMStarted():
        raise RuntimeError("the JVM is already running; call start() before using any class, or restart Python")
    built = Path(__file__).resolve().parent / "../../../target/heom-examples.jar"
    path = Path(jar or os.environ.get("HEOM4J_JAR") or built).resolve()
    if not path.is_file():
        raise FileNotFoundError(
            f"there is no {path}; build it with 'mvn -q -DskipTests package', or set HEOM4J_JAR to heom-examples.jar"
        )
    handler = signal.getsignal(signal.SIGINT)
    jpype.startJVM(
        "--add-modules=jdk.incubator.vector",
        *jvm_options,
        classpath=[str(path)],
        convertStrings=True,
        interrupt=False,
    )
    # JPype's own handler would leave Java's main thread interrupted, and so cancel the next call as well.
    if handler is not None and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, handler)


def __getattr__(name: str) -> Any:
    if name[:1].isupper():
        if not jpype.isJVMStarted():
            start()
        found = [p for p in _PACKAGES if hasattr(jpype.JPackage(f"org.heom4j.{p}"), name)]
        if found:
            return jpype.JClass(f"org.heom4j.{found[0]}.{name}")
    raise AttributeError(f"heom4j has no class {name}")


class _TwoDimensional(type):
    def __instancecheck__(cls, value: object) -> bool:
        return isinstance(value, np.ndarray) and value.ndim == 2


class _Matrix(metaclass=_TwoDimensional):
    """If any array could be a matrix, JPype would take the last argument of ``sum(a, b)`` for a list of its rows."""


def _to_matrix(matrix_class: Any, array: NDArray[Any]) -> Any:
    parts = np.ascontiguousarray(array, dtype=np.complex128).view(np.float64).ravel()
    return matrix_class(*array.shape, True, jpype.JArray(jpype.JDouble)(parts))


def _to_complex(complex_class: Any, number: complex) -> Any:
    return complex_class(number.real, number.imag)


jpype.JConversion(_MATRIX, instanceof=_Matrix)(_to_matrix)
jpype.JConversion(_COMPLEX, instanceof=complex)(_to_complex)


def to_numpy(value: Any) -> NDArray[Any]:
    """Copies a matrix, a complex number, or an array or list of those or of numbers.

    A ``Trajectory`` or ``Extrapolation`` gives its states, in the shape (times, d, d).
    """
    if isinstance(value, jpype.JClass(_MATRIX)):
        parts = np.array(value.data[: value.getDataLength()], dtype=np.float64)
        return parts.view(np.complex128).reshape(value.numRows, value.numCols)
    if isinstance(value, jpype.JClass(_COMPLEX)):
        return np.array(complex(value.real, value.imaginary))
    if isinstance(value, (__getattr__("Trajectory"), __getattr__("Extrapolation"))):
        return np.array([to_numpy(value.state(i)) for i in range(len(value.times()))])
    if isinstance(value, (jpype.JArray(jpype.JObject), jpype.JClass("java.util.List"))):
        return np.array([to_numpy(element) for element in value])
    array = np.array(value)
    if array.dtype == object:
        raise TypeError(f"{type(value).__name__} is no array; pass what one of its methods returns")
    return array


def run(call: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
    """Makes a long call so that Ctrl-C, or a notebook's stop button, cancels it and raises `Cancelled`.

    Python handles a signal only between its own instructions, so the call runs on another thread.
    """
    java_thread: Future[Any] = Future()
    outcome: Future[_Result] = Future()
    threads = jpype.JClass("java.lang.Thread")

    def work() -> None:
        java_thread.set_result(threads.currentThread())
        try:
            outcome.set_result(call(*args, **kwargs))
        except BaseException as thrown:
            outcome.set_exception(thrown)
        finally:
            threads.detach()

    threading.Thread(target=work, name="heom4j", daemon=True).start()
    try:
        _await(outcome)
    except KeyboardInterrupt:
        java_thread.result().interrupt()
        _await(outcome)
        stop = outcome.exception()
        if isinstance(stop, __getattr__("StoppedException")):
            raise Cancelled(stop) from None
        raise
    return outcome.result()


def _await(outcome: Future[Any]) -> None:
    """Wakes now and then, since the system may hand a signal to any of the JVM's threads."""
    while not outcome.done():
        wait([outcome], _POLL_SECONDS)
