//! `GC.@preserve`. An object lives until its last use, so each way out of the body uses it, in a call of `keep_alive`.

use super::Desugarer;
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::Term;
use crate::shape::Shape;
use crate::tree::Node;

impl<'a> Desugarer<'a, '_> {
    pub(super) fn preserving(&mut self, body: Node<'a>, objects: &[Node<'a>]) -> Lowered<Term<'a>> {
        let b = self.build;
        let mut steps = b.steps();
        let objects: Vec<_> = self.exprs(objects)?.into_iter().map(|object| steps.bind(object)).collect();
        let (outer, depth) = (self.function.preserved.len(), self.function.loop_depth);
        self.function.preserved.extend(objects.iter().map(|&object| (object, depth)));
        let body = self.expr(body);
        self.function.preserved.truncate(outer);
        let value = steps.bind(body?);
        steps.push(b.call(Library::KeepAlive, &objects));
        Ok(steps.finish(value))
    }

    /// The use of what is preserved inside this many loops or more.
    fn keeping(&self, loop_depth: u32) -> Option<Term<'a>> {
        let inside = self.function.preserved.iter().filter(|preserved| preserved.1 >= loop_depth);
        let objects: Vec<_> = inside.map(|preserved| preserved.0).collect();
        (!objects.is_empty()).then(|| self.build.call(Library::KeepAlive, &objects))
    }

    pub(super) fn after_keeping(&self, loop_depth: u32, jump: Term<'a>) -> Term<'a> {
        self.keeping(loop_depth).map_or(jump, |keeping| self.build.block(&[keeping, jump]))
    }

    /// `value`, with all that is preserved alive until it is known.
    pub(super) fn before_keeping(&self, value: Term<'a>) -> Term<'a> {
        let Some(keeping) = self.keeping(0) else { return value };
        let mut steps = self.build.steps();
        let value = steps.bind(value);
        steps.push(keeping);
        steps.finish(value)
    }

    /// A message is often read through a pointer, as in `error(unsafe_string(p))`.
    pub(super) fn throw_while_preserving(&mut self, callee: Node<'a>, args: &[Node<'a>]) -> Lowered<Term<'a>> {
        let (function, mut args) = (self.expr(callee)?, args.to_vec());
        if let Some(last) =
            args.last_mut().filter(|last| !["...", "kw", "parameters"].iter().any(|it| last.has_head(it)))
        {
            let value = self.expr(*last)?;
            *last = self.embed(self.before_keeping(value), *last);
        }
        self.call_named(function, &args, Some(callee))
    }
}
