"""Each of these slips would turn a verdict. It gets no verdict, and one line that names it."""

import pytest

from pam import InputError, Permutations, ask

HEADER = """
from itertools import permutations
from sympy import Product, Sum, binomial, symbols
from pam import Cayley, Machine, Word, ask, contains
from pam.algebra.series import t
from pam.combinatorics import Family, descents, ascents
from pam.devices import PopStack, Stack
from pam.logic import *
from pam.theory.fertility import fertility

P, RUN, SEEN = Permutations, Machine("21").run(), []
A = sympy.Function("a")
ONCE = (q for q in ("123", "321"))
n, k = symbols("n k", integer=True, positive=True)

class Short(Family):
    def holds(self, word): return set(word) <= {1, 2, 3}
    def appendable(self, word): return [(1, False), (2, False)]
class Lazy(Short):
    def holds(self, word): return (x <= 2 for x in word)
class Repeating(Family):
    def holds(self, word): return set(word) == {1}
    def of_length(self, n): return map(Word, permutations([1] * n))
def is_neither(p):
    texts = {"21", "132"}
    return p not in texts
def in_place(p):
    p.reverse()
    return p
def hasty(p):
    for letter in p:
        if letter > 1: return False
        return True
def distinct(p, seen=set()):
    seen.update(p)
    return len(seen)
def forgetful(p):
    len(p) > 1
"""
SLIPS = {
    "for_all(P, lambda p: ~contains(p, '21'))": "write `not`",
    "for_all(P, lambda p: ~INPUT.contains('21')(p))": "write `not`",
    "for_all(P, lambda p: not (p in Av('231') == p in Av('132')))": "chains",
    "for_all(P, lambda p: contains(p, '12' or '21'))": "do not join",
    "for_all(P, lambda p: p is not Word('21'))": "`is` asks",
    "for_all(P, lambda p: RUN.sorts != (p in Av('231')))": "how formulas are written",
    "for_all(P, lambda p: RUN != p)": "a run or an order",
    "for_all(P, lambda p: Stack('21') != p)": "a device is never equal",
    "for_all(P, lambda p: Av('21') != p)": "members of a set",
    "for_all(P, lambda p: bool(RUN))": "neither true nor false",
    "for_all(P, is_neither)": "never equal to text",
    "for_all(P, lambda p: p[:2] != (2, 4) or p != '24135', up_to=6)": "never equal to text",
    "for_all(P.where(forgetful), lambda p: False)": "add a `return`",
    "for_all(P, every(lambda x, y: implies(before(x, y), rising([x, y]))))": "one to an argument",
    "for_all(P, every(lambda x, y: x and y >= x))": "a letter is neither",
    "for_all(P, every(lambda x: x == x))": "by its form alone",
    "for_all(P, all_of([]))": "by its form alone",
    "for_all(P, every(first))  if Stack('21') and PopStack else 0": "a device is neither",
    "for_all(P, lambda p: Machine('231').sorts and len(p) > 0)": "a function is always true",
    "for_all(P, lambda p: descents(p) != 2)": "a list is never equal to a number",
    "for_all(P, lambda p: p.inverse != p)": "a function is never equal",
    "for_all(P, lambda p: p.reverse() is not p)": "`is` asks",
    "for_all(P, lambda p: list(p).sort() == list(p.reverse()).reverse())": "return None",
    "for_all(P, lambda p: '231' not in p)": "write contains",
    "for_all(P, lambda p: all(not contains(p, q) for q in ONCE))": "used up",
    "for_all(P, lambda p: p[0] == 1 or 2)": "always true",
    "for_all(P, lambda p: p[0] == 1 & p[-1] == 1)": "bind more tightly",
    "for_all(P, lambda p: all([contains(p, q)] for q in ('12', '21')))": "each item here is true",
    "for_all(P, lambda p: all(contains(p, q) for q in ('123')))": "the digits of one pattern",
    "equivalent(P, *[lambda p: contains(p, q) for q in ('12', '21')])": "only the last q",
    "counts(Av('123', '132'), lambda n: 2 ^ (n - 1))": "no power",
    "distribution(P, descents, lambda k, n: 1)": "takes n and then k",
    "bijection(lambda p: p.reverse, Av('231'), Av('132'))": "returned a function",
    "same_set(Sort(lambda p: p[:1]), P)": "keeps the length",
    "example('it', (1 + t) ** 2 == 1 + 2 * t + t**2)": "check.identity",
    "example('it', 1, 1); (check.subset(P, Av(q)) for q in ['21'])": "thrown away",
    "bijection(in_place, P, P)": "a word never changes",
    "for_all(P, is_neither and in_place)": "only the second",
    "for_all(P, lambda p: not contains('231', p), start=4)": "the word comes first",
    "for_all(P, hasty)": "first turn",
    "same_set(Sort(Stack('21') >> in_place), Av('231'))": "a word never changes",
    "example('it', P.of_length(2) != P.of_length(2))": "two generators",
    "counts(Av('12', '21'), sympy.Piecewise((1, n == 1), (0, True)))": "write Eq",
    "example('it', 1, 1); check.same_set, (P, Av('231'))": "thrown away",
    "note('')\n    for k in (2, 3): words = Av(range(1, k + 1))\n    check.subset(words, Av('123'))": "overwrites",
    "for_all(P, lambda p: not [1 for a in p if [a > 99]])": "square brackets",
    "for_all(P, lambda p: p != list(p).sort())": "return None",
    "example('it', True, 'True')": "cannot compare",
    "bijection(Word.reverse, P, P, keeps=(descents, ascents))": "pairs",
    "for_all(P, lambda p: len(p) != n)": "with a symbol in it",
    "for_all(P, lambda p: PopStack.trace(p) != p)": "a trace",
    "note(''); [1, 2][:1].reverse()": "thrown away",
    "for_all(P, every(lambda x, y: (x is y) | (x < y)))": "same(x, y)",
    "note(ask.is_class(Sort('231')))": "in place of `ask`",
    "note(''); assert (P.count(k) == 0 for k in (1, 2))": "whatever its items",
    "for_all(P, lambda p: len([a > 1 for a in p]) > 0)": "write sum",
    "for_all(P, lambda p: Machine('21').sorts is not True)": "call it",
    "note(''); assert P.count(4), 23": "only its message",
    "example('it', P.count == 23, False)": "call it",
    "subset(Sort('21', on=Cayley), Av('2341'))": "is on=… missing",
    "example('it', Word('12'), ['12'])": "list of words",
    "for_all(P, lambda p: p[0] or p[-1] == 1)": "a letter is always true",
    "for_all(P, lambda p: bool(filter(None, [])))": "a generator is always true",
    "example('it', sympy.Rational(Fraction(1 / 3)), 0)": "Fraction(a, b)",
    "example('it', t**1 / 2, 0)": "sqrt",
    "note(''); a, b = 1, 2; a = b; b = a": "swap with",
    "same_value(P, distinct, len)": "kept from one call",
    "example('it', P.count(3) != t)": "check.identity",
    "subset(Sort('21'), Av('123' '231'))": "no comma",
    "subset(Sort('21'), Av('121'))": "no permutation contains 121",
    "subset(Short(), Av('123', on=Short()))": "holds 13, but does not list it",
    "subset(P, Lazy())": "not a generator",
    "counts(Repeating(), lambda n: 1)": "more than once",
    "same_set(Sort(lambda p: SEEN.append(1) or [len(SEEN), *p[1:]]), P)": "the same word each time",
    "for_all(Cayley, lambda p: fertility(Word.complement, p) == 1, up_to=3)": "among rearrangements",
}
VERDICTS = {
    "identity('it', Sum((-1) ** k * k**3 * binomial(n, k), (k, 0, n)), 0)": "failed",
    "identity('it', Sum(k, (k, 1, n)), n * (n + 1) / 2)": "verified",
    "identity('it', Sum(k, (k, 3, 0)) + Product(k, (k, 3, 0)), 1)": "verified",
    "counts(Av('132', '231'), 1 + Sum(2**k, (k, 0, n - 2)))": "verified",
    "generating_function(Av('123', '21'), Sum(t**k, (k, 0, 2)))": "verified",
    "same_distribution(P, descents, P, ascents, up_to=5)": "verified",
    "distribution(Av('21'), descents, lambda n, k: int(k == 0))": "verified",
    "example('it', None, None)": "verified",
    "relation(Av('231'), sympy.Eq(t * k**2 + 1, k), 8)": "verified",
    "relation(Av('231'), sympy.Eq((n + 2) * A(n + 1), (4 * n + 2) * A(n)), 8)": "verified",
    "relation(Av('231'), sympy.Eq(A(n + 1), 2 * A(n)), 8)": "failed",
    "distribution(P, descents, [[1], [1, 1], [1, 4, 1]])": "verified",
    "distribution(P, descents, [[1], [1, 1], [1, 3, 1]])": "failed",
    "distribution(P, descents, [[1], [1, 1], [0, 1, 4, 1]])": "failed",
    "distribution(P, lambda p: p[0], [[0, 1], [0, 1, 1], [0, 2, 2, 2]])": "verified",
    "distribution(Av('12'), lambda p: 2 * p[0], lambda n, k: divmod(1, k == 2 * n)[0])": "verified",
    "distribution(Av('123'), lambda p: 2 * p[0] - 2, lambda n, k: divmod(1, k in (0, 2))[0], up_to=2)": "incomplete",
    "distribution(Av('132', '231'), descents, t / (1 - t * (1 + k)), up_to=5)": "verified",
    "distribution(Av('231'), descents, t / (1 - t * (1 + k)), up_to=5)": "failed",
    "generating_function(P, 1 / (1 - t), exponential=True)": "verified",
}


