"""The points that an attempt has named. To the search each is a number, the image of an entry under a tail too."""

from dataclasses import dataclass, field

from pam.logic.formulas import Template
from pam.logic.structures import Points
from pam.logic.terms import LETTER, Constant, Image, Term
from pam.proof.kernel.axioms import Tiebreak


class Names:
    def __init__(self, constants: list[Constant]) -> None:
        self.kinds: list[str] = []
        #: About how many witnesses lie between each point and the goal.
        self.depths: list[float] = []
        self.constants = {constant: self.new(constant.kind, 0) for constant in constants}
        self.images: dict[tuple[int, int], int] = {}
        #: For each image, its tail and its entry.
        self.sources: dict[int, tuple[int, int]] = {}

    def new(self, kind: str, depth: float) -> int:
        self.kinds.append(kind)
        self.depths.append(depth)
        return len(self.kinds) - 1

    def image(self, tail: int, entry: int) -> int:
        if (tail, entry) not in self.images:
            point = self.images[tail, entry] = self.new(LETTER, max(self.depths[tail], self.depths[entry]))
            self.sources[point] = tail, entry
        return self.images[tail, entry]

    def point(self, term: Term, points: Points) -> int:
        if isinstance(term, int):
            return points[term]
        if isinstance(term, Image):
            return self.image(self.point(term.tail, points), self.point(term.entry, points))
        return self.constants[term]


@dataclass(eq=False)
class Named:
    """The witness of a template: its given points, and then its own."""

    template: Template
    points: Points
    depth: float
    tiebreaks: tuple[Tiebreak, ...] = ()
    #: For each tiebreak, the template that no letters may satisfy.
    rivals: list[Template] = field(default_factory=list)

    @property
    def own(self) -> Points:
        return self.points[self.template.given :]
