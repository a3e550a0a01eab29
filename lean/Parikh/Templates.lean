import Parikh.States
/-!
The induction over templates: any cuts that have a listed template are in one of its states.
-/
noncomputable section
namespace Parikh

structure Template where
  keys : List Nat
  states : List State

structure Templates where
  relations : List Relation
  /-- Pairs of cuts of which the first does not come after the second. -/
  orders : List (Nat × Nat)
  measures : List Measure
  tuples : Shape → Tuples
  listed : Tree Template

/-- The keys of the tuples side by side, since two templates with one key could not both be listed. -/
def templateKey (keys : List Nat) : Nat :=
  keys.rec (nat_lit 0) fun key _ rest => key.add (rest.shiftLeft (nat_lit 92))

namespace Templates
variable (T : Templates)

/-- Tests each state of a parent, unless the places put its cuts out of order. -/
def forStates (test : Placing → State → Bool) (known : Placing) (keys : List Nat) : Bool :=
  given (T.listed.find (templateKey keys)) fun parent => both (sameNats parent.keys keys) <|
    every parent.states fun state => either (state.isReversed T.orders known) (test known state)

def withWays : List Relation → List Nat → (List (Relation × Ways) → Bool) → Bool
  | r :: relations, key :: keys, test =>
    given ((T.tuples r.role.shape).listed.find key) fun tuple =>
      withWays relations keys fun rest => test ((r, tuple.getD .empty) :: rest)
  | _, _, test => test []

def checkTemplate (t : Template) : Bool :=
  both (either (!every (T.relations.zip t.keys) fun x => (T.tuples x.1.role.shape).isSingle x.2)
    (exists? t.states fun state => every state.bounds fun b => isNonnegative b.2)) <|
  T.withWays T.relations t.keys fun
    | [] => false
    | (r, ways) :: rest => ways.all fun _ => joinFrom r rest <|
      T.forStates fun known state => exists? t.states (state.implies T.measures known)

variable (I : Inner) (w : Nat → Nat)

def IsOrdered (c : Nat → Nat) : Prop := ∀ p ∈ T.orders, c p.1 ≤ c p.2

def Covers (c : Nat → Nat) : Prop :=
  T.IsOrdered c → ∀ key t, T.listed.find key = some t → HasTemplate T.tuples I w c T.relations t.keys →
    ∃ state ∈ t.states, state.Holds T.measures w c

variable {T I w}

/-- One step up, in the fixed point or from the final word. -/
theorem parent_state {β} {σ : Nat → List β} {u c r ways rest test} (h : IsImage σ w u)
    (ordered : T.IsOrdered c) (covers : T.Covers I w fun j => h.parent (c j))
    (relations : r :: rest.map (·.1) = T.relations)
    (real : HasWays T.tuples I w (fun j => h.parent (c j)) (fun j => h.place (c j)) ((r, ways) :: rest))
    (ok : ways.all (fun _ => joinFrom r rest (T.forStates test)) = true) :
    ∃ known state, Placing.Agrees known (fun j => h.place (c j)) ∧
      State.Holds state T.measures w (fun j => h.parent (c j)) ∧ test known state = true := by
  obtain ⟨known, keys, agrees, has, passes⟩ := joinFrom_sound real ok
  simp only [forStates, given_iff, both_iff, sameNats_iff, every_iff, either_iff] at passes
  obtain ⟨parent, found, rfl, passes⟩ := passes
  obtain ⟨state, mem, holds⟩ :=
    covers (fun p mem => h.parent_mono (ordered p mem)) _ parent found (relations ▸ has)
  exact ⟨known, state, agrees, holds, (passes state mem).resolve_left (State.not_reversed h agrees ordered holds)⟩

