set_option linter.unusedVariables false
noncomputable section
open List Classical

/-- `s` is order isomorphic to `p`, equal letters included. -/
def SameOrder (p s : List Nat) : Prop :=
  p.length = s.length ∧ (p.zip s).Pairwise fun a b => (a.1 < b.1 ↔ a.2 < b.2) ∧ (b.1 < a.1 ↔ b.2 < a.2)

/-- Some subsequence of `w` is an occurrence of the pattern `p`. -/
def Contains (w p : List Nat) : Prop := ∃ s, s <+ w ∧ SameOrder p s

/-- The output, given the rest of the input and the stack from its top. It pushes unless that is forbidden. -/
def stack {α : Type} (forbidden : List α → Prop) : List α → List α → List α
  | [], held => held
  | x :: input, [] => stack forbidden input [x]
  | x :: input, top :: held =>
    if forbidden (x :: top :: held) then top :: stack forbidden (x :: input) held
    else stack forbidden input (x :: top :: held)
termination_by input held => 2 * input.length + held.length

/-- One pass through the stack that avoids the patterns when read from the top. -/
def pass (patterns : List (List Nat)) (w : List Nat) : List Nat :=
  stack (fun held => ∃ p ∈ patterns, Contains held p) w []

/-- That stack, and then the one that avoids 21, leave the word weakly increasing. -/
def Sortable (patterns : List (List Nat)) (w : List Nat) : Prop :=
  (pass [[2, 1]] (pass patterns w)).Pairwise (· ≤ ·)

def IsPermutation (w : List Nat) : Prop := w ~ range' 1 w.length

def IsCayley (w : List Nat) : Prop := ∀ x ∈ w, 1 ≤ x ∧ ∀ y, 1 ≤ y → y ≤ x → y ∈ w

/-- Each letter is 1, or is at most one more than an earlier letter. -/
def IsRGF (w : List Nat) : Prop := ∀ i : Fin w.length, w[i] = 1 ∨ 1 ≤ w[i] ∧ ∃ j, j < i ∧ w[i] ≤ w[j] + 1

def ascents : List Nat → Nat
  | a :: b :: rest => (if a < b then 1 else 0) + ascents (b :: rest)
  | _ => 0

/-- Append a letter up to the last one; or a larger one, and raise the letters from it up. -/
inductive IsModified : List Nat → Prop
  | one : IsModified [1]
  | weak {y b a} : IsModified (y ++ [b]) → 1 ≤ a → a ≤ b → IsModified (y ++ [b] ++ [a])
  | ascent {y b a} : IsModified (y ++ [b]) → b < a → a ≤ 2 + ascents (y ++ [b]) →
      IsModified ((y ++ [b]).map (fun x => if a ≤ x then x + 1 else x) ++ [a])

/-- A letter of `w` is named by its position. So `a < b` compares places, and `w[a] < w[b]` values. -/
abbrev Letter (w : List Nat) := Fin w.length

/-- The letters as they leave a stack that takes some of `source`, and then those that it does not take. -/
def leaving (w : List Nat) (patterns : List (List Nat)) (source : List (Letter w)) (takes : Letter w → Prop) :=
  stack (fun held => ∃ p ∈ patterns, Contains (held.map (w[·])) p) (source.filter (takes ·)) []
    ++ (finRange w.length).filter (¬takes ·)

def Before {n : Nat} (order : List (Fin n)) (a b : Fin n) : Prop := order.idxOf a < order.idxOf b
