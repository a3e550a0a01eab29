import Parikh.CyclicParents
/-!
The induction over templates, for a cyclic morphism and an exponent 1 + `part` / `whole` below 2.

It runs over all rotations of the word at once, so only templates whose first letter is 0 need their
parents. An excess of −`whole` or less never rises above that, and so needs no state.
-/
noncomputable section
namespace Parikh

structure CyclicState where
  /-- Which of x y, x and y are empty. -/
  noPeriod : Bool
  noBlock : Bool
  noGap : Bool
  /-- An upper bound on the excess. -/
  bound : Int
  deriving DecidableEq

structure CyclicTemplate where
  states : List CyclicState
  /-- If the first letter is 0, the target for `forParents`. Otherwise the key of such a rotation. -/
  hint : Nat

structure CyclicTemplates where
  solver : CyclicSolver
  part : Nat
  whole : Nat
  listed : Tree CyclicTemplate

namespace CyclicTemplates
variable (T : CyclicTemplates)

def excess (start later inside : Nat) : Int := T.whole * (inside - start) - T.part * (later - start)

def Holds (s : CyclicState) (c : Cuts) : Prop :=
  (s.noPeriod → c.start = c.later) ∧ (s.noBlock → c.start = c.inside) ∧ (s.noGap → c.inside = c.later) ∧
    T.excess c.start c.later c.inside ≤ s.bound

/-- Below the state `s`, these places are out of order, or give a low excess or one of `states`. -/
def stepsTo (states : List CyclicState) (start later inside : Nat) (s : CyclicState) : Bool :=
  let bound := T.solver.m.length * s.bound + T.excess start later inside
  either (both s.noPeriod (later.blt start)) <| either (both s.noBlock (inside.blt start)) <|
  either (both s.noGap (later.blt inside)) <| either (bound ≤ -T.whole) <|
  exists? states fun own => both (own.noPeriod.rec true (both s.noPeriod (start.beq later))) <|
    both (own.noBlock.rec true (both s.noBlock (start.beq inside))) <|
    both (own.noGap.rec true (both s.noGap (inside.beq later))) (bound ≤ own.bound)

def checkParents (key : Nat) (t : CyclicTemplate) : Bool :=
  (!(key % 16777216 == 0 && allBelow T.solver.m.size fun k => T.solver.digitOf key k == T.solver.half) ||
    exists? t.states fun s => 0 ≤ s.bound) &&
  T.solver.forParents key t.hint fun above x z =>
    (T.listed.find above).rec (!T.solver.isNear above) fun parent =>
      every parent.states (T.stepsTo t.states (x.places.getD 0 0) (z.places.getD 0 0) (x.places.getD 1 0))

def checkRotation (key : Nat) (t : CyclicTemplate) : Bool :=
  let size := T.solver.m.size
  let back := size - key % 64
  t.hint % 16777216 == 64 * ((key / 64 % 64 + back) % size) + 4096 * ((key / 4096 % 64 + back) % size) +
    262144 * ((key / 262144 % 64 + back) % size) &&
  (allBelow size fun k => (T.solver.digitOf t.hint k).beq (T.solver.digitOf key ((k + key % 64) % size))) &&
  given (T.listed.find t.hint) fun first => first.states == t.states

def jobs : List Job :=
  .each T.listed (fun key t => if key % 64 = 0 then T.checkParents key t else T.checkRotation key t) ::
    T.solver.jobs

def Covers (v : Nat → Nat) (c : Cuts) : Prop :=
  ∀ key t, T.listed.find key = some t → T.solver.Describes v c key →
    T.excess c.start c.later c.inside ≤ -T.whole ∨ ∃ s ∈ t.states, T.Holds s c

variable {T} {v : Nat → Nat} {c : Cuts}

theorem excess_parent (q) (c : Cuts) : T.excess c.start c.later c.inside =
    q * T.excess (c.start / q) (c.later / q) (c.inside / q) + T.excess (c.start % q) (c.later % q) (c.inside % q) := by
  have linear a b d i j k : T.excess (q * a + i) (q * b + j) (q * d + k) = q * T.excess a b d + T.excess i j k := by
    simp only [excess, Int.natCast_add, Int.natCast_mul]; grind
  simp only [← linear, Nat.div_add_mod]

theorem step_sound {states s} (ordered : c.start ≤ c.inside ∧ c.inside ≤ c.later)
    (holds : T.Holds s (c.map (· / T.solver.m.length)))
    (ok : T.stepsTo states (c.start % T.solver.m.length) (c.later % T.solver.m.length)
      (c.inside % T.solver.m.length) s = true) :
    T.excess c.start c.later c.inside ≤ -T.whole ∨ ∃ s ∈ states, T.Holds s c := by
  have implies {a b : Bool} : (a.rec true b : Bool) = true ↔ (a = true → b = true) := by cases a <;> simp
  simp only [stepsTo, either_iff, both_iff, exists?_iff, implies, Nat.blt_eq, Nat.beq_eq, decide_eq_true_eq] at ok
  simp only [Holds, Cuts.map] at holds ⊢
  generalize T.solver.m.length = q at *
  have := Nat.div_add_mod c.start q; have := Nat.div_add_mod c.later q; have := Nat.div_add_mod c.inside q
  have := T.excess_parent q c
  have := Int.mul_le_mul_of_nonneg_left holds.2.2.2 (Int.natCast_nonneg q)
  have period h := congrArg (q * ·) (holds.1 h)
  have block h := congrArg (q * ·) (holds.2.1 h)
  have gap h := congrArg (q * ·) (holds.2.2.1 h)
  rcases ok with ⟨h, _⟩ | ⟨h, _⟩ | ⟨h, _⟩ | _ | ⟨own, mem, a, b, d, _⟩
  · have := period h; omega
  · have := block h; omega
  · have := gap h; omega
  · exact .inl (by omega)
  · refine .inr ⟨own, mem, fun h => ?_, fun h => ?_, fun h => ?_, by omega⟩
    · have := period (a h).1; have := (a h).2; omega
    · have := block (b h).1; have := (b h).2; omega
    · have := gap (d h).1; have := (d h).2; omega

