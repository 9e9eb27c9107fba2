section Runs

theorem stack_perm {α : Type} (bad : List α → Prop) (input held) : stack bad input held ~ held ++ input := by
  fun_induction stack bad input held with
  | case1 => simp
  | case2 _ _ rest => simpa using rest
  | case3 _ _ _ _ _ rest => simpa using rest
  | case4 _ _ top held _ rest => exact rest.trans (perm_middle (l₁ := top :: held)).symm

theorem held_sublist {α : Type} (bad : List α → Prop) (input held) : held <+ stack bad input held := by
  fun_induction stack bad input held <;> grind

theorem stack_map {α β : Type} (f : α → β) (bad : List β → Prop) (input held) :
    (stack (fun l => bad (l.map f)) input held).map f = stack bad (input.map f) (held.map f) := by
  fun_induction stack (fun l => bad (l.map f)) input held <;> simp_all [stack]

/-- The state of the run as a letter is popped. The stack was legal, and the next letter could not go on it. -/
theorem popped {α : Type} {bad : List α → Prop} (one : ∀ x, ¬bad [x]) (grows : ∀ x l, bad l → bad (x :: l))
    (input held) (legal : ¬bad held) (s) (mem : s ∈ held ++ input) :
    ∃ earlier rest under, stack bad input held = earlier ++ s :: stack bad rest under ∧
      (s :: under).reverse ++ rest <+ held.reverse ++ input ∧ ¬bad (s :: under) ∧
      ∀ p ∈ rest.head?, bad (p :: s :: under) := by
  fun_induction stack bad input held with
  | case1 held =>
    obtain ⟨above, under, rfl⟩ := append_of_mem (by simpa using mem : s ∈ held)
    refine ⟨above, [], under, by simp [stack], by simp, fun h => legal ?_, by simp⟩
    clear legal mem
    induction above with
    | nil => exact h
    | cons x above rest => exact grows _ _ rest
  | case2 x input later => simpa using later (one x) (by simpa using mem)
  | case3 x input top held forbidden later =>
    by_cases e : s = top
    · exact ⟨[], x :: input, held, by simp [e], by simp [e], e ▸ legal, by simpa [e] using forbidden⟩
    · obtain ⟨earlier, rest, under, eq, sub, facts⟩ := later (fun h => legal (grows _ _ h)) (by grind)
      exact ⟨top :: earlier, rest, under, by simp [eq], sub.trans (by simp), facts⟩
  | case4 x input top held allowed later => simpa using later allowed (by grind)

variable {n : Nat}

def AnyOf : List (List Nat) → (List Nat → Prop) → Prop
  | [], _ => False
  | p :: others, P => P p ∨ AnyOf others P

theorem anyOf_iff (patterns P) : AnyOf patterns P ↔ ∃ p ∈ patterns, P p := by
  induction patterns <;> simp [AnyOf, *]

section
variable (v : Fin n → Nat) (patterns : List (List Nat)) (has : Fin n → Prop) (B O : Fin n → Fin n → Prop)

/-- `B` is the order in which letters enter, and `O` that in which they leave. -/
def Apart (x y : Fin n) : Prop := has x ∧ has y ∧ B x y ∧ O x y

def Stacked : List (Fin n) → Prop := Chain has fun a b => B b a ∧ O a b

/-- `p` enters directly after `s` leaves. -/
def Valley (s p : Fin n) : Prop :=
  Apart has B O s p ∧ (∀ z, Apart has B O s z → B z p → False) ∧ ∀ z, Apart has B O z p → O s z → False

/-- pam's axioms. -/
structure IsRun : Prop where
  stack : ∀ a b c, has a ∧ has b ∧ has c ∧ B a b ∧ B b c ∧ O c a ∧ O a b → False
  legal : ∀ p ∈ patterns, ∀ xs, Stacked has B O xs → SameOrder p (xs.map v) → False
  next : ∀ x y, Apart has B O x y → ∃ s p, (¬B x s ∧ ¬O s x ∧ B x p) ∧
    (∀ z, Apart has B O x z → B z p → False) ∧ Valley has B O s p
  last : ∀ x y, Apart has B O x y → ∃ s p, (¬B y p ∧ ¬O p y ∧ O s y) ∧
    (∀ z, Apart has B O z y → O s z → False) ∧ Valley has B O s p
  trigger : ∀ s p, Valley has B O s p → AnyOf patterns fun σ => Some (σ.length - 2) fun under =>
    SameOrder σ ((p :: s :: under).map v) ∧ Stacked has B O (s :: under) ∧ Stacked has B O (p :: under)
