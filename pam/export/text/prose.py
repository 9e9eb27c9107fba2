"""An argument, as numbered lines."""

from collections.abc import Iterable, Iterator
from itertools import count

from pam.export.grounded import Grounded, Named
from pam.export.text.deduction import Branch, Fact, Reason
from pam.export.text.notation import Notation, point_names
from pam.logic.formulas import Formula, Less
from pam.logic.structures import VALUE
from pam.proof.kernel.certificates import Points

_WEAKER = str.maketrans("≺", "≼")


class Prose:
    """`labels` says what the axioms and the facts of the case are called."""

    def __init__(self, grounded: Grounded, notation: Notation, labels: dict[Formula, str]) -> None:
        self._grounded, self._notation, self._labels = grounded, notation, labels
        self._names = {point: constant.name for point, constant in enumerate(grounded.goal.constants)}
        self._fresh = iter(point_names(len(grounded.kinds)))
        self._numbers = count(1)
        self._lines: dict[Reason, int] = {}
        self._used: set[Fact | Reason] = set()
        #: The given facts that have been cited.
        self.cited: set[Formula] = set()

    def argued(self, branch: Branch, used: set[Fact | Reason]) -> list[str]:
        self._used = used
        return list(self._branch(branch))

    def listed(self) -> list[str]:
        """For a refutation that is too long to follow: its letters, and the facts that cannot all hold of them."""
        lines = []
        for named in self._grounded.named:
            things = self._notation.things(named.template.kinds, self._at(named.own))
            body = self._notation.says(named.template.body, self._at(named.points))
            lines.append(f"If there are {things} with {body}, take such{self._choice(named)}.")
        for template, points in self._grounded.instances:
            none = self._notation.says(~template.exists, self._at(points))
            lines.append(f"If {none}, then {self._notation.says(template.negation, self._at(points))}.")
        self.cited = set(self._labels)
        ending = "No way of ordering these letters makes all of that true. The kernel checks this by unit propagation."
        return [*(f"{number}. {line}" for number, line in enumerate(lines, 1)), ending]

    def _branch(self, branch: Branch) -> Iterator[str]:
        reasons = dict.fromkeys(fact.reason for fact in branch.facts if fact.reason in self._used)
        for reason in reasons:
            if reason.kind != "given" and reason not in self._lines:
                yield self._line(reason, branch)
        if isinstance(branch.end, Reason):
            yield f"{next(self._numbers)}. {self._contradiction(branch.end)}"
            return
        for side in branch.end:
            first, *others = self._branch(side)
            yield from (first, *(f"    {line}" for line in others))

    def _line(self, reason: Reason, branch: Branch) -> str:
        number = self._lines[reason] = next(self._numbers)
        if reason.kind == "supposed":
            return f"{number}. Suppose that {self._facts(self._gives(reason, branch))}."
        if reason.kind == "witness":
            return f"{number}. By {self._cite(reason.source)}, {self._witness(reason, branch)}."
        since = self._since(reason.since)
        opening = f"{self._opening(reason)}{f'Since {since}, ' if since else 'So '}"
        # A letter that is known to exist is named at once.
        facts = self._gives(reason, branch)
        naming = next(
            (f.reason for f in branch.facts if f.reason.kind == "witness" and [f.reason.source] == facts), None
        )
        if naming in self._used and naming and all(need in self._lines for need in naming.needs):
            self._lines[naming] = number
            return f"{number}. {opening}{self._witness(naming, branch)}."
        example = f", namely {', '.join(self._at(reason.points))}" if reason.kind == "example" else ""
        return f"{number}. {opening}we get {self._facts(facts)}{example}.".replace("we get there", "there")

    def _opening(self, reason: Reason) -> str:
        if reason.kind == "applied":
            return f"Apply {self._cite(reason.source)} to {', '.join(self._at(reason.points))}. "
        return f"Take the alternatives of {self._cite(reason.source)}. " if reason.kind == "otherwise" else ""

    def _witness(self, reason: Reason, branch: Branch) -> str:
        named = reason.named
        assert named is not None
        things = self._notation.things(named.template.kinds, self._at(named.own))
        facts = self._gives(reason, branch)
        plain = [fact for fact in facts if getattr(fact.formula, "template", None) not in named.rivals]
        said = f"there {'is' if len(named.own) == 1 else 'are'} {things}"
        if plain == facts:
            return f"{said} with {self._facts(plain)}" if plain else said
        body = self._notation.says(named.template.body, self._at(named.points))
        best = self._facts(fact for fact in facts if fact not in plain)
        return f"{said} with {body}. Choose them{self._choice(named)}, so that {best}"

    def _choice(self, named: Named) -> str:
        def said(place: int, ranking: object, is_first: bool) -> str:
            name = self._at(named.own)[place] + "(σ3)" * (named.template.kinds[place] == "f")
            if ranking is VALUE:
                return f"{name} {'least' if is_first else 'greatest'}"
            return f"{name} {'first' if is_first else 'last'} by ≺{self._notation.index(ranking)}"  # type: ignore[arg-type]

        return f" with {', then '.join(said(*tiebreak) for tiebreak in named.tiebreaks)}" if named.tiebreaks else ""

    def _contradiction(self, end: Reason) -> str:
        if end.kind == "order":
            return f"Now {self._facts(_grounds(end.since))}: a contradiction."
        return f"{self._opening(end)}We have {self._since(end.since)}: a contradiction."

    def _gives(self, reason: Reason, branch: Branch) -> list[Fact]:
        return [fact for fact in branch.facts if fact.reason is reason and fact in self._used]

    def _since(self, facts: list[Fact]) -> str:
        texts = []
        for fact in dict.fromkeys(facts):
            grounds = _grounds([fact])
            said = [self._facts([ground]) for ground in grounds]
            if not isinstance(fact.formula, Less):
                texts.append(self._facts([fact]))
            elif len(grounds) == 1 and getattr(grounds[0].formula, "ranking", None) is fact.formula.ranking:
                texts.append(self._facts(grounds))
            elif fact.formula.ranking is not VALUE and self._facts([fact]).translate(_WEAKER) in said:
                texts.append(self._facts([fact]))  # two letters that are told apart
            else:
                texts.append(f"{self._facts([fact])} (as {self._facts(grounds)})")
        return " and ".join(dict.fromkeys(texts))

    def _facts(self, facts: Iterable[Fact]) -> str:
        facts = list(facts)
        self.cited |= {fact.formula for fact in facts if fact.reason.kind == "given"}
        return self._notation.listed([(fact.formula, self._at(fact.points)) for fact in facts])

    def _cite(self, fact: Fact | None) -> str:
        assert fact is not None
        if fact.reason.kind == "given":
            self.cited.add(fact.formula)
            return self._labels[fact.formula]
        is_one_of_many = sum(isinstance(one, Fact) and one.reason is fact.reason for one in self._used) > 1
        return f"“{self._facts([fact])}” of " * is_one_of_many + f"line {self._lines[fact.reason]}"

    def _at(self, points: Points) -> list[str]:
        def name(point: int) -> str:
            if point not in self._names:
                self._names[point] = next(self._fresh)
            return self._names[point]

        return [f"{name(point[0])}({name(point[1])})" if isinstance(point, tuple) else name(point) for point in points]


def _grounds(facts: list[Fact]) -> list[Fact]:
    """The stated facts from which these follow by the laws of order alone."""
    found = [
        ground for fact in facts for ground in (_grounds(fact.reason.since) if fact.reason.kind == "order" else [fact])
    ]
    return list(dict.fromkeys(found))
