"""Machine operations that numba lacks, in generic LLVM, which lowers them for x86-64 and ARM alike."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from recip_core.rewiring.kernels.state import BUCKET_CELLS

_I32, _I64, _I128 = ir.IntType(32), ir.IntType(64), ir.IntType(128)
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
def shift_down(builder: Any, value: Any, bits: Any) -> Any:
    """An unsigned shift, by 0 to 63 bits."""
    return builder.lshr(value, bits)


@_on_integers
def lowest_bit(builder: Any, value: Any, mask: Any) -> Any:
    """The place of the lowest bit set in both, or 64 if there is none."""
    return builder.cttz(builder.and_(value, mask), ir.IntType(1)(0))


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
        vector = ir.VectorType(_I32, BUCKET_CELLS)
        address = builder.bitcast(_address(context, builder, signature, values), vector.as_pointer())
        first = builder.insert_element(vector(ir.Undefined), builder.trunc(values[2], _I32), _I32(0))
        wanted = builder.shuffle_vector(first, first, vector([0] * BUCKET_CELLS))
        equal = builder.icmp_unsigned("==", builder.load(address, align=4), wanted)
        return builder.zext(builder.bitcast(equal, ir.IntType(BUCKET_CELLS)), _I64)

    return types.int64(array, types.int64, types.int64), generate


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.gep(context.make_array(signature.args[0])(context, builder, values[0]).data, [values[1]])
