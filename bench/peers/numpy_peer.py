"""Serves python.ts: a JSON request on each line of stdin, and its answer on a line of stdout."""

import ctypes
import ctypes.util
import json
import sys
import time

import numpy
import scipy.linalg


def kernel() -> str:
    blas = ctypes.CDLL(ctypes.util.find_library("openblas"))
    if not hasattr(blas, "openblas_get_corename"):
        return "unknown"
    blas.openblas_get_corename.restype = ctypes.c_char_p
    return f"{blas.openblas_get_corename().decode()}, {blas.openblas_get_num_threads()} threads"


ARRAY_FUNCTIONS = {
    **{name: getattr(numpy, name) for name in "add subtract multiply divide abs conj sum mean".split()},
    "scale": lambda x: 3 * x,
    "sum along 0": lambda x: x.sum(axis=0),
    "sum along 1": lambda x: x.sum(axis=1),
    "dot": numpy.vdot,
}


def function(library: str, operation: str):
    if operation in ARRAY_FUNCTIONS:
        return ARRAY_FUNCTIONS[operation]
    if operation == "matmul":
        return numpy.matmul
    if (library, operation) == ("NumPy", "lstsq"):
        return lambda a, b: numpy.linalg.lstsq(a, b, rcond=None)
    if (library, operation) == ("SciPy", "cholesky"):
        return lambda a: scipy.linalg.cholesky(a, lower=True)
    if operation == "cholesky_banded":
        return lambda ab: scipy.linalg.cholesky_banded(ab, lower=True)
    if operation == "fractional_matrix_power":
        return lambda a: scipy.linalg.fractional_matrix_power(a, 0.3)
    if operation == "solve_toeplitz":
        return lambda c, row, b: scipy.linalg.solve_toeplitz((c, row), b)
    return getattr(numpy.linalg if library == "NumPy" else scipy.linalg, operation)


def on_lists(callee, arity: int):
    def listed(result):
        return tuple([each.tolist() for each in result]) if isinstance(result, tuple) else result.tolist()

    if arity == 1:
        return lambda a: listed(callee(numpy.array(a)))
    return lambda a, b: listed(callee(numpy.array(a), numpy.array(b)))


def save(output, file: str) -> dict:
    output = numpy.asarray(output, dtype=complex if numpy.iscomplexobj(output) else float)
    output.tofile(file)
    return {"file": file, "shape": output.shape, "dtype": output.dtype.name}


def main() -> None:
    print(json.dumps({"NumPy": numpy.__version__, "SciPy": scipy.__version__, "kernel": kernel()}), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        if "calls" in request:
            start = time.perf_counter()
            for _ in range(request["calls"]):
                callee(*args)
            answer = 1000 * (time.perf_counter() - start)
        else:
            args = [numpy.fromfile(each["file"], each["dtype"]).reshape(each["shape"]) for each in request["inputs"]]
            callee = function(request["library"], request["operation"])
            if request.get("form") == "nested":
                callee, args = on_lists(callee, len(args)), [each.tolist() for each in args]
            result = callee(*args)
            outputs = result if isinstance(result, tuple) else [result]
            answer = [save(each, f"{request['folder']}/out{at}") for at, each in enumerate(outputs)]
        print(json.dumps(answer), flush=True)


main()
