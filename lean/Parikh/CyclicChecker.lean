import Parikh.Claim
import Parikh.CyclicTemplates
import Parikh.FixedPoint
/-!
The checker for cyclic morphisms and exponents below 2, and the theorem that it is sound. It proves
the same claims as `Certificate`, in a small part of the time.
-/
noncomputable section
namespace Parikh

structure CyclicCertificate where
  coding : Coding
  templates : CyclicTemplates
  /-- The key of anagrams between four letters 0. -/
  anagrams : Nat

namespace CyclicCertificate
variable (c : CyclicCertificate) (claim : Claim)

def checkWord : Bool :=
  let m := c.templates.solver.m
  c.coding.check claim.h claim.start claim.g && c.coding.size == m.size &&
  allBelow m.size fun a => c.coding.inner a == (List.range m.length).map (m.letter a) &&
    c.coding.outer claim.g a == [c.coding.name a] && c.coding.names.idxOf (c.coding.name a) == a &&
    claim.letters.contains (c.coding.name a)

/-- Each template of anagrams is listed, and none of its states has a forbidden excess. -/
def checkAnagrams (limit : Nat) : Bool :=
  let s := c.templates.solver
  (allBelow s.m.size fun k => digit s.radix c.anagrams k == s.half) &&
  allBelow s.m.size fun a => allBelow s.m.size fun b => allBelow s.m.size fun d =>
    given (c.templates.listed.find (c.anagrams * 16777216 + (64 * a + 4096 * b + 262144 * d))) fun t =>
      every t.states fun state => state.noPeriod || state.bound < limit

def checkProblem : Bool :=
  match claim.problem with
  | ⟨.abelian, .fraction a b plus, least⟩ =>
    0 < least && a / b == 1 && c.templates.whole == b && c.templates.part == a % b && c.checkAnagrams plus.toNat
  | _ => false

def jobs : List Job := .single (c.checkWord claim) :: .single (c.checkProblem claim) :: c.templates.jobs

variable {c claim}

theorem uniform {β} {σ : Nat → List β} {w u q} (h : IsImage σ w u) (lengths : ∀ n, (σ (w n)).length = q) (n) :
    σ (w n) = factor u (q * n) q := by
  have : start σ w n = q * n := by induction n <;> simp [start_succ, Nat.mul_succ, *]
  rw [h.block n, this, lengths]

theorem gain_of_perm {v : Nat → Nat} {a b n f} (h : (factor v a n).Perm (factor v b n)) :
    Cuts.gain ⟨a, b, a + n, b + n⟩ v f = 0 := by
  have block s n : (total n fun k => f (v (s + k))) = weigh f (factor v s n) := by
    induction n <;> simp [total_succ, factor_add, factor_one, *]
  simp only [Cuts.gain, total_append, block, weigh_perm h]; omega

theorem sound (ok : AllPass (c.jobs claim)) : claim.Holds := by
  simp only [jobs, allPass_single, checkWord, Bool.and_eq_true, beq_iff_eq, allBelow_iff, List.contains_iff_mem] at ok
  obtain ⟨⟨⟨coding, size⟩, letters⟩, problem, templates⟩ := ok
  obtain ⟨exists_word, w, fixed, image⟩ := Coding.sound coding
  refine ⟨exists_word, fun u morphic => ?_⟩
  let m := c.templates.solver.m
  have letters n := letters _ (size ▸ fixed.small n)
  have named n : u n = c.coding.name (w n) := by
    have := uniform (q := 1) (image u morphic) (fun n => by rw [(letters n).1.1.2]; rfl) n
    simpa [(letters n).1.1.2, factor_one, eq_comm] using this
  have fixes : m.Fixes w := ⟨fun n => size ▸ fixed.small n, fun n i lt => by
    have := uniform (q := m.length) fixed.image (fun n => by simp [(letters n).1.1.1, m]) n
    rw [(letters n).1.1.1] at this
    exact (List.map_inj_left.1 this i (List.mem_range.2 lt)).symm⟩
  refine ⟨fun n => named n ▸ (letters n).2, Classical.byContradiction fun power => ?_⟩
  unfold checkProblem at problem
  split at problem
  case h_2 => cases problem
  next a b plus least e =>
  simp only [checkAnagrams, Bool.and_eq_true, beq_iff_eq, decide_eq_true_eq, allBelow_iff, given_iff, every_iff,
    Bool.or_eq_true] at problem
  obtain ⟨⟨⟨⟨positive, one⟩, whole⟩, part⟩, digits, harmless⟩ := problem
  rw [e] at power
  obtain ⟨s, p, rest, long, fits, _, fraction⟩ := Problem.long_factor (by simp [Problem.blocks, one]) positive power
  obtain ⟨high, anagrams⟩ := fraction a b plus rfl
  simp only [Problem.blocks, one, Nat.one_mul] at anagrams long
  have pos : 0 < b := (Nat.div_pos_iff.1 (show 0 < a / b by omega)).1
  have few : m.size ≤ 64 := by
    have := (allPass_single.1 (allPass_each.1 templates).2).1
    simp only [CyclicSolver.check, Bool.and_eq_true, decide_eq_true_eq] at this
    exact this.1.1.1.1.2

  -- The rotation in which the factor begins with 0.
  let v := m.rotate w (m.size - w s)
  have rotated : m.Fixes v := fixes.rotate _
  have zero : v s = 0 := by
    simp [v, CyclicMorphism.rotate, Nat.add_sub_cancel' (Nat.le_of_lt (fixes.small s))]
  have same : (factor v s rest).Perm (factor v (s + p) rest) := by
    have := List.Perm.map (fun x => (c.coding.names.idxOf x + (m.size - w s)) % m.size) anagrams
    simpa only [v, CyclicMorphism.rotate, factor, List.map_map, Function.comp_def, named, (letters _).1.2] using this
  obtain ⟨t, found, harmless⟩ := harmless _ (rotated.small (s + rest)) _ (rotated.small (s + p)) _
    (rotated.small (s + p + rest))
  have := rotated.small (s + rest); have := rotated.small (s + p); have := rotated.small (s + p + rest)
  have high : plus.toNat ≤ c.templates.excess s (s + p) (s + rest) := by
    rw [CyclicTemplates.excess, whole, part]
    generalize a % b = r at high
    have := Int.ofNat_le.2 high
    simp only [Int.natCast_add, Int.natCast_mul, Int.add_comm (s : Int), Int.add_sub_cancel] at this ⊢
    omega
  rcases CyclicTemplates.covers (c := ⟨s, s + p, s + rest, s + p + rest⟩) templates
    (by have := Nat.mod_lt a pos; omega) rotated (by simpa using fits) _ t found ⟨by dsimp only; omega, fun k lt => by
      rw [gain_of_perm same, ← digits k lt]
      show _ = (digit _ (_ / 16777216) k : Int) - _
      rw [show (_ + _) / 16777216 = c.anagrams by omega, Int.sub_self]⟩ with low | ⟨state, mem, holds⟩
  · dsimp only at low; omega
  · rcases harmless state mem with empty | below
    · have := holds.1 empty; dsimp only at this; omega
    · have := holds.2.2.2; dsimp only at this; omega

end CyclicCertificate
end Parikh
