"""The ways of counting. A new one is a subclass of `Method`, and an entry in one of these lists."""

from pam.counting.method import Method
from pam.counting.methods.alphabets import Alphabets
from pam.counting.methods.blocks import Blocks
from pam.counting.methods.equation import FromEquation
from pam.counting.methods.forests import Forests
from pam.counting.methods.merging import Merging
from pam.counting.methods.word_by_word import Filtering, Walking

#: The cheapest of these that applies is used. The one with the least overhead comes first.
QUICK_METHODS: list[type[Method]] = [Merging, Forests, Alphabets]
#: Failing those, the first of these.
WORD_BY_WORD: list[type[Method]] = [Walking, Filtering]
#: Second opinions, used only when asked for by name.
BY_NAME: list[type[Method]] = [Blocks]
#: Only an attempt shows whether a machine has an equation, so `Job` tries that method and keeps the others in reserve.
METHODS: list[type[Method]] = [*QUICK_METHODS, *WORD_BY_WORD, *BY_NAME, FromEquation]
