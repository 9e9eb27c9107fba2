section Modified

def TopsAreNew (w : List Nat) : Prop :=
  ∀ i (h : i + 1 < w.length), w[i] < w[i + 1] ↔ ∀ j (_ : j ≤ i), w[j] ≠ w[i + 1]

def raised (a x : Nat) : Nat := if a ≤ x then x + 1 else x

theorem raised_lt {a x y} : raised a x < raised a y ↔ x < y := by unfold raised; grind
theorem raised_eq {a x y} : raised a x = raised a y ↔ x = y := by unfold raised; grind

theorem ascents_raised (a w) : ascents (w.map (raised a)) = ascents w := by
  fun_induction ascents w with
  | case1 x y rest later => simpa [ascents, raised_lt] using later
  | case2 w short => match w with
    | [] | [_] => simp [ascents]
    | _ :: _ :: _ => exact (short _ _ _ rfl).elim

theorem ascents_append : ∀ y b a, ascents (y ++ [b] ++ [a]) = ascents (y ++ [b]) + if b < a then 1 else 0
  | [], _, _ | [_], _, _ => by simp [ascents]
  | x :: z :: y, b, a => by have := ascents_append (z :: y) b a; simp_all [ascents]; omega

theorem topsAreNew_raised (a w) : TopsAreNew (w.map (raised a)) ↔ TopsAreNew w := by
  simp [TopsAreNew, raised_lt, raised_eq]

theorem topsAreNew_append (y b a) :
    TopsAreNew (y ++ [b] ++ [a]) ↔ TopsAreNew (y ++ [b]) ∧ (b < a ↔ a ∉ y ++ [b]) := by
  have last : (y ++ [b])[y.length]? = some b := by simp
  have size : (y ++ [b]).length = y.length + 1 := by simp
  generalize y ++ [b] = u at *
  have isNew : a ∉ u ↔ ∀ j (_ : j ≤ y.length), u[j] ≠ a := by rw [mem_iff_getElem]; grind
  unfold TopsAreNew
  refine ⟨fun h => ⟨fun i hi => ?_, ?_⟩, fun ⟨old, new⟩ i hi => ?_⟩
  · have := h i (by grind); clear h isNew; grind
  · have := h y.length (by grind); clear h; rw [isNew]; grind
  · by_cases e : i = y.length
    · rw [isNew] at new; clear old isNew; grind
    · have := old i (by grind); clear old new isNew; grind

theorem mem_raised {a x : Nat} {w : List Nat} : x ∈ w.map (raised a) ↔ x < a ∧ x ∈ w ∨ a < x ∧ x - 1 ∈ w := by
  simp only [mem_map, raised]
  constructor
  · grind
  · rintro (h | h)
    · exact ⟨x, by grind⟩
    · exact ⟨x - 1, by grind⟩

/-- Its values are 1, …, 1 + asc. So a step appends any copy up to the last letter, or any new value above it. -/
theorem IsModified.values {w} (h : IsModified w) : (∀ x, x ∈ w ↔ 1 ≤ x ∧ x ≤ 1 + ascents w) ∧ TopsAreNew w := by
  induction h with
  | one => exact ⟨by simp [ascents]; omega, by simp [TopsAreNew]⟩
  | @weak y b a _ _ _ old =>
    have hb := (old.1 b).1 (by simp)
    have ha := (old.1 a).2 (by omega)
    refine ⟨fun x => ?_, (topsAreNew_append ..).2 ⟨old.2, by simp only [ha]; grind⟩⟩
    rw [ascents_append, mem_append, old.1]; grind
  | @ascent y b a _ lt _ old =>
    show (∀ x, x ∈ (y ++ [b]).map (raised a) ++ [a] ↔ 1 ≤ x ∧ x ≤ 1 + ascents ((y ++ [b]).map (raised a) ++ [a])) ∧
      TopsAreNew ((y ++ [b]).map (raised a) ++ [a])
    have e : (y ++ [b]).map (raised a) = y.map (raised a) ++ [b] := by simp [raised]; omega
    rw [e, ascents_append, topsAreNew_append, ← e, ascents_raised, topsAreNew_raised]
    refine ⟨fun x => ?_, old.2, by rw [mem_raised]; grind⟩
    rw [mem_append, mem_raised, old.1, old.1]; grind

