"""The drag of links and head together, which is what a swimmer's solvers see."""

from dataclasses import dataclass

from ..basics.checks import Array
from .drag import DragModel
from .drag_check import guarded_resist
from .head import Sphere
from .shape import Shape
from .slender_body import SlenderBody
from .slender_head import SlenderWithHead


def whole_drag(drag: DragModel, head: Sphere | None) -> DragModel:
    links = drag if drag._proven else Guarded(drag)
    if head is None:
        return links
    if isinstance(links, SlenderBody):  # the one model that knows the flow round the head
        return SlenderWithHead(links, head)
    return WithLocalHead(links, head)


@dataclass(frozen=True)
class Guarded(DragModel):
    """A user's model, which is called on copies."""

    model: DragModel

    def resist(self, shape: Shape, velocities: Array) -> Array:
        return guarded_resist(self.model, shape, velocities)


@dataclass(frozen=True)
class WithLocalHead(DragModel):
    """The head feels only its own velocity, and adds a term of rank 3."""

    links: DragModel
    head: Sphere

    def resist(self, shape: Shape, velocities: Array) -> Array:
        loads, carriage = self.links.resist(shape, velocities), self.head._carriage(shape.lengths)
        loads[..., -1] += velocities[..., -1] @ carriage * self.head._drags @ carriage.T
        return loads
