"""The thicknesses of plate that a crusher is cut from, beside that of its discs."""

from millsmith.catalog.sections import Stock

_LARGEST_LIGHT = 120.0  # mm across the piece, for sheets of 2 mm


def plates_for(stock: Stock, *, piece: float, wall: float) -> Stock:
    """Each part takes the next of these that is thick enough. Only the torque arm may need more than the `wall`."""
    return stock.narrowed((2 if piece <= _LARGEST_LIGHT else 3, 6, 12, wall))
