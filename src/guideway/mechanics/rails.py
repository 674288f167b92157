"""Rail lengths on a hole pitch, joints, and friction."""

import math

# In pitches: a length that is on the pitch but for rounding error must not gain or lose a hole.
_SLACK = 1e-9
MOST_PIECES = 10_000


def needed_length(stroke: float, blocks: int, block_spacing: float, block_length: float) -> float:
    """The rail that the blocks cover over a whole stroke."""
    return stroke + (blocks - 1) * block_spacing + block_length


def rail_for(needed_length: float, pitch: float, end: float) -> tuple[float, float, float]:
    """The shortest rail of two holes or more with standard ends, as (length, end_1, end_2)."""
    pitches = max(1, math.ceil((needed_length - 2 * end) / pitch - _SLACK))
    return pitches * pitch + 2 * end, end, end


def _holes(length: float, pitch: float, end_1: float, end_2: float) -> int:
    return round((length - end_1 - end_2) / pitch) + 1


def _most_holes(maximum: float, pitch: float, end: float) -> int:
    """In a piece with one such end and one joint, which lies midway between two holes."""
    return math.floor((maximum - end + pitch / 2) / pitch + _SLACK)


def piece_count(length: float, pitch: float, end_1: float, end_2: float, maximum: float) -> int:
    """The fewest pieces of at most `maximum` that make the rail."""
    if length <= maximum:
        return 1
    first, middle, last = (_most_holes(maximum, pitch, end) for end in (end_1, pitch / 2, end_2))
    if min(first, middle, last) < 1:
        raise ValueError(f"a piece of {maximum:g} mm is too short to hold a bolt hole")
    return 2 + max(0, math.ceil((_holes(length, pitch, end_1, end_2) - first - last) / middle))


def split_rail(length: float, pitch: float, end_1: float, end_2: float, maximum: float) -> tuple[float, ...]:
    """The lengths of those pieces, as nearly equal as the pitch allows, so that none is a stub."""
    count = piece_count(length, pitch, end_1, end_2, maximum)
    if count == 1:
        return (length,)
    if count > MOST_PIECES:
        raise ValueError(f"a rail of {length:g} mm takes more than {MOST_PIECES} pieces")
    ends = [end_1, *[pitch / 2] * (count - 2), end_2]
    each, spare = divmod(_holes(length, pitch, end_1, end_2), count)
    holes = [min(each, _most_holes(maximum, pitch, end)) for end in ends]
    spare += each * count - sum(holes)
    while spare:
        for piece in sorted(range(count), key=lambda piece: holes[piece] * pitch + ends[piece]):
            if spare and holes[piece] < _most_holes(maximum, pitch, ends[piece]):
                holes[piece] += 1
                spare -= 1
    pieces = [held * pitch + end - pitch / 2 for held, end in zip(holes, ends, strict=True)]
    return (*pieces[:-1], length - sum(pieces[:-1]))


def friction_force(load: float, coefficient: float, drag_per_block: float = 0.0, blocks: int = 1) -> float:
    """The force to keep a table moving, where `load` is on all blocks together."""
    return coefficient * load + blocks * drag_per_block
