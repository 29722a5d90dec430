"""The innermost loops of the solvers: what a product and a sweep do with one row of 3×3 blocks.

numba does not vectorise within a block, and its scalar code is slower than the memory that feeds it. So these loops are
written in LLVM's own vectors, which LLVM fits to whatever the processor has. A row is short, and the processor guesses
its end wrongly, so one pass serves several vectors, and is never unrolled.
"""

from collections.abc import Callable, Iterator
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

TOGETHER = 3  # the most vectors in one pass
_DOUBLE, _INDEX, _LANE = ir.DoubleType(), ir.IntType(64), ir.IntType(32)
_THREE, _FOUR = ir.VectorType(_DOUBLE, 3), ir.VectorType(_DOUBLE, 4)
_FUSED = ("contract",)  # a product and a sum may be one instruction
_AHEAD = 40  # blocks: how far on the memory is asked for, so that it keeps coming while a row is worked on
_MATRIX = (types.uint64[::1], types.uint32[::1], types.float64[:, :, ::1])  # its starts, columns and values
_VECTORS = types.float64[:, ::1]


def _multiply_row(_: Any, row: Any, matrix: Any, vectors: Any, result: Any) -> Any:
    """Sets the row's own node of `result`, and adds to the earlier ones what the mirrored blocks give."""

    def write(row: _Row, vectors: Any, result: Any) -> None:
        sums = row.gathered(vectors, _INDEX(1))
        row.scatter(row.own(vectors), result)
        row.set_own(result, sums)

    return _typed(write, _VECTORS, _VECTORS)


def _relax_row(_: Any, row: Any, matrix: Any, inverse: Any, way: Any, f: Any, u: Any, before: Any, after: Any) -> Any:
    """Balances the row's node of u, given the later nodes' pulls `before`, and adds its own pulls to `after`.

    A caller that goes backwards through the rows must give a `way` of -1, or memory is read four times slower.
    """

    def write(row: _Row, inverse: Any, way: Any, f: Any, u: Any, before: Any, after: Any) -> None:
        less, own = row.builder.fsub, row.block(inverse, row.number)
        given = zip(row.gathered(u, way), row.own(f), row.own(before), row.own(u), strict=True)
        moved = [row.plus_transposed(old, own, less(less(force, pull), sums)) for sums, force, pull, old in given]
        row.set_own(u, moved)
        row.scatter(moved, after)
        row.set_own(after, [_THREE(None)] * len(moved))

    return _typed(write, _MATRIX[2], types.int64, *[_VECTORS] * 4)


multiply_row: Any = intrinsic(_multiply_row)  # callers leave out the first argument
relax_row: Any = intrinsic(_relax_row)


