"""Machine operations that numba lacks, in generic LLVM, which lowers them for x86-64 and ARM alike."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from recip_core.rewiring.kernels.state import BUCKET_CELLS

_I32, _I64, _I128 = ir.IntType(32), ir.IntType(64), ir.IntType(128)
_BUCKET = ir.VectorType(_I32, BUCKET_CELLS)
_ONE_CELL = -(np.arange(2 * BUCKET_CELLS) == BUCKET_CELLS).astype(np.int32)
# Callers do not pass the typing context that each definition below takes first.
_intrinsic: Callable[..., Any] = intrinsic


def _on_integers(emit: Callable[..., Any]) -> Any:
    """An operation from two 64-bit integers to one, given the function that emits its code."""

    def typed(_context: Any, first: Any, second: Any) -> Any:
        signature = types.int64(types.int64, types.int64)
        return signature, lambda _context, builder, _signature, values: emit(builder, *values)

    return _intrinsic(typed)


@_on_integers
def high_product(builder: Any, first: Any, second: Any) -> Any:
    """The upper half of the unsigned 128-bit product."""
    product = builder.mul(builder.zext(first, _I128), builder.zext(second, _I128))
    return builder.trunc(builder.lshr(product, _I128(64)), _I64)


@_on_integers
def low_product(builder: Any, first: Any, second: Any) -> Any:
    """The lower half of the product. numba's own `*` assumes that nothing overflows."""
    return builder.mul(first, second)


@_on_integers
def wrapping_sum(builder: Any, first: Any, second: Any) -> Any:
    """The sum modulo 2⁶⁴."""
    return builder.add(first, second)


@_on_integers
def count_bits(builder: Any, value: Any, mask: Any) -> Any:
    """How many bits are set in both."""
    return builder.ctpop(builder.and_(value, mask))


@_intrinsic
def prefetch(_context: Any, array: Any, index: Any) -> Any:
    """Start to bring `array[index]` into the cache, without waiting for it."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = builder.bitcast(_address(context, builder, signature, values), cgutils.voidptr_t)
        shape = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, _I32, _I32, _I32])
        function = cgutils.get_or_insert_function(builder.module, shape, "llvm.prefetch.p0")
        for_reading, into_all_caches, as_data = _I32(0), _I32(3), _I32(1)
        builder.call(function, [address, for_reading, into_all_caches, as_data])
        return context.get_dummy_value()

    return types.void(array, types.int64), generate


@_intrinsic
def matching_cells(_context: Any, array: Any, index: Any, value: Any) -> Any:
    """One bit for each 32-bit cell of the bucket at `array[index]`, set where the cell equals `value`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = builder.bitcast(_address(context, builder, signature, values), _BUCKET.as_pointer())
        return _matches(builder, builder.load(address, align=4), values[2])

    return types.int64(array, types.int64, types.int64), generate


@_intrinsic
def replace_cell(_context: Any, array: Any, index: Any, old: Any, new: Any) -> Any:
    """Put `new` in the bucket's first cell that holds `old`, never the last cell. Says whether one did.

    The whole bucket is written, because reading a vector soon after writing a part of it stalls.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = builder.bitcast(_address(context, builder, signature, values), _BUCKET.as_pointer())
        cells = builder.load(address, align=4)
        found = builder.and_(_matches(builder, cells, values[2]), _I64(2 ** (BUCKET_CELLS - 1) - 1))
        first = builder.cttz(builder.or_(found, _I64(2**BUCKET_CELLS)), ir.IntType(1)(1))
        # A window on a constant picks the cell. Given a choice by comparison, LLVM writes only that cell.
        ones = context.make_constant_array(builder, types.Array(types.int32, 1, "C"), _ONE_CELL)
        data = context.make_array(types.Array(types.int32, 1, "C"))(context, builder, ones).data
        window = builder.gep(data, [builder.sub(_I64(BUCKET_CELLS), first)])
        chosen = builder.load(builder.bitcast(window, _BUCKET.as_pointer()), align=4)
        change = builder.and_(chosen, _repeated(builder, builder.xor(values[2], values[3])))
        builder.store(builder.xor(cells, change), address, align=4)
        return builder.icmp_unsigned("!=", found, _I64(0))

    return types.boolean(array, types.int64, types.int64, types.int64), generate


def _matches(builder: Any, cells: Any, value: Any) -> Any:
    equal = builder.icmp_unsigned("==", cells, _repeated(builder, value))
    return builder.zext(builder.bitcast(equal, ir.IntType(BUCKET_CELLS)), _I64)


def _repeated(builder: Any, value: Any) -> Any:
    first = builder.insert_element(_BUCKET(ir.Undefined), builder.trunc(value, _I32), _I32(0))
    return builder.shuffle_vector(first, first, _BUCKET([0] * BUCKET_CELLS))


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.gep(context.make_array(signature.args[0])(context, builder, values[0]).data, [values[1]])