@pytest.fixture(scope="module")
def run(new_project):
    project = new_project()
    claims = [
        f'@claim("c{i}", "S.")\ndef test_{i}(check):\n    check.{call}\n' for i, call in enumerate(SLIPS | VERDICTS)
    ]
    meant = '@claim("meant", "S.", trivial=True)\ndef test_meant(check):\n    check.subset(P, Av("11"), up_to=4)\n'
    project.write("test_mine.py", "\n".join([HEADER, *claims, meant]))
    shown = project.run("--pam-report", "reports", "--tb=no").stdout
    entries = project.entries()
    return {call: entries[f"c{i}"] for i, call in enumerate(SLIPS | VERDICTS)} | {"meant": entries["meant"]}, shown


@pytest.mark.parametrize("call", SLIPS)
def test_a_slip_is_named(run, call):
    entry = run[0][call]
    assert entry.verdict == "incomplete"
    assert SLIPS[call] in entry.reason


@pytest.mark.parametrize("call", VERDICTS)
def test_sums_and_statistics_mean_what_they_say(run, call):
    assert run[0][call].verdict == VERDICTS[call]


def test_an_identity_with_a_symbolic_sum_is_not_exact(run):
    assert not run[0]["identity('it', Sum(k, (k, 1, n)), n * (n + 1) / 2)"].evidence.exact


def test_a_claim_may_say_that_a_check_cannot_fail_and_the_terminal_shows_its_reading(run):
    entries, shown = run
    assert entries["meant"].verdict == "verified"
    assert "read as: For every permutation w: w ∈ Av(11)" in shown
    assert "counting descents and ascents" in shown


def test_ask_refuses_a_slip_in_the_text_of_a_function():
    with pytest.raises(InputError, match="what follows `or` is always true"):
        ask.for_all(Permutations, lambda p: p[0] == 1 or 2)
    with pytest.raises(InputError, match="what follows `or` is always true"):
        ask.subset(Permutations, Permutations.where(lambda p: p[0] == 1 or 2))
