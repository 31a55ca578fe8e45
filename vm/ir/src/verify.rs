//! Checks that a function is well formed. A checked build does so after every pass.

use crate::{BlockId, Def, ENTRY, End, Function, Graph, Inst, Op, Simple, V};
use newt_heap::Cell;

type Verdict = Result<(), String>;

fn require(holds: bool, fault: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(fault()) }
}

impl Function {
    /// In a checked build, panics if the pass of this name has left the function ill formed.
    pub fn check_after(&self, pass: &str) {
        if cfg!(debug_assertions)
            && let Err(fault) = self.verify()
        {
            panic!("after {pass}: {fault}\n{self}");
        }
    }

    /// Says what is wrong with the blocks that can be reached, if anything is.
    pub fn verify(&self) -> Verdict {
        let graph = Graph::new(self);
        // The block of each value, and how many of that block's instructions have run when it is there.
        let mut births = vec![None; self.defs.len()];
        for &id in &graph.order {
            let block = &self.blocks[id];
            let params = block.params.iter().map(|&param| (param, Def::Param(id), 0));
            let results = block.insts.iter().enumerate().flat_map(|(position, &inst)| {
                self.insts[inst].results.iter().map(move |&result| (result, Def::Result(inst), position + 1))
            });
            for (value, def, position) in params.chain(results) {
                require(self.def(value) == def, || format!("v{} does not name its definition", value.0))?;
                let earlier = births[value.0 as usize].replace((id, position));
                require(earlier.is_none(), || format!("v{} is defined twice", value.0))?;
            }
        }
        for &id in &graph.order {
            let block = &self.blocks[id];
            let uses = block.insts.iter().map(|&inst| &self.insts[inst].args).chain([&block.args]);
            for (position, args) in uses.enumerate() {
                for value in args.iter().map(|&arg| self.resolve(arg)).filter(|&arg| !self.is_floating(arg)) {
                    let is_there = births[value.0 as usize].is_some_and(|(home, birth)| {
                        if home == id { birth <= position } else { graph.dominates(home, id) }
                    });
                    require(is_there, || format!("b{id} uses v{} where it may not be defined", value.0))?;
                }
            }
            for inst in block.insts.iter().map(|&inst| &self.insts[inst]) {
                require(self.has_right_operands(inst), || format!("b{id} has wrong operands for {:?}", inst.op))?;
                let is_caught = inst.context.handler.is_none_or(|handler| self.handlers.contains(&handler));
                require(is_caught, || format!("b{id} names a handler that is none"))?;
            }
            self.verify_end(id)?;
            let is_root = id == ENTRY || self.handlers.contains(&id);
            require(!is_root || graph.predecessors[id].is_empty(), || format!("a jump goes to the entry b{id}"))?;
        }
        Ok(())
    }

    fn verify_end(&self, id: BlockId) -> Verdict {
        let block = &self.blocks[id];
        let widths = |values: &[V]| values.iter().map(|&value| self.cell(value).words()).collect::<Vec<_>>();
        let takes_nothing = block.successors.iter().all(|&next| self.blocks[next].params.is_empty());
        let is_right = match (&block.end, &block.successors[..]) {
            (End::Jump, &[next]) => widths(&block.args) == widths(&self.blocks[next].params),
            (End::Branch(op), [_, _]) => op.negated().is_some() && widths(&block.args) == [1, 1] && takes_nothing,
            (End::Switch(keys), successors) => {
                successors.len() == keys.len() + 1 && widths(&block.args) == [1] && takes_nothing
            }
            (End::Return { is_tagged }, []) => {
                widths(&block.args).iter().all(|&width| width == 1) && (!is_tagged || block.args.len() == 2)
            }
            (End::Exit(_, forms), []) => forms.len() == block.args.len(),
            (End::Unreachable, []) => true,
            _ => false,
        };
        require(is_right, || format!("the end of b{id} does not fit its arguments or successors"))
    }

    fn has_right_operands(&self, inst: &Inst) -> bool {
        let args: Vec<Cell> = inst.args.iter().map(|&arg| self.cell(self.resolve(arg))).collect();
        let are_words = |count: usize| args.len() == count && !args.contains(&Cell::Tagged);
        match &inst.op {
            Op::Simple(Simple::Unary(_) | Simple::MakeTagged(_) | Simple::Pin | Simple::CheckSet(_)) => are_words(1),
            Op::Simple(Simple::Binary(_) | Simple::Divide(_) | Simple::StringByte(_)) => are_words(2),
            Op::Simple(Simple::Word(_) | Simple::Payload(..) | Simple::IsA(_) | Simple::Expect(_)) => {
                args == [Cell::Tagged]
            }
            Op::Simple(Simple::Identical) => args == [Cell::Tagged; 2],
            Op::Simple(Simple::Load { words, .. }) => are_words(1) && words.len() == inst.results.len(),
            Op::Simple(Simple::ArrayLoad { access, words }) => {
                are_words(access.arguments()) && words.len() == inst.results.len()
            }
            Op::New(_) | Op::Store { .. } | Op::ArrayStore { .. } | Op::ArrayPush { .. } | Op::Invoke(_) => {
                are_words(args.len())
            }
            Op::Call(_, forms) | Op::Intrinsic(_, forms, _) => {
                forms.len() == args.len()
                    && forms.iter().zip(&args).all(|(form, &cell)| form.is_none() == (cell == Cell::Tagged))
            }
            _ => true,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::{Binary, Context, ENTRY, End, Function, Op, Simple};
    use newt_heap::Cell;

    /// Adds one to its parameter if that is positive, in block 1, and returns the sum from block 2 either way.
    fn sum_used_outside_its_branch() -> Function {
        let mut function = Function::default();
        let [_, adding, joined] = [(); 3].map(|()| function.new_block());
        let (x, one) = (function.add_param(ENTRY, Cell::Raw), function.constant(1));
        function.end(ENTRY, End::Branch(Binary::Ge), &[x, one], &[adding, joined]);
        let sum = function.append(adding, Op::Simple(Simple::Binary(Binary::Add)), &[x, one], Context::default());
        function.end(adding, End::Jump, &[], &[joined]);
        function.end(joined, End::Return { is_tagged: false }, &[sum], &[]);
        function
    }

    #[test]
    fn a_use_that_its_definition_does_not_dominate_is_refused() {
        assert_eq!(sum_used_outside_its_branch().verify(), Err("b2 uses v2 where it may not be defined".into()));
    }

    #[test]
    fn a_jump_has_to_fill_the_parameters() {
        let mut function = sum_used_outside_its_branch();
        function.blocks[2].args.clear();
        assert_eq!(function.verify(), Ok(()));
        let x = function.blocks[ENTRY].params[0];
        function.blocks[1].args.push(x);
        assert_eq!(function.verify(), Err("the end of b1 does not fit its arguments or successors".into()));
    }
}