def _typed(write: Callable[..., None], *kinds: Any) -> Any:
    """The signature, and the code for each number of vectors, which the last argument tells."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        parts = (*cgutils.unpack_tuple(builder, arguments[1]), *arguments[2:])
        starts, columns, values, *others = (
            context.make_array(kind)(context, builder, part) if isinstance(kind, types.Array) else part
            for kind, part in zip(_MATRIX + kinds, parts, strict=True)
        )
        for count in range(1, TOGETHER + 1):
            with builder.if_then(builder.icmp_signed("==", builder.extract_value(others[-1].shape, 0), _INDEX(count))):
                write(_Row(builder, arguments[0], count, starts, columns, values), *others)
        return context.get_dummy_value()

    return types.void(types.int64, types.Tuple(_MATRIX), *kinds), generate


class _Row:
    """Writes the instructions. A list has an item for each of the `count` vectors."""

    def __init__(self, builder: Any, number: Any, count: int, starts: Any, columns: Any, values: Any) -> None:
        self.builder, self.number, self.count, self.columns, self.values = builder, number, count, columns, values
        self.first, self.stop = (
            builder.load(builder.gep(starts.data, [builder.add(number, _INDEX(end))])) for end in (0, 1)
        )

    def own(self, vectors: Any) -> list[Any]:
        return [self.builder.load(at, align=8) for at in self._nodes(vectors, self.number)]

    def set_own(self, vectors: Any, numbers: list[Any]) -> None:
        for at, each in zip(self._nodes(vectors, self.number), numbers, strict=True):
            self.builder.store(each, at, align=8)

    def gathered(self, vectors: Any, way: Any) -> list[Any]:
        builder = self.builder
        sums = [[cgutils.alloca_once_value(builder, _THREE(None)) for _ in range(3)] for _ in range(self.count)]
        start = builder.select(builder.icmp_signed("<", way, _INDEX(0)), builder.sub(self.stop, _INDEX(1)), self.first)
        for block, column in self._blocks(start, way):
            self._ask_for(builder.add(block, builder.mul(way, _INDEX(_AHEAD))))
            rows = self.block(self.values, block)
            for at, totals in zip(self._nodes(vectors, column), sums, strict=True):
                node = builder.load(at, align=8)
                for total, numbers in zip(totals, rows, strict=True):
                    builder.store(self._plus_product(builder.load(total), numbers, node), total)
        results = []
        for totals in sums:
            x, y, z = map(builder.load, totals)
            a, b, c = (self._lanes(self._lanes(x, [i, 3 + i, 0], y), [0, 1, 3 + i], z) for i in range(3))
            results.append(builder.fadd(builder.fadd(a, b), c))
        return results

    def scatter(self, nodes: list[Any], vectors: Any) -> None:
        for block, column in self._blocks(self.first, _INDEX(1)):
            rows = self.block(self.values, block)
            for at, node in zip(self._nodes(vectors, column), nodes, strict=True):
                self.builder.store(self.plus_transposed(self.builder.load(at, align=8), rows, node), at, align=8)

    def block(self, blocks: Any, number: Any) -> list[Any]:
        """Its rows. Each is read as four numbers, one unwanted. The last starts early, to stay inside the block."""
        reads = ((0, [0, 1, 2]), (3, [0, 1, 2]), (5, [1, 2, 3]))
        starts = ((self._address(blocks, number, 9, _INDEX(start), _FOUR), lanes) for start, lanes in reads)
        return [self._lanes(self.builder.load(at, align=8), lanes) for at, lanes in starts]

    def plus_transposed(self, total: Any, rows: list[Any], node: Any) -> Any:
        for axis, numbers in enumerate(rows):
            total = self._plus_product(total, numbers, self._lanes(node, [axis] * 3))
        return total

    def _blocks(self, start: Any, step: Any) -> Iterator[tuple[Any, Any]]:
        """The body of a loop, with the block's number and its column."""
        builder, module = self.builder, self.builder.module
        with cgutils.for_range(builder, builder.sub(self.stop, self.first)) as loop:
            block = builder.add(start, builder.mul(loop.index, step))
            yield block, builder.zext(builder.load(builder.gep(self.columns.data, [block])), _INDEX)
            body = builder.block
        # LLVM knows a loop's metadata by its naming itself first.
        rolled = module.add_metadata([str(len(module.metadata))])
        rolled.operands = (rolled, module.add_metadata(["llvm.loop.unroll.disable"]))
        body.terminator.set_metadata("llvm.loop", rolled)

    def _nodes(self, vectors: Any, node: Any) -> list[Any]:
        length = self.builder.extract_value(vectors.shape, 1)
        return [self._address(vectors, node, 3, self.builder.mul(length, _INDEX(k)), _THREE) for k in range(self.count)]

    def _address(self, array: Any, item: Any, stride: int, offset: Any, kind: Any) -> Any:
        at = self.builder.add(self.builder.mul(item, _INDEX(stride)), offset)
        return self.builder.bitcast(self.builder.gep(array.data, [at]), kind.as_pointer())

    def _lanes(self, first: Any, chosen: list[int], second: Any = None) -> Any:
        return self.builder.shuffle_vector(first, second or first, ir.VectorType(_LANE, len(chosen))(chosen))

    def _plus_product(self, total: Any, first: Any, second: Any) -> Any:
        return self.builder.fadd(total, self.builder.fmul(first, second, flags=_FUSED), flags=_FUSED)

    def _ask_for(self, block: Any) -> None:
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, _LANE, _LANE, _LANE])
        prefetch = cgutils.get_or_insert_function(self.builder.module, kind, "llvm.prefetch.p0")
        address = self._address(self.values, block, 9, _INDEX(0), ir.IntType(8))
        self.builder.call(prefetch, [address, _LANE(0), _LANE(3), _LANE(1)])
