"""The six thicknesses of plate that one mill is cut from."""

from millsmith.catalog.sections import Stock

# For end walls up to the last of each. The sixth is the carriers'.
_SETS = ((1.5, 2, 3, 6, 10), (2, 3, 6, 10, 15), (2, 3, 6, 12, 20), (3, 6, 12, 20, 30))
_LEAST_HEAVIEST = 20.0


def plates_for(stock: Stock, *, end_wall: float, carrier: float) -> Stock:
    """Each part takes the next of these that is thick enough."""
    five = next((plates for plates in _SETS if end_wall <= plates[-1]), _SETS[-1])
    return stock.narrowed((*five, max(carrier, five[-1] + 5, _LEAST_HEAVIEST)))
