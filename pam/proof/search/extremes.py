"""Which extremal choice to make. Those that the proposal violates, and that would cut a deep chain, weigh most."""

from collections import Counter
from itertools import islice, product

from pam.logic.formulas import TRUE, Template, rankings_in, templates_in
from pam.logic.structures import POSITION, VALUE, Points, Ranking
from pam.logic.terms import ENTRY, LETTER, SIGMA_3, TAIL
from pam.proof.kernel.axioms import SOME_ENTRY, SOME_LETTER, Tiebreak
from pam.proof.search.naming import Named, Names
from pam.proof.search.proposal import Proposal

_RIVALS = 300
ANY_LETTER, ANY_ENTRY = templates_in([SOME_LETTER, SOME_ENTRY])
Choice = tuple[Template, Tiebreak]


def weight_of(depth: float) -> float:
    """Each step down counts threefold, as far as a float can hold."""
    return float(3 ** min(depth, 500))


def weighed(proposal: Proposal, names: Names, active: list[Named]) -> Counter[Choice]:
    def gain(points: set[int], tiebreak: Tiebreak, depth: float) -> float:
        """How much deeper than that the best of the points lies, as a weight."""
        behind = (proposal.after if tiebreak.is_first else proposal.before)[tiebreak.ranking]
        best = max(sorted(points), key=lambda point: behind[point].bit_count(), default=None)
        return 0 if best is None or names.depths[best] <= depth else weight_of(names.depths[best] - depth)

    weights: Counter[Choice] = Counter()
    for named in (named for named in active if named.template.body != TRUE):
        own, rivals = _compared(proposal, named.template, named.own), _tied_with(proposal, named)
        for place, kind in enumerate(named.template.kinds):
            for ranking, is_first in _sides(proposal, kind):
                ahead = (proposal.before if is_first else proposal.after)[ranking][own[place]]
                better = {rival[place] for rival in rivals if ahead >> rival[place] & 1}
                tiebreak = Tiebreak(place, ranking, is_first)
                scale = 10 if ranking in rankings_in(named.template.body) else 1
                weights[named.template, tiebreak] += round(
                    scale * len(better) ** 2 * gain(better, tiebreak, named.depth)
                )
    ends = {(named.template, named.tiebreaks[0]) for named in active if named.template.body == TRUE and named.tiebreaks}
    for template in (ANY_LETTER, ANY_ENTRY):
        for ranking, is_first in _sides(proposal, template.kinds):
            if (template, end := Tiebreak(0, ranking, is_first)) not in ends:
                weights[template, end] += round(8 * gain(set(proposal.in_order(template.kinds)), end, 0))
    return weights


def _sides(proposal: Proposal, kind: str) -> list[tuple[Ranking, bool]]:
    return list(product([POSITION, VALUE] if kind == ENTRY else proposal.after, (True, False)))


def _compared(proposal: Proposal, template: Template, own: Points) -> Points:
    """What tiebreaks look at."""
    if set(template.kinds) == {LETTER}:
        return own
    third = proposal.constants[SIGMA_3]
    pairs = zip(own, template.kinds, strict=True)
    return tuple(proposal.images[point, third] if kind == TAIL else point for point, kind in pairs)


def _tied_with(proposal: Proposal, named: Named) -> list[Points]:
    """The witnesses in the proposal that do as well as this one on its tiebreaks so far."""
    template = named.template
    found = islice(proposal.witnesses(template.plan, named.points[: template.given]), _RIVALS)
    rivals = [_compared(proposal, template, points[template.given :]) for points in found]
    own = _compared(proposal, template, named.own)
    for place, ranking, _ in named.tiebreaks:
        after = proposal.after[ranking]
        rivals = [rival for rival in rivals if after[rival[place]] == after[own[place]]]
    return rivals
