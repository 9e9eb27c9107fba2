"""Appendix D: the thesis's programs, run beside the reference machine."""

from pam import Machine, Permutations, Word, claim, contains, correction, erratum


def stacksort(pi):
    """Listing D.1. The top of a stack is the end of its list."""
    stack, output, i = [], [], 0
    while i < len(pi):
        if not stack or pi[i] < stack[-1]:
            stack.append(pi[i])
            i += 1
        else:
            output.append(stack.pop())
    while stack:
        output.append(stack.pop())
    return Word(output)


@claim(
    "listing-D.1",
    "On every permutation, the program as printed gives the output of the 21-stack.",
    slip="The listing does not set i. It is started at 1, as in Listing D.2.",
)
def test_stacksort(check):
    check.same_value(Permutations, stacksort, Machine("21").stack)


def sigma_machine(pi, joined, avoids_sigma, has_else, last_loops):
    """Listing D.2. The σ-stack is a tuple from the top down. `joined` gives its pattern with one more entry."""
    first, second, output, i, n, pi = (), [], [], 0, len(pi), list(pi)
    while i < n:
        executes_o = not has_else
        if avoids_sigma(joined(first, pi[i])):
            first = (pi[i], *first)
            i += 1
        elif not second or first[0] < second[-1]:
            second.append(first[0])
            first = first[1:]
        else:
            executes_o = True
        if executes_o:
            if not second:
                return "a pop from an empty stack"
            output.append(second.pop())
    return (*output, *last_loops(first, tuple(second)))


def last_two_loops(first, second):
    """The rest of the listing, which empties both stacks. It does not look at σ."""
    second, output = list(second), []
    while first:
        if not second or first[0] < second[-1]:
            second.append(first[0])
            first = first[1:]
        else:
            output.append(second.pop())
    while second:
        output.append(second.pop())
    return tuple(output)


def check_listing(check, has_else, content):
    """`content` joins the σ-stack and the next entry."""
    second_stack = check.cached(Machine("21").stack)
    as_word = check.cached(Word)
    last_loops = check.cached(last_two_loops)
    joined = check.cached(lambda stack, x: Word(content(stack, x)).standardize())
    for sigma in check.patterns(Permutations):
        machine = Machine(sigma)
        avoids_sigma = check.cached(lambda word: not contains(word, sigma))

        def printed(p):
            output = sigma_machine(p, joined, avoids_sigma, has_else, last_loops)
            return output if isinstance(output, str) else as_word(output)

        check.same_value(Permutations, lambda p: second_stack(machine.stack(p)), printed, what="the σ-machine's output")


@claim(
    "listing-D.2",
    "On every permutation, the program as printed gives the output of the σ-machine.",
    note="The test for a push is read as the definition of a σ-stack has it: πᵢ is put on top of the stack, and the "
    "content is read from the top down.",
)
@erratum(
    "misprint",
    "The first loop lacks an Else before O, so it pops the second stack at every turn, even when that is empty.",
    sigma="12",
    word="1",
)
def test_as_printed(check):
    check_listing(check, False, lambda stack, x: (x, *stack))


@correction("listing-D.2", "With Else before O in the first loop, the program gives the output of the σ-machine.")
def test_corrected(check):
    check_listing(check, True, lambda stack, x: (x, *stack))
    remark = (
        "The test for a push writes πᵢ after the stack. With the Else restored, joining πᵢ to the end of the content, "
        "read from the top down, would give another machine."
    )
    with check.refuted(remark, sigma="12", word="213"):
        check_listing(check, True, lambda stack, x: (*stack, x))
