"""The cut, the knives and the process of a knife mill."""

from math import atan, cos, degrees, hypot, pi, radians, sqrt, tan

import numpy as np
from mechanics import STEEL_MODULUS as E
from mechanics import bar_modulus, span
from scipy.spatial.transform import Rotation
from shapely import Polygon

from formulas import example
from millsmith.calc import knife
from millsmith.machines.knife_mill import jam, opening, process

SOURCE = "an estimate: the source design, which defines it"
# Blades that cross at 1 in 20 shear a triangle of a 3 mm wall, and close by 19 mm along 380 mm.
SLOPE = degrees(atan(1 / 20))
SHEARING = 1.3 * 22 * Polygon([(0, 0), (60, 0), (0, 3)]).area
EDGE_END = Rotation.from_euler("y", 12, degrees=True).apply((190, 0, 0)) + (0, 150, 0)
# About the knife's back, with the edge at (100, 20) and the force 30° off the seat.
TIPPING = np.cross((100, 20, 0), Rotation.from_rotvec((0, 0, -radians(30))).apply((-2400, 0, 0)))[2]
MOMENT, BOW = span(160, ends=("fixed", "fixed"), at=80, force=1200, second_moment=bar_modulus(90, 20) * 10)
# A thread is a wedge: M20 x 2.5 rises at its lead angle, against the friction angle of flanks at 30°.
WEDGE = tan(atan(2.5 / (pi * 18.376)) + atan(0.15 / cos(radians(30))))
# Miner's rule on a bearing of C = 10 kN: a quarter of its turns under 4 kN, and the rest under 1 kN.
LIFE = 1 / (0.25 / (10 / 4) ** (10 / 3) + 0.75 / 10 ** (10 / 3))
# A seat's balance, upright and about the far dowel, with the force 42 mm from the middle of two that are 54 apart.
DOWELS = np.linalg.solve([[1, 1], [54, 0]], [1000, 1000 * (42 + 27)])

EXAMPLES = [
    example(knife.mean_load, 10_000 / LIFE**0.3, "the steady load of the same life", F_1=4000, F_0=1000, q=0.25),
    example(jam.stored_energy, 10 * (0.2 * 20 * pi) ** 2 / 2, "a hoop of 10 kg and 0.2 m radius", J=0.4, n=600),
    example(jam.slip_torque, 4 * 520 * 0.2, "four strands of 520 N at 0.2 m", k=1.3, T_0=200, z=4, D=400),
    example(jam.jam_torque, 200 * pi + 50, "2 kg·m² stopped from 10π rad/s in 0.1 s", E=100 * pi**2, phi=90, T_s=50),
    example(jam.dowel_load, DOWELS[0], "statics, solved as equations", F=1000, e=42, p=54),
    example(jam.bar_stress, 300_000 / bar_modulus(75, 45), "the section's modulus", M=300, b=75, h=45),
    example(opening.hand_force, 200, "400 N half way along a lever of 0.5 m", M=100, a=500),
    example(opening.wheel_force, 2000 * WEDGE * 18.376 / 160, "a wedge", F=2000, d_m=18.376, p=2.5, mu=0.15, D=160),
    example(knife.cutting_force, SHEARING, "the area being sheared", k_d=1.3, tau_p=22, t=3, L=380, alpha=SLOPE),
    example(
        knife.cutting_force, 30_000, "level blades punch 1000 mm² at once", k_d=1.5, tau_p=20, t=4, L=250, alpha=1e-3
    ),
    example(knife.cutting_force, 160, "at 45°, half of a 4 mm square", k_d=1, tau_p=20, t=4, L=250, alpha=45),
    example(knife.cutting_work, SHEARING * 0.019, "that force over its stroke", k_d=1.3, tau_p=22, t=3, L=380),
    example(knife.gap_growth, hypot(*EDGE_END[1:]) - 150, "the end of an edge, turned", R=150, L=380, alpha=12),
    example(knife.cut_rate, 72, "three knives pass two, twelve times a second", z_r=3, z_b=2, n=720),
    example(
        knife.speed_fluctuation, 1 - sqrt(1 - 2 / 9800), "2 J taken from the 9800 J that it holds", W=2, J=4, omega=70
    ),
    example(knife.prying_force, TIPPING / 40, "moments as a cross product", F=2400, gamma=30, b=100, h=20, a=40),
    example(knife.knife_stress, MOMENT / bar_modulus(90, 20), "PyNiteFEA", F=1200, p=160, b=90, h=20),
    example(knife.knife_deflection, BOW, "PyNiteFEA", F=1200, p=160, E=E, b=90, h=20),
    example(process.specific_energy, 36.67, SOURCE, tau_p=22, x=4, k_F=1),
    example(process.specific_energy, 27.5, "an estimate: √2.25 for strength, 1/√4 for holes", tau_p=49.5, x=16, k_F=1),
    example(process.specific_energy, 33, "an estimate: a tenth less cutting", tau_p=22, x=4, k_F=0.9),
    example(process.feed_factor, 1, "an estimate: for any holes", x_F=100, x=20),
    example(process.feed_factor, 1, "an estimate: its defining case", x_F=100, x=4),
    example(process.feed_factor, 15 / 16, "model-worked: 22.5 cuts in 100 mm against 24", x_F=40, x=4),
    example(process.feed_factor, 5 / 6, "model-worked: as from five holes, 20 cuts against 24", x_F=6, x=4),
    example(process.rotor_area, 0.3 * 0.38, SOURCE, Q=300, x=4),
    example(process.rotor_area, 0.3 * 0.38, "an estimate: holes 4 times as wide pass twice as much", Q=600, x=16),
    example(process.tip_speed, 10.5, SOURCE, D=300),
    example(process.tip_speed, 10.5 / 4, "an estimate: a quarter of the speed at a 32nd of the size", D=300 / 32),
    example(process.tip_speed, 14, "an estimate: its ceiling", D=900),
]
