"""The vectors of kernels, and the arrays that they are read from, against NumPy."""

import numba
import numpy as np
import pytest

from optimizer.lanes import WIDTH, converted, load, positive, some, store, summed, where
from optimizer.layout import blank, laid, read, unlaid, worked, write


def test_each_lane_rounds_as_numpy_does():
    @numba.njit(error_model="numpy")
    def kernel(floats, whole):
        a, b, n = load(floats, (0, 0), WIDTH), load(floats, (1, 0), WIDTH), load(whole, (0,), WIDTH)
        store(floats, (2, 0), where((a < b) | ~(a == a), np.rint(a * b + 1), abs(-a / b)))
        store(floats, (3, 0), positive(np.floor(2 - a)) + converted(n, np.float64))
        store(whole, (0,), (n * 300 - 7) ^ (n >> 2))
        return summed(converted(n, np.float64)), some(b > 1e9), some(b >= 0)

    random = np.random.default_rng(1)
    floats, whole = random.normal(0, 50, (4, WIDTH)), random.integers(-999, 999, WIDTH, np.int16)
    floats[0, :2] = np.nan, np.inf
    (a, b), n = floats[:2].copy(), whole.copy()
    assert kernel(floats, whole) == (n.sum(), False, True)
    np.testing.assert_array_equal(floats[2], np.where(a >= b, abs(a / b), np.rint(a * b + 1)))
    np.testing.assert_array_equal(floats[3], np.maximum(np.floor(2 - a), 0) + n)
    np.testing.assert_array_equal(whole, (n * 300 - 7) ^ (n >> 2))


@numba.njit
def add(designs, first, second, out):
    for design in range(*designs):
        for year in range(out.shape[1]):
            for life in range(0, out.shape[2], WIDTH):
                at = design, year, life
                write(out, at, read(first, at) + read(second, at))


@pytest.mark.parametrize("lives", [1, 5, WIDTH, WIDTH + 1])
def test_operands_broadcast_as_numpys_do(lives):
    random = np.random.default_rng(lives)
    whole = random.random((3, lives, 2))
    for shape in [(), (2,), (lives, 1), (3, 1, 1), (3, 1, 2), (3, lives, 1), (3, lives, 2)]:
        other = random.random(shape)
        (added,) = worked(add, [whole, other], [3])
        np.testing.assert_array_equal(added, whole + other)
        for part in (added, added[:, 1:], added[:, :-1], added[..., 1:], added[::-1]):
            if part.size:
                np.testing.assert_array_equal(worked(add, [part, 1], [3])[0], part + 1)


def test_what_a_kernel_made_is_not_copied_for_the_next():
    made = blank(3, WIDTH + 5, 2)
    assert made.ctypes.data % 64 == 0
    assert laid(unlaid(made, WIDTH + 5)) is made
