"""Hoppers, gates, sacks and air."""

from math import pi

from mechanics import bar_modulus, span
from scipy.integrate import quad

from formulas import example
from millsmith.calc import bulk
from millsmith.machines.hammer_mill.ends import stays

PORT = pi / 4 * 107**2  # of which grains of 5 mm leave a free circle of 100 mm
FREE_CIRCLE = "model-worked: a free circle of 100 mm passes 4.021 kg/s at 700 kg/m³"
SLICED = quad(lambda z: (140 + 2 * z * 350 / 300) * (50 + 2 * z * 350 / 300), 0, 300)[0] / 1e6
CHANNEL = (quad(lambda y: 2 * y * y, -25, 25)[0] + 2 * 2 * 12 * 25**2) / 25  # mm³, with a web of 50 and flanges of 12

EXAMPLES = [
    example(
        stays.rim_stress,
        span(800, at=400, force=1000 * 3**0.5)[0] / CHANNEL,
        "PyNiteFEA, under a weight resolved at 30°",
        F=1000,
        alpha=30,
        L=800,
        b=50,
        h=12,
        t=2,
    ),
    example(stays.lip_stress, 1000 * 25 / bar_modulus(500, 2), "a cantilever strip", F=1000, b=50, w=400, t=2),
    example(
        stays.stay_buckling,
        pi**2 * 2e5 * 2 * quad(lambda s: 2 * ((s - 10) / 2**0.5) ** 2, 0, 20)[0] / 500**2,
        "Euler's load, by quadrature about the weak axis",
        E=2e5,
        b=20,
        t=2,
        L=500,
    ),
    example(bulk.gate_flow, 2 * 4.021 * 3600, FREE_CIRCLE, n=2, A=PORT, x=5, rho=700),
    example(bulk.gate_flow, 0, "nothing passes a port that is as wide as a grain", n=1, A=50, x=8, rho=700),
    example(bulk.port_area, PORT, FREE_CIRCLE, Q=2 * 4.021 * 3600, n=2, x=5, rho=700),
    example(bulk.hopper_volume, SLICED, "quadrature over level slices", a=140, b=50, r=350, h=300),
    example(bulk.sack_time, 360, "ten sacks in an hour", m=50, Q=500),
    example(bulk.screen_air, 0.9 * 0.5 * 3600, "an estimate: its defining speed, through half a square metre", A=0.5),
    example(bulk.duct_speed, 3500 * 0.00508, "a duct of 1 ft² at 3500 ft³/min", Q_A=3500 * 1.699, D=343.93),
    example(bulk.longest_round_bend, 2 * 2**0.5 * 100, "a ladder round the corner of a corridor", a=100, d=0, phi=90),
    example(bulk.longest_round_bend, 2**0.5 * 100, "the largest box round that corner", a=100, d=100 / 2**0.5, phi=90),
    example(bulk.longest_round_bend, 400, "two triangles of 30°, each twice as long as high", a=100, d=0, phi=60),
    example(bulk.solids_loading, 1, "a cubic metre of air weighs 1.2 kg", Q=120, Q_A=100),
]
