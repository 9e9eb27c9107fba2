section Orders
variable {n : Nat} {a b c : Fin n} {r : Fin n → Nat}

def Lt (r : Fin n → Nat) (a b : Fin n) : Prop := r a < r b
def position (a : Fin n) : Nat := a
def value (w : List Nat) (a : Letter w) : Nat := w[a]
def rank (order : List (Fin n)) (a : Fin n) : Nat := order.idxOf a
def Distinct (r : Fin n → Nat) : Prop := ∀ a b, r a = r b → a = b

theorem Lt.irrefl : ¬Lt r a a := Nat.lt_irrefl _
theorem Lt.asymm (h : Lt r a b) (k : Lt r b a) : False := Nat.lt_asymm h k
theorem Lt.split (h : Lt r a c) (k : ¬Lt r a b) (l : ¬Lt r b c) : False := by unfold Lt at *; omega
theorem Lt.differ {s : Fin n → Nat} (d : Distinct s) (h : Lt r a b) (k : ¬Lt s a b) (l : ¬Lt s b a) : False := by
  unfold Lt at *
  cases d a b (by omega)
  omega

theorem not_both {p q : Prop} (h : ¬(p ∧ q)) : ¬p ∨ ¬q := Classical.not_and_iff_not_or_not.1 h

theorem position_distinct : Distinct (position (n := n)) := fun _ _ => Fin.ext

