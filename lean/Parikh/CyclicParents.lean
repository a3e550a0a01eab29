import Parikh.CyclicWord
import Parikh.Matching
import Parikh.Vectors
/-!
The parents of four cuts in the fixed point of a cyclic morphism.

A template is one number, its *key*. The lowest 24 bits hold the letters after the cuts. The rest
has a digit for each letter: how much more often x has it than x′, plus `half`. One weight, `packed`,
gives each image `scale` times the place value of its letter. So the digits of a parent come all at
once, from a sum over the four places that is divided by `scale`.

Other sums can be multiples of `scale` too, and are many if the matrix has each eigenvalue twice. So a
`second` weight gives each image a multiple of `classes`. Pairs of places are sorted by their remainder
under it, and each class for x meets only one for x′.
-/
noncomputable section
namespace Parikh

/-- A position in the image of `letter`, with `offset` plus and minus the packed weight before it,
and the second weight. -/
structure CyclicPlace where
  letter : Nat
  index : Nat
  plus : Nat
  minus : Nat
  second : Int

structure CyclicSolver where
  m : CyclicMorphism
  scale : Nat
  /-- By letter: a weight that is `scale` on its image, and 0 on the others. -/
  inverse : List Vec
  /-- No prefix of an image has more under one of those. -/
  reach : Nat
  half : Nat
  radix : Nat
  packed : Vec
  offset : Nat
  width : Nat
  second : Vec
  classes : Nat
  /-- By the letter that stands there. -/
  places : Tree (List CyclicPlace)
  /-- The pairs of places for x, and for x′, by the two letters and the class. -/
  left : Tree (Tree Table)
  right : Tree (Tree Table)

namespace CyclicSolver
variable (s : CyclicSolver)

def digitOf (key k : Nat) : Nat := digit s.radix (key.div (nat_lit 16777216)) k

structure Describes (v : Nat → Nat) (c : Cuts) (key : Nat) : Prop where
  letters : key % 16777216 = v c.start + 64 * v c.inside + 4096 * v c.later + 262144 * v c.stop
  gains : ∀ k < s.m.size, c.gain v (unit k) = s.digitOf key k - s.half

def gain (key : Nat) (f : Vec) : Int := total s.m.size fun k => coord f k * (s.digitOf key k - s.half)

def leftItem (x y : CyclicPlace) : Item :=
  ⟨(x.plus + y.minus) % s.scale, x.plus + y.minus, x.letter + 64 * y.letter, [x.index, y.index]⟩

def rightItem (x y : CyclicPlace) : Item :=
  ⟨(s.scale - 1) * (x.minus + y.plus) % s.scale, x.minus + y.plus, 4096 * x.letter + 262144 * y.letter,
    [x.index, y.index]⟩

def classOf (weight : Int) : Nat := (weight % s.classes).toNat

def forPlaces (letters : Nat) (test : CyclicPlace → CyclicPlace → Bool) : Bool :=
  given (s.places.find (letters % 64)) fun xs => given (s.places.find (letters / 64)) fun ys =>
    every xs fun x => every ys (test x)

def check : Bool :=
  1 < s.m.length && s.m.size ≤ 64 && 0 < s.scale && 0 < s.width && 2 * s.half < s.radix &&
  allBelow s.m.size fun a =>
    s.m.before (coord s.packed) a s.m.length == s.scale * s.radix ^ a &&
    (allBelow s.m.length fun i => given (s.places.find (s.m.letter a i)) fun all => exists? all fun p =>
      p.letter == a && p.index == i && p.plus == s.offset + s.m.before (coord s.packed) a i &&
        (p.minus == s.offset - s.m.before (coord s.packed) a i && p.second == s.m.before (coord s.second) a i)) &&
    allBelow s.m.size fun k =>
      let row := coord (s.inverse.getD k [])
      s.m.before row a s.m.length == s.scale * unit k a &&
        allBelow s.m.length fun i => (s.m.before row a i).natAbs ≤ s.reach

def jobs : List Job := [
  .single s.check,
  .single (0 < s.classes && allBelow s.m.size fun a => s.m.before (coord s.second) a s.m.length % s.classes == 0),
  .each s.left fun letters tables => (tables.all fun _ t => t.isLabelled) && s.forPlaces letters fun x y =>
    given (tables.find (s.classOf (x.second - y.second))) fun t => t.hasLeft s.width (s.leftItem x y),
  .each s.right fun letters tables => s.forPlaces letters fun x y =>
    given (tables.find (s.classOf (x.second - y.second))) fun t => t.hasRight s.width (s.rightItem x y)]

