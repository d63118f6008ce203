"""A slow two-shaft crusher with star discs, for hollow ceramic ware."""

from millsmith.machines import Machine
from millsmith.machines.ceramic_crusher.layout import lay_out
from millsmith.machines.ceramic_crusher.sizing import size
from millsmith.machines.ceramic_crusher.spec import CeramicCrusherSpec
from millsmith.text import _

MACHINE = Machine(
    _("Ceramic crusher"),
    CeramicCrusherSpec,
    size,
    lay_out,
    ("motor.power", "rotor.diameter", "rotor.width", "rotor.speed", "stack.discs", "gear.centres", "shaft.hexagon"),
    in_use=True,
)
