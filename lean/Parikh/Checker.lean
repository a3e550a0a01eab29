import Parikh.Claim
import Parikh.FixedPoint
import Parikh.Outer
import Parikh.Templates
/-!
The checker, and the theorem that it is sound.

A `Certificate` is all that helps to check a claim, none of which is trusted. If all of
`Certificate.jobs` pass, the claim holds.
-/
noncomputable section
namespace Parikh

structure Certificate where
  coding : Coding
  pairs : List (Nat × Nat)
  /-- Each by letter. -/
  vectors : List Vec
  heights : List Vec
  outerHeights : List Vec
  ahead : List (List Char)
  counted : List (List Char)
  openings : List (List Char)
  /-- How often the inner morphism is applied within the outer step. -/
  depth : Nat
  bound : Option BoundProof
  triples : Tuples
  quadruples : Tuples
  /-- For each role that a relation has. -/
  first : Outer
  later : Outer
  rest : Outer
  measures : List Measure
  templates : Tree Template

namespace Certificate
variable (c : Certificate) (claim : Claim)

def inner : Inner :=
  ⟨c.coding.size, c.coding.inner, (c.vectors.getD · []), (c.heights.getD · []), c.pairs⟩

/-- The same, with the heights in the rows that the outer step has for them. -/
def forOuter : Inner := { c.inner with height := (c.outerHeights.getD · []) }

def weighing : Weighing := ⟨claim.problem.equivalence, c.counted, c.openings⟩

/-- The outer step's morphism, whose letters are windows. -/
def image : Nat → List (List Char) :=
  after ((c.weighing claim).windowsOf (c.coding.outer claim.g) (c.ahead.getD · [])) c.coding.inner c.depth

def tuples : Shape → Tuples
  | .triple => c.triples
  | .quadruple => c.quadruples

def boundOf (shape : Shape) : Bound :=
  match shape, c.bound with
  | .triple, some proof => proof.bound
  | _, _ => .none

def outer : Role → Outer
  | .first => c.first
  | .later => c.later
  | .rest => c.rest

def graph : Templates := ⟨claim.problem.relations, claim.problem.orders, c.measures, c.tuples, c.templates⟩

def checkWord : Bool :=
  c.coding.check claim.h claim.start claim.g &&
  Factors.check 2 (fun f => hasPair c.pairs (f.getD 0 0, f.getD 1 0)) c.coding.inner (fun a => [a]) c.coding.size &&
  (every (List.range c.coding.size) fun a => every (c.coding.outer claim.g a) claim.letters.contains) &&
  (c.weighing claim).checkAhead (c.coding.outer claim.g) (c.ahead.getD · []) c.pairs &&
  claim.problem.check c.coding.inner (c.coding.outer claim.g) c.coding.size

def checkMeasures : Bool :=
  every c.measures fun m => claim.problem.limits.contains (m.slots, m.limit) &&
    m.inner.check m c.inner c.coding.inner m.vector && m.outer.check m c.inner (c.image claim) fun _ => [1]

/-- No first template, in any of its states, gives a forbidden factor. -/
def finalJob : Job :=
  match claim.problem.relations with
  | [] => .single false
  | r :: rest => .each (c.outer r.role).ways fun _ =>
    joinFrom r (rest.map fun r => (r, (c.outer r.role).ways)) <|
      (c.graph claim).forStates fun known state => state.isHarmless c.measures known

def jobs : List Job :=
  let roles := claim.problem.relations.map (·.role)
  [.single (c.checkWord claim),
    .single (c.bound.all (·.check c.coding.inner c.inner.vector c.coding.size c.pairs)),
    .single (c.checkMeasures claim),
    .each c.templates fun _ => (c.graph claim).checkTemplate,
    c.finalJob claim] ++
  (([.triple, .quadruple].filter (roles.map Role.shape).contains).flatMap fun shape =>
    (c.tuples shape).jobs c.inner shape (c.boundOf shape)) ++
  ([.first, .later, .rest].filter roles.contains).flatMap fun role =>
    (c.outer role).jobs (c.boundOf role.shape) c.forOuter role.shape (c.tuples role.shape) (c.image claim)
      (c.weighing claim).weight ((c.weighing claim).shift role)

variable {c claim}

theorem sound (ok : AllPass (c.jobs claim)) : claim.Holds := by
  simp only [jobs, allPass_append, allPass_single, allPass_each, allPass_flatMap, checkWord, checkMeasures,
    Bool.and_eq_true, every_iff, List.contains_iff_mem, List.mem_filter, List.mem_range] at ok
  obtain ⟨⟨⟨⟨⟨⟨⟨coding, pairs⟩, letters⟩, ahead⟩, problem⟩, bound, measures, templates, final⟩, tuples⟩, outers⟩ := ok
  obtain ⟨exists_word, w, fixed, image⟩ := Coding.sound coding
  refine ⟨exists_word, fun u morphic => ?_⟩
  have image := image u morphic
  refine ⟨fun n => letters _ (fixed.small _) _ (image.letter_mem n), Classical.byContradiction fun power => ?_⟩
  have has : c.inner.Has w :=
    ⟨fixed, fun n => hasPair_iff.1 (Factors.sound pairs fixed isImage_self (by decide) n)⟩
  have bounded shape cuts : (c.boundOf shape).Holds (difference shape.slots (sums c.inner.vector w) cuts) := by
    unfold boundOf; split
    next e => rw [e] at bound; exact BoundProof.sound bound fixed has.neighbours cuts
    next => exact Bound.none_holds _
  have tuples (r : Relation) (mem : r ∈ claim.problem.relations) := tuples r.role.shape
    ⟨by cases r.role.shape <;> simp, List.mem_map_of_mem (List.mem_map_of_mem mem)⟩
  have h : IsImage (c.image claim) w _ :=
    fixed.image_after (Weighing.image_windows ahead image has.neighbours) c.depth
  obtain ⟨cuts, ⟨n, finite⟩, ordered, limits, satisfied⟩ :=
    Problem.cuts_of_not_free (counted := c.counted) (openings := c.openings) problem fixed image power
  have covers := Templates.covers (T := c.graph claim) has bounded tuples (fun m mem => (measures m mem).1.2)
    templates (fun j => h.parent (cuts j)) ⟨_, fun j => h.parent_mono (finite j)⟩
  have real : HasWays c.tuples c.inner w (fun j => h.parent (cuts j)) (fun j => h.place (cuts j))
      (claim.problem.relations.map fun r => (r, (c.outer r.role).ways)) := by
    refine List.forall_mem_map.2 fun r mem => ?_
    obtain ⟨_, describes, accounts⟩ := Outer.parent
      (outers r.role ⟨by cases r.role <;> simp, List.mem_map_of_mem mem⟩) ⟨fixed, has.neighbours⟩ h (bounded _) (satisfied r mem)
    exact Tuples.hasWay has (tuples r mem) (bounded _) (Templates.parents_finite h r) describes accounts
  have final := final _ (.head _)
  unfold finalJob at final
  split at final
  · cases final
  next r rest e =>
  rw [e] at real
  obtain ⟨known, state, agrees, holds, harmless⟩ := Templates.parent_state (T := c.graph claim) h ordered covers
    (by simp [graph, e, Function.comp_def]) real final
  obtain ⟨m, mem, below⟩ := State.harmless_sound has h (fun m mem => (measures m mem).2) agrees holds harmless
  exact Int.not_le_of_gt below (limits _ (measures m mem).1.1)

end Certificate
end Parikh