theorem value_distinct {w} (h : IsPermutation w) : Distinct (value w) := by
  have nodup : w.Nodup := h.nodup_iff.2 (nodup_range' ..)
  intro a b e
  have := congrArg w.idxOf e
  simp only [value, Fin.getElem_fin, nodup.idxOf_getElem] at this
  exact Fin.ext this

/-! The best of finitely many witnesses. -/

theorem exists_least {α : Type} (key : α → Nat) (P : α → Prop) (x : α) (h : P x) : ∃ m, P m ∧ ∀ y, P y → key m ≤ key y := by
  induction e : key x using Nat.strongRecOn generalizing x with
  | _ k smaller =>
    by_cases better : ∃ y, P y ∧ key y < k
    · obtain ⟨y, hy, lt⟩ := better
      exact smaller _ lt y hy rfl
    · exact ⟨x, h, by grind⟩

theorem exists_bound (r : Fin n → Nat) : ∃ N, ∀ a, r a ≤ N := by
  suffices ∀ l : List (Fin n), ∃ N, ∀ a ∈ l, r a ≤ N by simpa using this (finRange n)
  intro l
  induction l with
  | nil => simp
  | cons x l rest => obtain ⟨N, h⟩ := rest; exact ⟨N + r x, by grind⟩

theorem exists_greatest {α : Type} (r : Fin n → Nat) (f : α → Fin n) (P : α → Prop) (x : α) (h : P x) :
    ∃ m, P m ∧ ∀ y, P y → r (f y) ≤ r (f m) := by
  obtain ⟨N, bound⟩ := exists_bound r
  obtain ⟨m, hm, least⟩ := exists_least (fun y => N - r (f y)) P x h
  exact ⟨m, hm, fun y hy => by have := least y hy; have := bound (f y); have := bound (f m); omega⟩

/-- No witness that ties with `m` on the earlier tiebreaks beats it on the next. -/
def Best {α : Type} : List ((α → Fin n) × (Fin n → Nat) × Bool) → (α → Prop) → α → Prop
  | [], _, _ => True
  | (f, r, isFirst) :: later, P, m =>
    (∀ y, P y → ¬(if isFirst then Lt r (f y) (f m) else Lt r (f m) (f y))) ∧
      Best later (fun y => P y ∧ ¬Lt r (f y) (f m) ∧ ¬Lt r (f m) (f y)) m

theorem exists_best {α : Type} (tiebreaks : List ((α → Fin n) × (Fin n → Nat) × Bool)) (P : α → Prop) (x : α) (h : P x) :
    ∃ m, P m ∧ Best tiebreaks P m := by
  induction tiebreaks generalizing P x with
  | nil => exact ⟨x, h, trivial⟩
  | cons first later rest =>
    obtain ⟨f, r, isFirst⟩ := first
    have : ∃ m, P m ∧ ∀ y, P y → if isFirst then r (f m) ≤ r (f y) else r (f y) ≤ r (f m) := by
      cases isFirst
      · exact exists_greatest r f P x h
      · exact exists_least (fun y => r (f y)) P x h
    obtain ⟨one, hone, best⟩ := this
    obtain ⟨m, ⟨hm, tied⟩, others⟩ := rest (fun y => P y ∧ r (f y) = r (f one)) one ⟨hone, rfl⟩
    have same : (fun y => P y ∧ ¬Lt r (f y) (f m) ∧ ¬Lt r (f m) (f y)) = fun y => P y ∧ r (f y) = r (f one) := by
      funext y; unfold Lt; grind
    exact ⟨m, hm, fun y hy => by have := best y hy; unfold Lt; grind, same ▸ others⟩

/-! Lists of all the letters. -/

/-- The list has each letter once, and `B` says which of two comes first. -/
structure Lists (order : List (Fin n)) (B : Fin n → Fin n → Prop) : Prop where
  all : ∀ a, a ∈ order
  sorted : order.Pairwise B
  asymm : ∀ a b, B a b → ¬B b a

theorem rank_sorted {order : List (Fin n)} (h : order.Nodup) : order.Pairwise (Lt (rank order)) := by
  rw [pairwise_iff_getElem]
  intro i j _ _ lt
  simpa [Lt, rank, h.idxOf_getElem] using lt

theorem lists_input : Lists (finRange n) (Lt position) :=
  ⟨mem_finRange, by simp [pairwise_iff_getElem, Lt, position], fun _ _ => Lt.asymm⟩

namespace Lists
variable {order : List (Fin n)} {B : Fin n → Fin n → Prop} (h : Lists order B)
include h

theorem reverse : Lists order.reverse (fun a b => B b a) :=
  ⟨by simp [h.all], pairwise_reverse.2 h.sorted, fun a b => h.asymm b a⟩

theorem nodup : order.Nodup := h.sorted.imp fun {a b} ab (e : a = b) => by subst e; exact h.asymm a a ab ab

theorem distinct : Distinct (rank order) := fun a b e => by
  have ha := getElem_idxOf (idxOf_lt_length_of_mem (h.all a))
  have hb := getElem_idxOf (idxOf_lt_length_of_mem (h.all b))
  unfold rank at e
  grind

theorem eq_rank : B = Lt (rank order) := by
  have forwards : ∀ a b, Lt (rank order) a b → B a b := fun a b lt => by
    have := pairwise_iff_getElem.1 h.sorted _ _ (idxOf_lt_length_of_mem (h.all a)) (idxOf_lt_length_of_mem (h.all b)) lt
    simpa [getElem_idxOf] using this
  funext a b
  have := forwards a b; have := forwards b a; have := h.distinct a b; have := h.asymm a b
  unfold Lt at *
  grind

end Lists

theorem sublist_of_sorted {α : Type} {key : α → Nat} : ∀ {whole part : List α}, whole.Pairwise (fun a b => key a < key b) →
    part.Pairwise (fun a b => key a < key b) → (∀ a ∈ part, a ∈ whole) → part <+ whole
  | _, [], _, _, _ => nil_sublist _
  | [], a :: _, _, _, h => by simpa using h a
  | x :: whole, a :: part, hw, hp, h => by
    have hw' := pairwise_cons.1 hw
    have hp' := pairwise_cons.1 hp
    by_cases e : a = x
    · exact e ▸ (sublist_of_sorted hw'.2 hp'.2 (by grind)).cons_cons a
    · exact (sublist_of_sorted hw'.2 hp (by grind)).cons x

/-- `k` things, one after another. -/
def Some {α : Type} : Nat → (List α → Prop) → Prop
  | 0, P => P []
  | k + 1, P => ∃ x, Some k fun rest => P (x :: rest)

theorem some_iff {α : Type} (k) (P : List α → Prop) : Some k P ↔ ∃ xs, xs.length = k ∧ P xs := by
  induction k generalizing P with
  | zero => simp [Some]
  | succ k shorter =>
    simp only [Some, shorter]
    exact ⟨fun ⟨x, xs, e, h⟩ => ⟨x :: xs, by simp [e], h⟩, fun ⟨x :: xs, e, h⟩ => ⟨x, xs, by simpa using e, h⟩⟩

/-- Each letter is in the word, and stands in the relation to the next. -/
def Chain {α : Type} (has : α → Prop) (R : α → α → Prop) : List α → Prop
  | [] => True
  | [a] => has a
  | a :: b :: rest => has a ∧ R a b ∧ Chain has R (b :: rest)

theorem chain_iff {α : Type} {has : α → Prop} {R : α → α → Prop} (trans : ∀ a b c, R a b → R b c → R a c) (xs) :
    Chain has R xs ↔ (∀ x ∈ xs, has x) ∧ xs.Pairwise R := by
  fun_induction Chain has R xs <;> grind [pairwise_cons, Pairwise.nil]

theorem contains_map {α : Type} (v : α → Nat) (l p) : Contains (l.map v) p ↔ ∃ xs, xs <+ l ∧ SameOrder p (xs.map v) := by
  simp only [Contains, sublist_map_iff]
  grind

theorem Lists.contains_iff {order : List (Fin n)} {B} (h : Lists order B) (v : Fin n → Nat) (p : List Nat) :
    Contains (order.map v) p ↔ Some p.length fun xs => Chain (fun _ => True) B xs ∧ SameOrder p (xs.map v) := by
  have sorted := rank_sorted h.nodup
  simp only [contains_map, some_iff, h.eq_rank, chain_iff (R := Lt (rank order)) fun _ _ _ => Nat.lt_trans]
  constructor
  · exact fun ⟨xs, sub, same⟩ => ⟨xs, by simpa using same.1.symm, ⟨by simp, sorted.sublist sub⟩, same⟩
  · exact fun ⟨xs, _, ⟨_, rising⟩, same⟩ => ⟨xs, sublist_of_sorted sorted rising fun a _ => h.all a, same⟩

theorem letters_spell (w : List Nat) : (finRange w.length).map (value w) = w := by
  apply ext_getElem <;> simp [value]

theorem contains_iff (w p : List Nat) :
    Contains w p ↔ Some p.length fun xs => Chain (fun _ => True) (Lt position) xs ∧ SameOrder p (xs.map (value w)) := by
  rw [← lists_input.contains_iff, letters_spell]

theorem rgf_described {w} (h : IsRGF w) :
    ¬∃ x y : Letter w, w[y] < w[x] ∧ ¬∃ z, z < x ∧ ¬w[y] < w[z] ∧ ¬w[z] < w[y] := by
  rintro ⟨x, y, lt, none⟩
  obtain ⟨z, reaches, first⟩ := exists_least position (fun z : Letter w => w[y] ≤ w[z]) y (Nat.le_refl _)
  have hx := first x; have hz := h z; have hy := h y
  have equal : w[z] = w[y] := by
    rcases hz with one | ⟨_, j, earlier, near⟩
    · omega
    · have := first j; unfold position at this; omega
  exact none ⟨z, by unfold position at hx; grind, by omega, by omega⟩

end Orders