theorem stays_low {q} (pos : 0 < q) (proper : T.part ≤ T.whole)
    (low : T.excess (c.start / q) (c.later / q) (c.inside / q) ≤ -T.whole) :
    T.excess c.start c.later c.inside ≤ -T.whole := by
  have := Int.mul_le_mul_of_nonneg_left low (Int.natCast_nonneg q)
  have := Nat.mul_le_mul_left T.whole (Nat.succ_le_of_lt (Nat.mod_lt c.inside pos))
  have := Nat.mul_le_mul_right (c.start % q) proper
  have := Nat.zero_le (T.part * (c.later % q))
  rw [T.excess_parent q c]
  generalize T.excess (c.start / q) _ _ = e, c.start % q = i, c.later % q = j, c.inside % q = k at *
  unfold excess; grind

theorem covers (ok : AllPass T.jobs) (proper : T.part ≤ T.whole) (h : T.solver.m.Fixes v)
    (ordered : c.start ≤ c.inside ∧ c.inside ≤ c.later) : T.Covers v c := by
  obtain ⟨listed, solver⟩ := allPass_each.1 ok
  obtain ⟨long, few⟩ : 1 < T.solver.m.length ∧ T.solver.m.size ≤ 64 := by
    have := (allPass_single.1 solver).1
    simp only [CyclicSolver.check, Bool.and_eq_true, decide_eq_true_eq] at this
    exact this.1.1.1.1
  generalize last : max c.later c.stop = n
  induction n using Nat.strongRecOn generalizing v c with | _ n ih
  have first {v} (h : T.solver.m.Fixes v) {key t} (found : T.listed.find key = some t) (zero : key % 64 = 0)
      (d : T.solver.Describes v c key) : T.excess c.start c.later c.inside ≤ -T.whole ∨ ∃ s ∈ t.states, T.Holds s c := by
    have ok := Tree.all_find listed found
    simp only [zero, if_true, checkParents, Bool.and_eq_true] at ok
    by_cases top : n = 0
    · obtain rfl : c = ⟨0, 0, 0, 0⟩ := by
        obtain ⟨a, b, i, e⟩ := c
        dsimp only at last ordered
        rw [show a = 0 by omega, show b = 0 by omega, show i = 0 by omega, show e = 0 by omega]
      have letters : key % 16777216 = 0 := by have := d.letters; have := h.small 0; dsimp only at *; omega
      have gains : (allBelow T.solver.m.size fun k => T.solver.digitOf key k == T.solver.half) = true :=
        allBelow_iff.2 fun k lt => by have := d.gains k lt; simp [Cuts.gain] at this ⊢; omega
      simpa [letters, gains, Holds, excess] using Or.inr (a := T.whole = 0) ok.1
    obtain ⟨above, x, z, describes, near, passes, xs, zs⟩ := CyclicSolver.parent solver h d ok.2
    cases there : T.listed.find above <;> simp only [there, near, xs, zs, every_iff] at passes
    · cases passes
    have lower : max (c.later / T.solver.m.length) (c.stop / T.solver.m.length) < n :=
      have below {a} (le : a ≤ n) := Nat.lt_of_le_of_lt (Nat.div_le_div_right le) (Nat.div_lt_self (by omega) long)
      Nat.max_lt.2 ⟨below (by omega), below (by omega)⟩
    rcases ih _ lower (c := c.map (· / T.solver.m.length)) h
      ⟨Nat.div_le_div_right ordered.1, Nat.div_le_div_right ordered.2⟩ rfl _ _ there describes with low | ⟨s, mem, holds⟩
    · exact .inl (stays_low (by omega) proper low)
    · exact step_sound ordered holds (passes s mem)
  intro key t found d
  by_cases zero : key % 64 = 0
  · exact first h found zero d
  have ok := Tree.all_find listed found
  have own : key % 64 = v c.start ∧ key / 64 % 64 = v c.inside ∧ key / 4096 % 64 = v c.later ∧
      key / 262144 % 64 = v c.stop := by
    have := d.letters; have := h.small c.start; have := h.small c.inside; have := h.small c.later; omega
  rw [if_neg zero] at ok
  simp only [checkRotation, own, Bool.and_eq_true, beq_iff_eq, allBelow_iff, Nat.beq_eq, given_iff] at ok
  obtain ⟨⟨letters, digits⟩, rotated, there, same⟩ := ok
  have back : v c.start + (T.solver.m.size - v c.start) = T.solver.m.size := by have := h.small c.start; omega
  refine same ▸ first (h.rotate (T.solver.m.size - v c.start)) there (by omega) ⟨?_, fun k lt => ?_⟩
  · simp only [letters, CyclicMorphism.rotate, back, Nat.mod_self, Nat.zero_add]
  · have lt' := Nat.mod_lt (k + v c.start) (Nat.zero_lt_of_lt lt)
    rw [digits k lt, ← d.gains _ lt', ← h.gain_rotate c (r := T.solver.m.size - v c.start) lt',
      Nat.mod_add_mod, Nat.add_assoc, back, Nat.add_mod_right, Nat.mod_eq_of_lt lt]

end CyclicTemplates
end Parikh
