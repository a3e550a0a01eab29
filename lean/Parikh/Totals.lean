import Parikh.Loops
/-!
Finite sums of integers, and the digits of a natural number.
-/
noncomputable section
namespace Parikh
variable {f g : Nat → Int} {n : Nat}

/-- f(0) + … + f(n − 1). -/
def total (n : Nat) (f : Nat → Int) : Int := n.rec 0 fun k sum => sum.add (f k)

@[simp] theorem total_zero : total 0 f = 0 := rfl
theorem total_succ : total (n + 1) f = total n f + f n := rfl

theorem total_congr (h : ∀ k < n, f k = g k) : total n f = total n g := by
  induction n with
  | zero => rfl
  | succ n ih => rw [total_succ, total_succ, ih fun k lt => h k (by omega), h n (by omega)]

theorem total_add : total n (fun k => f k + g k) = total n f + total n g := by
  induction n <;> simp only [total_succ, total_zero] <;> omega

theorem total_mul {a} : total n (fun k => a * f k) = a * total n f := by
  induction n <;> simp [total_succ, Int.mul_add, *]

theorem total_append {m} : total (m + n) f = total m f + total n fun k => f (m + k) := by
  induction n <;> simp [← Nat.add_assoc, total_succ, Int.add_assoc, *]

/-- The weight that counts the letter `k`. -/
def unit (k a : Nat) : Int := if a = k then 1 else 0

theorem total_unit {a} : total n (fun k => f k * unit k a) = if a < n then f a else 0 := by
  induction n with
  | zero => simp
  | succ n ih => rw [total_succ, ih, unit]; grind

def digit (radix y k : Nat) : Nat := (y.div (radix.pow k)).mod radix

theorem digit_total {radix y : Nat} (fits : ∀ k < n, 0 ≤ f k ∧ f k < radix)
    (eq : y = total n fun k => radix ^ k * f k) : ∀ k < n, digit radix y k = f k := by
  induction n generalizing f y with
  | zero => nofun
  | succ n ih =>
    have split : y = f 0 + radix * total n fun k => radix ^ k * f (k + 1) := by
      rw [eq, Nat.add_comm, total_append, ← total_mul]
      simp [total_succ, Nat.add_comm 1, Int.pow_succ', Int.mul_assoc]
    have first := fits 0 (by omega)
    obtain ⟨rest, last⟩ := (Int.ediv_emod_unique (by omega)).2 ⟨split.symm, first⟩
    refine Nat.forall_lt_succ_left.2 ⟨?_, fun k lt => ?_⟩
    · show ((y / radix ^ 0 % radix : Nat) : Int) = _
      simpa using last
    · rw [← ih (y := y / radix) (fun k lt => fits (k + 1) (by omega)) (by simpa using rest) k lt]
      show ((y / radix ^ (k + 1) % radix : Nat) : Int) = (y / radix / radix ^ k % radix : Nat)
      rw [Nat.pow_succ', Nat.div_div_eq_div_mul]

def allBelow (n : Nat) (test : Nat → Bool) : Bool := n.rec true fun k rest => (test k).rec false rest

@[simp] theorem allBelow_iff {test} : allBelow n test = true ↔ ∀ k < n, test k = true := by
  induction n with
  | zero => exact iff_of_true rfl nofun
  | succ n ih => exact both_iff.trans (by rw [Nat.forall_lt_succ_right, ← ih, and_comm]; rfl)

end Parikh