def isNear (key : Nat) : Bool := allBelow s.m.size fun k => (s.digitOf key k).ble (2 * s.half)

/-- Tests each key that a parent may have, with the places for x and for x′. `target` is what the
template itself adds to the sum. -/
def forParents (key target : Nat) (test : Nat → Item → Item → Bool) : Bool :=
  (allBelow s.m.size fun k => (s.gain key (s.inverse.getD k [])).natAbs + 4 * s.reach ≤ s.scale * s.half) &&
  target + 4 * s.offset == s.gain key s.packed + s.scale * (total s.m.size fun k => s.radix ^ k * s.half) &&
  given (s.left.find (key % 4096)) fun lefts => given (s.right.find (key / 4096 % 4096)) fun rights =>
    lefts.all fun own left => (rights.find (s.classOf (s.gain key s.second + own))).rec true fun right =>
      forPairs s.scale s.width left right target fun x z =>
        test (((((target.add x.key).add z.key).div s.scale).mul (nat_lit 16777216)).add (x.letters.add z.letters)) x z

variable {s} {v : Nat → Nat} {c : Cuts} {key : Nat}

theorem Describes.gain_eq (d : s.Describes v c key) (h : s.m.Fixes v) (f) : c.gain v (coord f) = s.gain key f :=
  (c.gain_eq h.small).trans (total_congr fun k lt => by rw [d.gains k lt])