theorem parents_finite {β} {σ : Nat → List β} {u} (h : IsImage σ w u) {c : Nat → Nat} (r : Relation) :
    ∃ n, ∀ j, h.parent (r.pick c j) ≤ n := by
  unfold Relation.pick
  induction r.cuts with
  | nil => exact ⟨_, fun _ => Nat.le_refl (h.parent (c 0))⟩
  | cons a cuts ih =>
    obtain ⟨n, hn⟩ := ih
    exact ⟨n + h.parent (c a), fun
      | 0 => Nat.le_add_left _ _
      | j + 1 => Nat.le_trans (hn j) (Nat.le_add_right _ _)⟩

theorem covers {bound : Shape → Bound} (has : I.Has w)
    (bounded : ∀ shape c, (bound shape).Holds (difference shape.slots (sums I.vector w) c))
    (tuples : ∀ r ∈ T.relations, AllPass ((T.tuples r.role.shape).jobs I r.role.shape (bound r.role.shape)))
    (measures : ∀ m ∈ T.measures, m.inner.check m I I.image m.vector = true)
    (ok : T.listed.all (fun _ => T.checkTemplate) = true) (c) (finite : ∃ n, ∀ j, c j ≤ n) :
    T.Covers I w c := by
  refine has.fixed.ascend ?_ ?_ c finite
  · intro _ key t found template
    have ok := Tree.all_find ok found
    have single : ∀ relations keys, HasTemplate T.tuples I w (fun _ => 0) relations keys →
        every (relations.zip keys) (fun x => (T.tuples x.1.role.shape).isSingle x.2) = true := by
      intro relations
      induction relations with
      | nil => simp
      | cons r relations ih =>
        intro keys template
        cases keys with
        | nil => rfl
        | cons key keys => exact both_iff.2 ⟨Tuples.single_of_top has template.1, ih _ template.2⟩
    have top := (both_iff.1 ok).1
    simp only [single _ _ template, Bool.not_true, either_iff, Bool.false_eq_true, false_or, exists?_iff,
      every_iff, isNonnegative_iff] at top
    obtain ⟨state, mem, bounds⟩ := top
    exact ⟨state, mem, fun _ _ => rfl, fun b mem m _ i => by simpa using bounds b mem i⟩
  · intro c above ordered key t found template
    have ok := Tree.all_find ok found
    let h := has.fixed.image
    have collect : ∀ relations keys test, relations ⊆ T.relations →
        HasTemplate T.tuples I w c relations keys → T.withWays relations keys test = true →
        ∃ all, all.map (·.1) = relations ∧ test all = true ∧
          HasWays T.tuples I w (fun j => h.parent (c j)) (fun j => h.place (c j)) all := by
      intro relations
      induction relations with
      | nil => exact fun _ _ _ _ passes => ⟨[], rfl, by simpa [withWays] using passes, nofun⟩
      | cons r relations ih =>
        intro keys test subset template passes
        cases keys with
        | nil => cases template
        | cons key keys =>
          obtain ⟨mem, subset⟩ := List.cons_subset.1 subset
          obtain ⟨tuple, found, passes⟩ := given_iff.1 passes
          obtain ⟨all, rfl, passes, real⟩ := ih keys _ subset template.2 passes
          obtain ⟨_, describes, accounts⟩ := Tuples.parent has (tuples r mem) (bounded _) template.1 found
          exact ⟨_, rfl, passes, List.forall_mem_cons.2
            ⟨Tuples.hasWay has (tuples r mem) (bounded _) (parents_finite h r) describes accounts, real⟩⟩
    obtain ⟨all, relations, passes, real⟩ := collect _ _ _ (List.Subset.refl _) template (both_iff.1 ok).2
    match all with
    | [] => cases passes
    | (r, ways) :: rest =>
      obtain ⟨known, state, agrees, holds, passes⟩ := parent_state h ordered above relations real passes
      obtain ⟨child, mem, implies⟩ := exists?_iff.1 passes
      exact ⟨child, mem, State.implies_sound has measures agrees holds implies⟩

end Templates
end Parikh
