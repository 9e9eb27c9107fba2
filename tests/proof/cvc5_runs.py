"""Running cvc5, through its Python package."""

import cvc5


def answers(text, seconds=20):
    """What it answers to each (check-sat)."""
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("tlimit-per", str(int(1000 * seconds)))
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "export")
    found = []
    while not (command := parser.nextCommand()).isNull():
        found += command.invoke(solver, symbols).split()[:1]
    return found