theorem parent (ok : AllPass s.jobs) (h : s.m.Fixes v) (d : s.Describes v c key) {target test}
    (passes : s.forParents key target test = true) :
    ∃ above x z, s.Describes v (c.map (· / s.m.length)) above ∧ s.isNear above = true ∧ test above x z = true ∧
      x.places = [c.start % s.m.length, c.inside % s.m.length] ∧ z.places.getD 0 0 = c.later % s.m.length := by
  simp only [jobs, allPass_single, allPass_each, check, Bool.and_eq_true, decide_eq_true_eq, allBelow_iff,
    beq_iff_eq, given_iff, exists?_iff] at ok
  obtain ⟨⟨⟨⟨⟨⟨long, few⟩, scale⟩, width⟩, radix⟩, letters⟩, ⟨classes, multiples⟩, lefts, rights, _⟩ := ok
  simp only [forParents, Bool.and_eq_true, decide_eq_true_eq, allBelow_iff, beq_iff_eq, given_iff] at passes
  obtain ⟨⟨bounded, target_eq⟩, left, foundLeft, right, foundRight, passes⟩ := passes
  have pos : 0 < s.m.length := by omega
  have place c := (letters _ (h.small (c / s.m.length))).1.2 _ (Nat.mod_lt c pos)
  simp only [h.letter_eq pos] at place
  obtain ⟨_, found0, p0, mem0, ⟨⟨letter0, index0⟩, value0⟩, _, second0⟩ := place c.start
  obtain ⟨_, found1, p1, mem1, ⟨⟨letter1, index1⟩, _⟩, value1, second1⟩ := place c.later
  obtain ⟨_, found2, p2, mem2, ⟨⟨letter2, index2⟩, _⟩, value2, second2⟩ := place c.inside
  obtain ⟨_, found3, p3, mem3, ⟨⟨letter3, _⟩, value3⟩, _, second3⟩ := place c.stop
  have small n : v n < 64 := Nat.lt_of_lt_of_le (h.small n) few
  have own : key % 4096 % 64 = v c.start ∧ key % 4096 / 64 = v c.inside ∧
      key / 4096 % 4096 % 64 = v c.later ∧ key / 4096 % 4096 / 64 = v c.stop := by
    have := d.letters; have := small c.start; have := small c.inside; have := small c.later
    clear place letters; omega
  have hasLeft := Tree.all_find lefts foundLeft
  have hasRight := Tree.all_find rights foundRight
  simp only [forPlaces, own, found0, found1, found2, found3, Bool.and_eq_true, given_iff, Option.some.injEq,
    exists_eq_left', every_iff] at hasLeft hasRight
  obtain ⟨_, leftClass, isLeft⟩ := hasLeft.2 p0 mem0 p2 mem2
  obtain ⟨_, rightClass, isRight⟩ := hasRight p1 mem1 p3 mem3
  have meet : s.classOf (s.gain key s.second + s.classOf (p0.second - p2.second)) =
      s.classOf (p1.second - p3.second) := by
    have eq := h.gain_parent pos c (times := s.classes) fun a small =>
      (Int.mul_ediv_cancel_of_emod_eq_zero (multiples a small)).symm
    simp only [d.gain_eq h, ← second0, ← second1, ← second2, ← second3] at eq
    simp only [classOf]
    rw [Int.toNat_of_nonneg (Int.emod_nonneg _ (Int.natCast_ne_zero.2 (Nat.ne_of_gt classes))), Int.add_emod_emod,
      ← Int.add_mul_emod_self_left (p1.second - p3.second), eq]
    congr 2; clear place letters own; omega
  have passes := Tree.all_find passes leftClass
  simp only [meet, rightClass] at passes

  -- The parent's gains are small, so they are the digits of the quotient.
  let up := c.map (· / s.m.length)
  have near k (lt : k < s.m.size) : (up.gain v (unit k)).natAbs ≤ s.half := by
    have eq := h.gain_parent pos c fun a small => ((letters a small).2 k lt).1
    have part c := ((letters _ (h.small (c / s.m.length))).2 k lt).2 _ (Nat.mod_lt c pos)
    have := part c.start; have := part c.later; have := part c.inside; have := part c.stop
    have := bounded k lt
    simp only [d.gain_eq h] at eq
    refine Nat.le_of_mul_le_mul_left ?_ scale
    rw [← Int.natAbs_natCast s.scale, ← Int.natAbs_mul, Int.natAbs_natCast s.scale, eq]
    clear place letters own; omega
  have sum : ((target + (p0.plus + p2.minus) + (p1.minus + p3.plus) : Nat) : Int) =
      s.scale * total s.m.size fun k => s.radix ^ k * (up.gain v (unit k) + s.half) := by
    have eq := h.gain_parent pos c (g := fun a => s.radix ^ a) fun a small => (letters a small).1.1
    rw [Cuts.gain_eq _ h.small, d.gain_eq h] at eq
    simp only [Int.mul_add, total_add, up] at eq ⊢
    clear place letters own; omega
  obtain ⟨y, multiple⟩ := Int.natCast_dvd_natCast.1 ⟨_, sum⟩
  have digits := digit_total (y := y) (radix := s.radix) (f := fun k => up.gain v (unit k) + s.half)
    (fun k lt => by have := near k lt; clear place letters own; omega)
    (Int.eq_of_mul_eq_mul_left (a := s.scale) (by omega) (by rw [← sum, multiple, Int.natCast_mul]))
  have tested := forPairs_sound width passes (Tree.all_find hasLeft.1 leftClass) isLeft isRight
    (Nat.mod_lt _ scale) (by
      show ((p0.plus + p2.minus) % _ + target) % _ = (_ - 1) * (p1.minus + p3.plus) % _
      rw [Nat.mod_add_mod, ← Nat.add_mul_mod_self_left _ _ (p1.minus + p3.plus),
        ← Nat.add_mul_mod_self_left (_ * (p1.minus + p3.plus)) _ y, ← multiple, Nat.sub_one_mul]
      have := Nat.le_mul_of_pos_left (p1.minus + p3.plus) scale
      congr 1; clear place letters own; omega)
  let above := y * 16777216 + (p0.letter + 64 * p2.letter + (4096 * p1.letter + 262144 * p3.letter))
  have parts : above / 16777216 = y ∧ above % 16777216 =
      v up.start + 64 * v up.inside + 4096 * v up.later + 262144 * v up.stop := by
    have := small up.start; have := small up.inside; have := small up.later; have := small up.stop
    simp only [above, up, Cuts.map] at *
    clear place letters own; omega
  have digits k lt : (s.digitOf above k : Int) = _ := (parts.1 ▸ digits k lt :)
  refine ⟨above, s.leftItem p0 p2, s.rightItem p1 p3, ⟨parts.2, fun k lt => ?_⟩, ?_, ?_, ?_, index1⟩
  · rw [digits k lt, Int.add_sub_cancel]
  · refine allBelow_iff.2 fun k lt => Nat.ble_eq.symm ▸ ?_
    have := digits k lt; have := near k lt
    clear place letters own; omega
  · have quotient : (target + (p0.plus + p2.minus) + (p1.minus + p3.plus)) / s.scale = y := by
      rw [multiple, Nat.mul_div_cancel_left _ scale]
    simp only [above, ← quotient]; exact tested
  · simp only [leftItem, index0, index2]

end CyclicSolver
end Parikh
