"""Breaking and gripping a piece, and the discs of a crusher."""

from cmath import phase, rect
from itertools import product
from math import degrees, hypot, pi, radians, sqrt

from mechanics import bar_modulus
from scipy.integrate import quad

from formulas import example
from millsmith.calc import nip
from millsmith.machines.ceramic_crusher import bin, combs, discs, hopper, process, stack

LIMITS = "every combination of limits"
SOURCE = "crusher's source design"
# A ring of mean radius 48 between two unit loads: the sections under and beside them do not turn (Castigliano).
RING_MOMENT = quad(lambda angle: 48 / 2 * rect(1, angle).imag, 0, pi / 2)[0] / (pi / 2)
# Across its loaded diameter a cylinder bears an even tension, whose sum is 2/π of the load (Hertz).
SPLITTING = 90 * 340 * 100 / (2 / pi)
# A piece of Ø100 about the origin lies on a hub of Ø120 whose centre is at 110. A tip touches it 35° round.
TIP = abs(rect(50, radians(35)) - 110)
# A tooth that reaches far strikes with its face, which lies along a tangent from the hub's centre.
TANGENT = degrees(max(phase(110 - rect(50, -radians(angle / 100))) for angle in range(9000)))
# The far hub touches the piece 40° below the level. The tooth touches it on the other side, 30° above its own hub.
WEDGE = degrees(pi - abs(phase(rect(1, radians(180 + 40)) / rect(1, radians(360 - 40 + 30)))))
# Pressure rises evenly over the leading half of three flats, each 60/√3 wide.
HALF_FLAT = 30 / sqrt(3)
BORE_TORQUE = 3 * 25 * quad(lambda x: 100 * x / HALF_FLAT * x, 0, HALF_FLAT)[0] / 1000


def worst(*tolerances):
    """Over every combination of limits."""
    return max(map(sum, product(*((-each, each) for each in tolerances))))


def round_a_finger(weight):
    """The sum of a `weight` of the height along a weld round a rectangle 25 wide and 70 high."""
    return 2 * 25 * weight(35) + 2 * quad(weight, -35, 35)[0]


WELD_BENDING = 50_000 * 53 * 35 / (8 * round_a_finger(lambda height: height**2))
WELD_SHEAR = 50_000 / (8 * round_a_finger(lambda height: 1))
# Between two built-in ends the slope is the same, so the moment there takes away the mean of a simple span's.
BUILT_IN = quad(lambda x: 24_000 / 2 * x, 0, 50)[0] / 50
FALLEN = quad(lambda time: 9810 * time, 0, 0.1)[0]

EXAMPLES = [
    example(process.contact_force, 6750, SOURCE, sigma_r=90, b=25, t=3),
    example(process.tube_force, 90 * bar_modulus(340, 4) / RING_MOMENT, "a thin ring", sigma_r=90, L=340, D=100, w=4),
    example(process.solid_force, SPLITTING, "the Brazilian test", sigma_r=90, L=340, D=100),
    example(process.shaft_torque, 510.975, SOURCE, F=6750, R=75.7),
    example(process.input_torque, 1021.95, SOURCE, T_1=510.975, eta=1),
    example(process.input_torque, 900, "model-worked: the idle shaft's 400 N·m cost 500", T_1=400, eta=0.8),
    example(process.resting_angle, 60, "the three centres make an equilateral triangle", a=110, D_s=120, D=100),
    example(process.resting_angle, 0, "a piece that falls between the hubs", a=240, D_s=120, D=100),
    example(process.strike_angle, 35, "a tip placed on the piece", R=TIP, D_s=120, D=100),
    example(process.strike_angle, 90 - TANGENT, "the tangent, by search", R=150, D_s=120, D=100),
    example(process.wedge_angle, WEDGE / 2, "the two faces as vectors", alpha=40, beta=30),
    example(stack.worst_shift, worst(*[0.1, 0.15, 0.2] * 2, 0.8), LIMITS, t_p=0.1, t_f=0.15, t_l=0.2, t_b=0.8),
    example(stack.finger_shift, worst(0.1, 0.15, 0.8, 0.5, 0.2), LIMITS, t_p=0.1, t_f=0.15, t_b=0.8, t_w=0.5, t_s=0.2),
    example(nip.fall_time, 0.1, "the speed of a fall, integrated", h=FALLEN, g=9.81),
    example(
        combs.finger_weld_stress,
        hypot(WELD_BENDING, WELD_SHEAR),
        "quadrature along the weld",
        F=50_000,
        L=53,
        b=25,
        h=70,
        a=8,
    ),
    example(combs.bar_stress, BUILT_IN / bar_modulus(36, 20), "the moment-area method", P=24_000, p=100, w=36, t=20),
    example(
        discs.tooth_stress, 6750 * 50.3 / bar_modulus(25, 50), "quadrature over the root", F=6750, L_t=50.3, b=25, h=50
    ),
    example(
        bin.piece_mass,
        2400e-9 * 340 * quad(lambda r: 2 * pi * r, 46, 50)[0],
        "quadrature over the wall",
        rho=2400,
        D=100,
        w=4,
        L=340,
    ),
    example(hopper.capture_air, 360, "0.1 m³/s through 0.2 m² is 0.5 m/s", a=400, b=500),
    example(discs.bore_pressure, 100, "that pressure's torque, integrated", T=BORE_TORQUE, b=25, s=60),
]
