"""A knife mill, or granulator, for rigid plastic scrap."""

from millsmith.machines import Machine
from millsmith.machines.knife_mill.layout import lay_out
from millsmith.machines.knife_mill.sizing import size
from millsmith.machines.knife_mill.spec import KnifeMillSpec
from millsmith.text import _

MACHINE = Machine(
    _("Knife mill"),
    KnifeMillSpec,
    size,
    lay_out,
    (
        "motor.power",
        "rotor.diameter",
        "rotor.width",
        "rotor.speed",
        "rotor.knives",
        "cut.force",
        "shaft.diameter",
        "process.capacity",
    ),
    in_use=True,
)
