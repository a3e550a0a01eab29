import Parikh.Totals
/-!
Fixed points of a cyclic morphism, and the weights of their factors.

The image of a is that of 0 with a added to each letter, modulo the number of letters. So adding a
number to all letters of a fixed point, which *rotates* it, gives another.
-/
noncomputable section
namespace Parikh

/-- In a factor x y x′: where x and x′ begin, and where they end. -/
structure Cuts where
  start : Nat
  later : Nat
  inside : Nat
  stop : Nat

def Cuts.map (c : Cuts) (f : Nat → Nat) : Cuts := ⟨f c.start, f c.later, f c.inside, f c.stop⟩

/-- The weight of x less that of x′, in the word `v`. -/
def Cuts.gain (c : Cuts) (v : Nat → Nat) (f : Nat → Int) : Int :=
  let before n := total n fun k => f (v k)
  before c.inside - before c.start - before c.stop + before c.later

theorem Cuts.gain_eq (c : Cuts) {v size f} (small : ∀ n, v n < size) :
    c.gain v f = total size fun k => f k * c.gain v (unit k) := by
  have before n : (total n fun k => f (v k)) = total size fun a => f a * total n fun k => unit a (v k) := by
    induction n with
    | zero => simpa using (total_mul (a := 0) (f := f) (n := size)).symm
    | succ n ih => simp only [total_succ, Int.mul_add, total_add, total_unit, small, ih, if_true]
  have minus {g h : Nat → Int} : total size (fun k => g k - h k) = total size g - total size h := by
    have := total_add (n := size) (f := fun k => g k - h k) (g := h)
    simp only [Int.sub_add_cancel] at this; exact (Int.sub_eq_iff_eq_add.2 this).symm
  simp only [gain, Int.mul_add, Int.mul_sub, total_add, minus, ← before]

structure CyclicMorphism where
  size : Nat
  length : Nat
  image : List Nat

namespace CyclicMorphism
variable (m : CyclicMorphism)

def letter (a i : Nat) : Nat := (a + m.image.getD i 0) % m.size

/-- The weight of the first `i` letters of the image of `a`. -/
def before (f : Nat → Int) (a i : Nat) : Int := total i fun j => f (m.letter a j)

structure Fixes (v : Nat → Nat) : Prop where
  small : ∀ n, v n < m.size
  step : ∀ n, ∀ i < m.length, v (m.length * n + i) = m.letter (v n) i

def rotate (v : Nat → Nat) (by_ : Nat) (n : Nat) : Nat := (v n + by_) % m.size

variable {m} {v : Nat → Nat} (h : m.Fixes v)
include h

theorem Fixes.rotate (r) : m.Fixes (m.rotate v r) where
  small _ := Nat.mod_lt _ (Nat.zero_lt_of_lt (h.small 0))
  step n i lt := by simp [CyclicMorphism.rotate, h.step n i lt, letter, Nat.add_right_comm]

theorem Fixes.gain_rotate (c : Cuts) {r k} (lt : k < m.size) :
    c.gain (m.rotate v r) (unit ((k + r) % m.size)) = c.gain v (unit k) := by
  have same n : unit ((k + r) % m.size) (m.rotate v r n) = unit k (v n) := by
    have := h.small n
    have : r % m.size < m.size := Nat.mod_lt _ (by omega)
    simp only [unit, CyclicMorphism.rotate, Nat.add_mod_eq_ite (n := r), Nat.mod_eq_of_lt lt,
      Nat.mod_eq_of_lt (h.small n)]
    grind
  simp only [Cuts.gain, same]

theorem Fixes.letter_eq (pos : 0 < m.length) (c) : m.letter (v (c / m.length)) (c % m.length) = v c := by
  rw [← h.step _ _ (Nat.mod_lt _ pos), Nat.div_add_mod]

/-- If each image has `times` the weight under `f` that its letter has under `g`. -/
theorem Fixes.gain_parent (pos : 0 < m.length) (c : Cuts) {f g : Nat → Int} {times}
    (images : ∀ a < m.size, m.before f a m.length = times * g a) :
    let part c := m.before f (v (c / m.length)) (c % m.length)
    times * (c.map (· / m.length)).gain v g =
      c.gain v f + part c.start - part c.inside - part c.later + part c.stop := by
  have part n i (le : i ≤ m.length) : (total i fun k => f (v (m.length * n + k))) = m.before f (v n) i :=
    total_congr fun k lt => by rw [h.step n k (by omega)]
  have whole n : (total (m.length * n) fun k => f (v k)) = times * total n fun k => g (v k) := by
    induction n with
    | zero => simp
    | succ n ih =>
      rw [Nat.mul_succ, total_append, ih, part n _ (Nat.le_refl _), images _ (h.small n), total_succ, Int.mul_add]
  have cut c : (total c fun k => f (v k)) =
      times * (total (c / m.length) fun k => g (v k)) + m.before f (v (c / m.length)) (c % m.length) := by
    rw [← whole, ← part _ _ (Nat.le_of_lt (Nat.mod_lt _ pos)), ← total_append (f := fun k => f (v k)), Nat.div_add_mod]
  simp only [Cuts.gain, Cuts.map, cut, Int.mul_add, Int.mul_sub]
  omega

end CyclicMorphism
end Parikh