end

/-- The same state, in terms of the times `i` of entering and `o` of leaving. -/
def Moment (bad : List (Fin n) → Prop) (has : Fin n → Prop) (i o : Fin n → Nat) (s : Fin n) : Prop :=
  ∃ under, (∀ z, z ∈ under ↔ has z ∧ i z < i s ∧ o s < o z) ∧
    (s :: under).Pairwise (fun a b => Lt i b a ∧ Lt o a b) ∧ ¬bad (s :: under) ∧
    ∀ y, has y → i s < i y → o s < o y → ∃ p, has p ∧ i s < i p ∧ o s < o p ∧ i p ≤ i y ∧ bad (p :: s :: under)

theorem moment {bad : List (Fin n) → Prop} (one : ∀ x, ¬bad [x]) (grows : ∀ x l, bad l → bad (x :: l))
    {i o : Fin n → Nat} {input} (entering : input.Pairwise (Lt i)) (leaving : (stack bad input []).Pairwise (Lt o))
    (s) (mem : s ∈ input) : Moment bad (· ∈ input) i o s := by
  obtain ⟨earlier, rest, under, eq, sub, legal, forced⟩ :=
    popped one grows input [] (fun h => one s (grows _ _ h)) s (by simpa using mem)
  have all : ∀ z, z ∈ input ↔ z ∈ earlier ∨ z = s ∨ z ∈ under ∨ z ∈ rest := fun z => by
    simpa [eq, (stack_perm bad rest under).mem_iff] using ((stack_perm bad input []).mem_iff (a := z)).symm
  have ins := entering.sublist (by simpa using sub : under.reverse ++ s :: rest <+ input)
  rw [eq] at leaving
  simp only [pairwise_append, pairwise_cons, pairwise_reverse, mem_reverse, mem_cons, mem_append,
    (stack_perm bad rest under).mem_iff] at ins leaving
  have sooner : ∀ z ∈ earlier, o z < o s := fun z h => leaving.2.2 z h s (.inl rfl)
  have below : ∀ z ∈ under, i z < i s ∧ o s < o z := fun z h => ⟨ins.2.2 z h s (.inl rfl), leaving.2.1.1 z (.inl h)⟩
  have waiting : ∀ z ∈ rest, i s < i z ∧ o s < o z := fun z h => ⟨ins.2.1.1 z h, leaving.2.1.1 z (.inr h)⟩
  refine ⟨under, fun z => ?_, pairwise_cons.2 ⟨below, ins.1.and (leaving.2.1.2.sublist (held_sublist ..))⟩, legal, ?_⟩
  · have := all z; have := sooner z; have := below z; have := waiting z
    clear ins leaving all sooner below waiting
    grind
  · intro y hy _ _
    have : y ∈ rest := by have := all y; have := sooner y; have := below y; clear ins leaving; grind
    obtain _ | ⟨p, later⟩ := rest
    · simp at this
    have hp := waiting p (by simp)
    have first := (pairwise_cons.1 ins.2.1.2).1 y
    exact ⟨p, by simp [all], hp.1, hp.2, by unfold Lt at first; clear ins leaving all; grind, forced p (by simp)⟩

