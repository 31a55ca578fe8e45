//! What the analysis of definite assignment knows on the path that it is following, and of the paths that wait.

use rustc_hash::FxHashMap;

use crate::tree::Span;

/// A place in the source, and the words for taking that way.
pub(crate) type Path = (Span, &'static str);

#[derive(Clone, Copy, Default)]
pub(crate) struct Slot {
    /// Assigned on every path.
    pub is_assigned: bool,
    /// An assignment that has run on some path.
    pub assignment: Option<Span>,
    /// A path that has no assignment, where another has one.
    pub skipped: Option<Path>,
}

/// The slots at one point. It has none if the point cannot be reached.
#[derive(Clone, Default)]
pub(crate) struct State(pub(super) Option<Vec<Slot>>);

impl State {
    pub fn start(slots: usize) -> Self {
        Self(Some(vec![Slot::default(); slots]))
    }

    pub fn is_reachable(&self) -> bool {
        self.0.is_some()
    }

    /// Where no path leads, every slot is assigned and none has an assignment.
    pub fn slot(&self, index: usize) -> Slot {
        self.0.as_ref().map_or(Slot { is_assigned: true, ..Slot::default() }, |slots| slots[index])
    }

    /// Counts the slot as assigned, although no assignment has run.
    pub fn assume(&mut self, index: usize) {
        if let Some(slots) = &mut self.0 {
            slots[index].is_assigned = true;
        }
    }

    /// Adds the paths of `other`, and tells whether that made a difference.
    pub fn join(&mut self, other: &State) -> bool {
        self.join_paths(None, other, None)
    }

    pub(super) fn join_paths(&mut self, own_path: Option<Path>, other: &State, other_path: Option<Path>) -> bool {
        let Some(others) = &other.0 else { return false };
        let Some(slots) = &mut self.0 else {
            self.0 = Some(others.clone());
            return true;
        };
        let mut changed = false;
        for (slot, other) in slots.iter_mut().zip(others) {
            changed |= slot.is_assigned && !other.is_assigned;
            changed |= slot.assignment.is_none() && other.assignment.is_some();
            slot.skipped = match (slot.is_assigned, other.is_assigned) {
                (true, false) => other.skipped.or(other_path),
                (false, true) => slot.skipped.or(own_path),
                _ => slot.skipped.or(other.skipped),
            };
            slot.is_assigned &= other.is_assigned;
            slot.assignment = slot.assignment.or(other.assignment);
        }
        changed
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Exit {
    Break,
    Continue,
    Return,
    Goto,
}

/// A path that has jumped, and has not yet reached where it goes.
pub(super) struct Jump {
    pub(super) exit: Exit,
    pub(super) span: Span,
    pub(super) state: State,
}

#[derive(Default)]
pub(crate) struct Flow<'a> {
    pub state: State,
    /// How many loops lie around the code being walked.
    pub loop_depth: u32,
    /// The places that throw with no `catch` around them so far.
    pub throws: Vec<Span>,
    /// For each `catch` around the code being walked, the throws that it has caught.
    pub(super) caught: Vec<Vec<Span>>,
    pub(super) jumps: Vec<Jump>,
    /// For each `try` around the code being walked, every state in which an exception could reach it.
    pub(super) interrupted: Vec<State>,
    pub(super) assignments: Vec<(usize, Span)>,
    /// What reached the end of each loop's body in earlier passes, in the order in which the loops are met.
    pub(super) loop_ends: Vec<State>,
    pub(super) loops_met: usize,
    pub(super) labels: FxHashMap<(usize, &'a str), State>,
    pub(super) routines_met: usize,
    /// Whether this pass learnt something that code already walked should have known.
    pub is_stale: bool,
}

impl Flow<'_> {
    /// Every pass must walk the same code in the same order.
    pub fn start_pass(&mut self) {
        (self.loops_met, self.routines_met, self.is_stale) = (0, 0, false);
    }

    pub fn start_routine(&mut self, state: State) {
        self.state = state;
        self.routines_met += 1;
        self.jumps.clear();
        self.throws.clear();
        self.assignments.clear();
    }

    pub fn assign(&mut self, index: usize, span: Span) {
        let Some(slots) = &mut self.state.0 else { return };
        slots[index] = Slot { is_assigned: true, assignment: slots[index].assignment.or(Some(span)), skipped: None };
        self.assignments.push((index, span));
        self.may_be_interrupted();
    }

    /// Goes on from the state in which other code has ended, after the call at `span`, which assigns the slot `index`.
    pub fn resume(&mut self, mut state: State, index: usize, span: Span) {
        if let Some(slots) = &mut state.0 {
            slots[index].assignment = Some(span);
            let assigned = slots.iter().enumerate().filter_map(|(index, slot)| Some((index, slot.assignment?)));
            self.assignments.extend(assigned);
        }
        self.state = state;
        self.may_be_interrupted();
    }

    /// Lets the handlers around this point see the current state.
    pub(super) fn may_be_interrupted(&mut self) {
        for state in &mut self.interrupted {
            state.join(&self.state);
        }
    }

    /// Brings the paths that have met a `return` back to this point.
    pub fn land_returns(&mut self) {
        self.land(0, Exit::Return, "this `return` leaves early");
    }

    pub(super) fn leave(&mut self) -> State {
        std::mem::take(&mut self.state)
    }

    pub(super) fn jump(&mut self, exit: Exit, span: Span) {
        let state = self.leave();
        if state.is_reachable() {
            self.jumps.push(Jump { exit, span, state });
        }
    }

    pub(super) fn land(&mut self, first: usize, exit: Exit, words: &'static str) {
        for jump in self.jumps.extract_if(first.., |jump| jump.exit == exit) {
            self.state.join_paths(None, &jump.state, Some((jump.span, words)));
        }
    }
}