theorem isModified_of_tops (n) : ∀ y a, y.length = n → IsCayley (y ++ [a]) → TopsAreNew (y ++ [a]) → IsModified (y ++ [a]) := by
  induction n with
  | zero =>
    intro y a e cayley _
    cases eq_nil_of_length_eq_zero e
    have ha := cayley a (by simp)
    cases (by simpa using ha.2 1 (by omega) ha.1 : 1 = a)
    exact .one
  | succ n shorter =>
    intro u a e cayley tops
    obtain ⟨y, b, rfl⟩ : ∃ y b, u = y ++ [b] := ⟨_, _, (dropLast_concat_getLast (by grind)).symm⟩
    obtain ⟨old, new⟩ := (topsAreNew_append ..).1 tops
    have size : y.length = n := by simpa using e
    have hb : b ∈ y ++ [b] := by simp
    have closed : ∀ x, x ∈ y ++ [b] ∨ x = a → 1 ≤ x ∧ ∀ z, 1 ≤ z → z ≤ x → z ∈ y ++ [b] ∨ z = a := by
      simpa only [IsCayley, mem_append (t := [a]), mem_singleton] using cayley
    by_cases lt : b < a
    · let lower := y.map fun x => if a < x then x - 1 else x
      have back : (lower ++ [b]).map (raised a) = y ++ [b] := by
        have : ∀ x ∈ y, raised a (if a < x then x - 1 else x) = x := by unfold raised; grind
        simp [lower, Function.comp_def, map_congr_left this, show raised a b = b by unfold raised; grind]
      have mem (x) : x ∈ lower ++ [b] ↔ raised a x ∈ y ++ [b] := by rw [← back, mem_map]; simp only [raised_eq]; grind
      have isCayley : IsCayley (lower ++ [b]) := fun x hx => by
        have h := closed _ (.inl ((mem x).1 hx)); have := (closed b (.inl hb)).1
        refine ⟨by unfold raised at h; grind, fun z _ _ => (mem z).2 ?_⟩
        exact (h.2 (raised a z) (by unfold raised; grind) (by unfold raised; grind)).resolve_right (by unfold raised; grind)
      have parent := shorter lower b (by simpa [lower]) isCayley (by rwa [← topsAreNew_raised a, back])
      have one := (closed b (.inl hb)).1
      have below := ((closed a (.inr rfl)).2 (a - 1) (by omega) (by omega)).resolve_right (by omega)
      have := (parent.values.1 (a - 1)).1 ((mem _).2 (by rwa [show raised a (a - 1) = a - 1 by unfold raised; grind]))
      exact back ▸ parent.ascent lt (by omega)
    · have copy : a ∈ y ++ [b] := byContradiction fun h => lt (new.2 h)
      have isCayley : IsCayley (y ++ [b]) := fun x hx =>
        ⟨(closed x (.inl hx)).1, fun z p q => ((closed x (.inl hx)).2 z p q).elim id (· ▸ copy)⟩
      exact (shorter y b size isCayley old).weak (closed a (.inr rfl)).1 (by omega)

def IsRepeat (w : List Nat) (y : Letter w) : Prop := ∃ z, z < y ∧ ¬w[y] < w[z] ∧ ¬w[z] < w[y]
def IsTop (w : List Nat) (y : Letter w) : Prop := ∃ x, w[x] < w[y] ∧ x < y ∧ ¬∃ z, x < z ∧ z < y

theorem topsAreNew_iff (w) : TopsAreNew w ↔
    (¬∃ y, IsRepeat w y ∧ IsTop w y) ∧ ¬∃ x y, x < y ∧ ¬IsRepeat w y ∧ ¬IsTop w y := by
  have top (i) (h : i + 1 < w.length) : IsTop w ⟨i + 1, h⟩ ↔ w[i] < w[i + 1] := by
    refine ⟨fun ⟨x, lt, before, next⟩ => ?_, fun lt => ⟨⟨i, by omega⟩, lt, by simp, by grind⟩⟩
    have : ¬x.1 < i := fun k => next ⟨⟨i, by omega⟩, k, by simp⟩
    grind
  have new (i) (h : i + 1 < w.length) : ¬IsRepeat w ⟨i + 1, h⟩ ↔ ∀ j (_ : j ≤ i), w[j] ≠ w[i + 1] :=
    ⟨fun none j _ e => none ⟨⟨j, by omega⟩, by grind⟩, fun none ⟨z, _⟩ => none z (by grind) (by grind)⟩
  refine ⟨fun h => ?_, fun ⟨one, other⟩ i hi => ?_⟩
  · have both (x y : Letter w) (lt : x < y) : IsTop w y ↔ ¬IsRepeat w y := by
      obtain ⟨_ | i, hi⟩ := y
      · grind
      · rw [top, new]; exact h i hi
    exact ⟨fun ⟨y, ⟨z, lt, e⟩, t⟩ => (both z y lt).1 t ⟨z, lt, e⟩, fun ⟨x, y, lt, r, t⟩ => t ((both x y lt).2 r)⟩
  · rw [← top i hi, ← new i hi]
    exact ⟨fun t r => one ⟨_, r, t⟩, fun r => byContradiction fun t => other ⟨⟨i, by omega⟩, _, by simp, r, t⟩⟩

/-- pam's description of the family. -/
theorem modified_iff (w) (nonempty : w ≠ []) : IsModified w ↔
    IsCayley w ∧ (¬∃ y, IsRepeat w y ∧ IsTop w y) ∧ ¬∃ x y, x < y ∧ ¬IsRepeat w y ∧ ¬IsTop w y := by
  rw [← topsAreNew_iff]
  refine ⟨fun h => ⟨by have := h.values.1; unfold IsCayley; grind, h.values.2⟩, ?_⟩
  rw [← dropLast_concat_getLast nonempty]
  exact fun h => isModified_of_tops _ _ _ rfl h.1 h.2

end Modified