theorem isRun_of_moments {v patterns has} {i o : Fin n → Nat} (di : Distinct i) (dO : Distinct o)
    (long : ∀ p ∈ patterns, 2 ≤ p.length)
    (moments : ∀ s, has s → Moment (fun l => ∃ p ∈ patterns, Contains (l.map v) p) has i o s) :
    IsRun v patterns has (Lt i) (Lt o) := by
  have stacked (xs) : Stacked has (Lt i) (Lt o) xs ↔ _ := chain_iff (by unfold Lt; omega) xs
  have held {s xs under} (mem : ∀ z, z ∈ under ↔ has z ∧ i z < i s ∧ o s < o z)
      (sorted : (s :: under).Pairwise fun a b => Lt i b a ∧ Lt o a b) (h : Stacked has (Lt i) (Lt o) (s :: xs)) :
      xs <+ under := by
    obtain ⟨all, chain⟩ := (stacked _).1 h
    rw [pairwise_cons] at sorted chain
    exact sublist_of_sorted (key := o) (sorted.2.imp (·.2)) (chain.2.imp (·.2))
      fun z hz => (mem z).2 ⟨all z (by simp [hz]), chain.1 z hz⟩
  have isStack (a b c) : has a ∧ has b ∧ has c ∧ i a < i b ∧ i b < i c ∧ o c < o a ∧ o a < o b → False := by
    intro h
    obtain ⟨under, mem, sorted, _⟩ := moments c h.2.2.1
    have rising := (pairwise_cons.1 sorted).2
    have sub : [a, b] <+ under := sublist_of_sorted (key := o) (rising.imp (·.2)) (by simp; omega) (by grind)
    have := rising.sublist sub
    simp [Lt] at this; omega
  have legal : ∀ p ∈ patterns, ∀ xs, Stacked has (Lt i) (Lt o) xs → SameOrder p (xs.map v) → False := by
    rintro p hp (_ | ⟨s, xs⟩) h same
    · have := long p hp; have := same.1; grind
    obtain ⟨under, mem, sorted, legal, _⟩ := moments s (((stacked _).1 h).1 s (by simp))
    exact legal ⟨p, hp, (contains_map ..).2 ⟨_, (held mem sorted h).cons_cons s, same⟩⟩
  refine ⟨isStack, legal, fun x y apart => ?_, fun x y apart => ?_, ?_⟩
  · obtain ⟨p, hp, first⟩ := exists_least i (Apart has (Lt i) (Lt o) x) y apart
    obtain ⟨s, hs, last⟩ := exists_greatest o id (Apart has (Lt i) (Lt o) · p) x hp
    have := last x; have := first s; have := dO x s
    clear moments stacked held legal
    refine ⟨s, p, ?_, fun z => ?_, hs, fun z => ?_, fun z => ?_⟩
    all_goals try (have := first z; have := last z; have := isStack s z x; have := dO z x; have := di z x)
    all_goals clear first last isStack; simp only [Apart, Lt, id] at *; grind
  · obtain ⟨s, hs, last⟩ := exists_greatest o id (Apart has (Lt i) (Lt o) · y) x apart
    obtain ⟨p, hp, first⟩ := exists_least i (Apart has (Lt i) (Lt o) s) y hs
    have := last p; have := first y; have := di p y
    clear moments stacked held legal
    refine ⟨s, p, ?_, fun z => ?_, hp, fun z => ?_, fun z => ?_⟩
    all_goals try (have := first z; have := last z; have := isStack z p y; have := dO z y; have := di z y)
    all_goals clear first last isStack; simp only [Apart, Lt, id] at *; grind
  · rintro s p ⟨⟨hs, hp, sp, so⟩, noPush, noPop⟩
    obtain ⟨under, mem, sorted, allowed, forced⟩ := moments s hs
    obtain ⟨q, hq, sq, qo, qp, σ, hσ, occurs⟩ := forced p hp sp so
    cases di q p (by have := noPush q ⟨hs, hq, sq, qo⟩; unfold Lt at this; grind)
    have beneath : ∀ z ∈ under, Lt i z p ∧ Lt o p z := fun z hz => by
      have := (mem z).1 hz; have := noPop z; have := dO p z
      clear moments stacked held legal isStack mem noPush noPop forced
      simp only [Apart, Lt] at *; grind
    have onTop {ys} (sub : ys <+ under) : Stacked has (Lt i) (Lt o) (p :: ys) :=
      (stacked _).2 ⟨by simpa using ⟨hp, fun z hz => ((mem z).1 (sub.subset hz)).1⟩,
        pairwise_cons.2 ⟨fun z hz => beneath z (sub.subset hz), (pairwise_cons.1 sorted).2.sublist sub⟩⟩
    obtain ⟨xs, sub, same⟩ := (contains_map ..).1 occurs
    rcases sublist_cons_iff.1 sub with old | ⟨ys, rfl, others⟩
    · exact absurd ⟨σ, hσ, (contains_map ..).2 ⟨xs, old, same⟩⟩ allowed
    clear sub
    rcases sublist_cons_iff.1 others with sub | ⟨zs, rfl, sub⟩
    · exact (legal σ hσ _ (onTop sub) same).elim
    refine (anyOf_iff ..).2 ⟨σ, hσ, (some_iff ..).2 ⟨zs, by simp [same.1], same, (stacked _).2 ?_, onTop sub⟩⟩
    exact ⟨by simpa using ⟨hs, fun z hz => ((mem z).1 (sub.subset hz)).1⟩, sorted.sublist (sub.cons_cons s)⟩

section
variable {w : List Nat} {source : List (Letter w)} {B} (h : Lists source B) (patterns : List (List Nat))
include h

