"""Bulk solids: what a hopper holds, what a gate passes, how long a sack lasts, and the air that goes with them."""

from math import cos, pi, radians, sin, sqrt

from millsmith.calc.formula import formula
from millsmith.calc.sources import ESTIMATE, GEOMETRY, Source
from millsmith.text import _

BEVERLOO = Source(_("Beverloo's law, with a port taken as a circle of its area"), estimate=True)
DUCTS = (40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500)  # mm across
LEAST_DUCT_SPEED = 18.0  # m/s, which is 3500 ft/min: for the dust of feed, limestone and cement
FINEST_FREE_FLOWING = 0.5  # mm; air and cohesion hold a finer powder back (an estimate)


@formula(_("Flow through the open gate"), "Q_G", "kg/h", BEVERLOO)
def gate_flow(n: float, A: float, x: float, rho: float) -> float:
    """Through n level ports of A mm² each, for free-flowing grains of x mm and a bulk density of rho kg/m³.

    The law is for round ports over about six grains wide. Narrower ones run unevenly.
    """
    return float(3600 * n * 0.58 * rho * sqrt(9.81) * (max(sqrt(4 * A / pi) - 1.4 * x, 0) / 1000) ** 2.5)


@formula(_("Area of each port for the throughput"), "A", "mm²", BEVERLOO)
def port_area(Q: float, n: float, x: float, rho: float) -> float:
    return float(pi / 4 * (1000 * (Q / (3600 * n * 0.58 * rho * sqrt(9.81))) ** 0.4 + 1.4 * x) ** 2)


@formula(_("Volume of the hopper"), "V", "L", GEOMETRY)
def hopper_volume(a: float, b: float, r: float, h: float) -> float:
    """A throat of a by b mm, from which each wall runs out by r over the height h."""
    return h * (a * b + (a + b) * r + 4 * r**2 / 3) / 1e6


@formula(_("Time for one sack or bag"), "t", "s", GEOMETRY)
def sack_time(m: float, Q: float) -> float:
    return 3600 * m / Q


@formula(_("Airflow for the screen"), "Q_A", "m³/h", ESTIMATE)
def screen_air(A: float) -> float:
    """0.9 m/s over the whole screen of A m²."""
    return 3600 * 0.9 * A


@formula(_("Speed of the air in the duct"), "v", "m/s", GEOMETRY)
def duct_speed(Q_A: float, D: float) -> float:
    return Q_A / 3600 / (pi / 4 * (D / 1000) ** 2)


@formula(_("Longest piece that turns a bend"), "L", "mm", GEOMETRY)
def longest_round_bend(a: float, d: float, phi: float) -> float:
    """A rigid piece d thick, with square ends, in a duct that is a high and bends by phi degrees."""
    return 2 * (a - d * cos(radians(phi / 2))) / sin(radians(phi / 2))


@formula(_("Mass of product in each mass of air"), "mu", "", GEOMETRY)
def solids_loading(Q: float, Q_A: float) -> float:
    """Q kg/h in Q_A m³/h of air at 1.2 kg/m³."""
    return Q / (1.2 * Q_A)