theorem Lists.leaving (takes) : Lists (leaving w patterns source takes) (Lt (rank (leaving w patterns source takes))) := by
  refine ⟨fun a => ?_, rank_sorted ?_, fun _ _ => Lt.asymm⟩
  · simp [_root_.leaving, (stack_perm ..).mem_iff, h.all, Classical.em]
  · simp only [_root_.leaving, nodup_append, (stack_perm ..).nodup_iff, (stack_perm ..).mem_iff, nil_append]
    exact ⟨h.nodup.filter _, lists_input.nodup.filter _, by grind⟩

theorem Lists.isRun (takes) (long : ∀ p ∈ patterns, 2 ≤ p.length) :
    IsRun (value w) patterns takes B (Lt (rank (_root_.leaving w patterns source takes))) := by
  have out := h.leaving patterns takes
  rw [h.eq_rank]
  refine isRun_of_moments h.distinct out.distinct long fun s hs => ?_
  have taken : takes = (· ∈ source.filter (takes ·)) := by funext a; simp [h.all]
  conv => arg 2; rw [taken]
  refine moment ?_ ?_ ((rank_sorted h.nodup).filter _) (pairwise_append.1 out.sorted).1 s (by simp [h.all, hs])
  · rintro x ⟨p, hp, xs, sub, same, _⟩
    have := long p hp; have := sub.length_le; grind
  · exact fun x l ⟨p, hp, xs, sub, same⟩ => ⟨p, hp, xs, sub.cons _, same⟩

omit h in
theorem pass_eq : pass patterns (source.map (value w)) = (leaving w patterns source fun _ => True).map (value w) := by
  have := stack_map (value w) (fun held => ∃ p ∈ patterns, Contains held p) source []
  simp only [leaving, decide_true, filter_eq_self.2 fun _ _ => rfl]
  simp only [not_true_eq_false, decide_false, filter_eq_nil_iff.2 fun _ _ => Bool.false_ne_true, append_nil]
  exact this.symm

/-- Knuth's theorem. -/
theorem Lists.knuth : (pass [[2, 1]] (source.map (value w))).Pairwise (· ≤ ·) ↔
    ¬∃ b c a, B b c ∧ B c a ∧ Lt (value w) a b ∧ Lt (value w) b c := by
  have out := h.leaving [[2, 1]] fun _ => True
  have run := h.isRun [[2, 1]] (fun _ => True) (by simp)
  rw [pass_eq, pairwise_map]
  generalize _root_.leaving w [[2, 1]] source (fun _ => True) = output at *
  have di := h.distinct; have dO := out.distinct
  rw [h.eq_rank] at run ⊢
  have legal (a b) : rank source b < rank source a → rank output a < rank output b → value w a ≤ value w b :=
    fun i o => Nat.le_of_not_lt fun lt =>
      run.legal [2, 1] (by simp) [a, b] ⟨trivial, ⟨i, o⟩, trivial⟩ (by simp [SameOrder]; omega)
  constructor
  · rintro sorted ⟨b, c, a, bc, ca, ab, up⟩
    have inOrder (x y) (lt : rank output x < rank output y) : value w x ≤ value w y := by
      simpa using sorted.sublist (sublist_of_sorted (part := [x, y]) out.sorted (by simpa) fun z _ => out.all z)
    have := legal c b; have := inOrder b a; have := inOrder c a; have := inOrder c b
    have := run.stack b c a; have := dO a b; have := dO b c
    clear legal inOrder sorted di dO
    unfold Lt at *; grind
  · refine fun avoids => out.sorted.imp fun {x y} lt => Nat.le_of_not_lt fun falls => ?_
    have enters : rank source x < rank source y := by have := legal x y; have := di x y; unfold Lt at lt; grind
    obtain ⟨s, p, ⟨sx, xs, xp⟩, next, valley⟩ := run.next x y ⟨trivial, trivial, enters, lt⟩
    obtain ⟨same, _⟩ | never := run.trigger s p valley
    · simp [SameOrder] at same
      have py := next y ⟨trivial, trivial, enters, lt⟩
      have := legal x s; have := di x s; have := dO x s; have := di p y
      refine avoids ⟨x, p, y, ?_⟩
      clear legal next avoids di dO
      unfold Lt at *; grind
    · exact never
end

theorem not_sortable_iff (w patterns) (r) (e : r = rank (leaving w patterns (finRange w.length) fun _ => True)) :
    ¬Sortable patterns w ↔ ∃ b c a, Lt r b c ∧ Lt r c a ∧ Lt (value w) a b ∧ Lt (value w) b c := by
  have knuth := (lists_input.leaving (w := w) patterns fun _ => True).knuth
  rw [← pass_eq, letters_spell] at knuth
  rw [e, Sortable, knuth, not_not]

end Runs
