//! The methods of one constructor.
//!
//! Its code is a method of the function `Name.name`, told from the overloads by its number. That method takes the
//! object and a `Construction`, which says how much of the class body to run. Around it are small methods with the
//! constructor's own signature, so that Julia's dispatch selects it: one that allocates, and one for `DELEGATE`. What
//! dispatch cannot do, choosing among overloads by conversions and by the names of arguments, the library does from a
//! `ConstructorInfo`.

use super::Emitter;
use super::code::{Building, CONTEXT};
use crate::class::delegation::delegations;
use crate::class::model::*;
use crate::class::names::{mentions, substitute};
use crate::class::overloads::{have_common_arity, is_number_type, same_syntax};
use crate::class::proof::{assigned_fields, sharing_use};
use crate::format_names::Library;
use crate::shape::{Shape, type_variable_name};
use crate::tree::{Kind, Node};

/// A constructor's types as its callers see them, with what a result type fixes filled in.
struct Signature<'a> {
    result: Node<'a>,
    positional: Vec<Parameter<'a>>,
    variables: Vec<Node<'a>>,
    /// The variables of the result, but for those that the owner gives.
    unknowns: Vec<&'a str>,
}

fn mention_all(parameters: &[Parameter<'_>], names: &[&str]) -> bool {
    names.iter().all(|name| {
        parameters.iter().filter_map(|parameter| parameter.declared).any(|declared| mentions(declared, name))
    })
}

impl<'a> Emitter<'a, '_> {
    fn signature(&self, constructor: &Constructor<'a>) -> Signature<'a> {
        let (class, arena) = (self.class, self.make.arena);
        let own_result = constructor.result.filter(|&result| type_head(result).variable_name() == Some(class.name));
        let fixed = own_result.map_or(&[][..], type_arguments);
        let fill_in = |node| {
            substitute(arena, node, &mut |name, _| {
                fixed.get(class.variable_names().position(|own| own == name)?).copied()
            })
        };
        let result = self.instance_type(fixed.iter().copied().chain(self.variables().skip(fixed.len())));
        let mut positional = constructor.positional.clone();
        for parameter in &mut positional {
            let inherited = || {
                let name = parameter.name().filter(|name| parameter.is_stored && class.field(name).is_none())?;
                Some(self.make.call(Library::Fieldtype, &[class.supertype?, self.word(name)]))
            };
            parameter.declared = parameter.declared.or_else(inherited).map(fill_in);
            parameter.default = parameter.default.map(|default| fill_in(self.shared_code(default)));
            if constructor.role == Role::Copy {
                parameter.declared = Some(result);
            }
        }
        let name_of = |&variable: &Node<'a>| type_variable_name(variable).symbol_name();
        let of_class =
            class.variables.iter().filter(|variable| name_of(variable).is_some_and(|name| mentions(result, name)));
        let of_class = of_class.map(|variable| {
            let redeclared = constructor.variables.iter().find(|own| name_of(own) == name_of(variable));
            match (redeclared.filter(|own| own.symbol_name().is_none()), variable.kind) {
                (Some(&bounded), _) => bounded,
                (None, Kind::Expr(head @ ("<:" | ">:"), &[name, bound])) => {
                    self.make.expr(head, &[name, fill_in(bound)])
                }
                (None, _) => *variable,
            }
        });
        let variables: Vec<_> = of_class.chain(self.own_variables(constructor)).collect();
        let is_unknown = |name: &&str| mentions(result, name) && !mentions(self.inferring_type(), name);
        let unknowns = variables.iter().filter_map(name_of).filter(is_unknown).collect();
        Signature { result, positional, variables, unknowns }
    }

    fn has_own_variables(&self) -> bool {
        self.class.variables.len() > self.class.outer_variables
    }

    /// The variables of its `where` that are not those of the class again.
    fn own_variables(&self, constructor: &Constructor<'a>) -> impl Iterator<Item = Node<'a>> {
        let is_own = |&variable: &Node| {
            !self.class.variable_names().any(|name| type_variable_name(variable).symbol_name() == Some(name))
        };
        constructor.variables.iter().copied().filter(is_own)
    }

    fn argument_name(&self, parameter: &Parameter<'a>) -> Node<'a> {
        parameter.name().map_or(parameter.hidden, |name| self.make.symbol(name))
    }

    fn spread(&self, node: Node<'a>, parameter: &Parameter<'a>) -> Node<'a> {
        if parameter.is_variadic { self.make.expr("...", &[node]) } else { node }
    }

    /// The parameter as it stands in a signature. `owner` is what that word means in its default.
    fn written(&self, parameter: &Parameter<'a>, owner: Node<'a>) -> Node<'a> {
        let (make, name) = (self.make, self.argument_name(parameter));
        let typed =
            self.spread(parameter.declared.map_or(name, |declared| make.expr("::", &[name, declared])), parameter);
        let owner = self.class.owner.map(|_| owner);
        let default =
            parameter.default.map(|node| substitute(make.arena, node, &mut |name, _| owner.filter(|_| name == OWNER)));
        default.map_or(typed, |default| make.expr("kw", &[typed, default]))
    }

    fn function_name(&self, constructor: &Constructor<'a>) -> Node<'a> {
        self.make.symbol(self.make.arena.alloc_str(&format!("{}.{}", self.class.name, constructor.name)))
    }

    pub(super) fn constructor_info(&self, index: usize) -> Node<'a> {
        let (make, constructor, proof) = (self.make, &self.class.constructors[index], &self.analyzed.proof);
        let signature = self.signature(constructor);
        let types = signature.positional.iter().map(|parameter| {
            let declared = parameter.declared.unwrap_or(make.library(Library::Any));
            if parameter.is_variadic { self.applied(Library::Vararg, &[declared]) } else { declared }
        });
        let types: Vec<_> = [self.applied(Library::Type, &[signature.result])].into_iter().chain(types).collect();
        let describe = |parameters: &[Parameter<'a>]| {
            self.tuple(parameters.iter().map(|parameter| {
                let need = if parameter.is_variadic {
                    "variadic"
                } else if parameter.is_required() {
                    "required"
                } else {
                    "optional"
                };
                let name = parameter.name().map_or(make.nothing(), |name| self.word(name));
                self.tuple([name, self.word(need), self.boolean(parameter.is_stored)])
            }))
        };
        let access = match constructor.access {
            Access::Public => "public",
            Access::Private => "private",
            Access::Partial => "partial",
        };
        let supertype = constructor.result.filter(|&result| type_head(result).variable_name() != Some(self.class.name));
        let promise = supertype.map(|supertype| {
            let pair = [signature.result, supertype].map(|node| self.applied(Library::Val, &[node]));
            self.with_variables(self.applied(Library::Tuple, &pair), &signature.variables)
        });
        let all_parameters = [&signature.positional[..], &constructor.keywords].concat();
        let arguments = [
            self.word(constructor.name),
            make.quoted(self.function_name(constructor)),
            self.word(access),
            self.boolean(constructor.role == Role::Value),
            self.with_variables(self.applied(Library::Tuple, &types), &signature.variables),
            describe(&constructor.positional),
            describe(&constructor.keywords),
            self.boolean(mention_all(&all_parameters, &signature.unknowns)),
            promise.unwrap_or(make.nothing()),
            self.boolean(constructor.throws || proof.summaries[index].throws_below),
            self.boolean(proof.sharing(index).is_some()),
            self.tuple(proof.summaries[index].base_calls.iter().map(|call| self.base_call(call))),
            self.tuple(delegations(constructor).iter().map(|call| self.base_call(call))),
            self.boolean(constructor.position == self.class.statements.len()),
            self.boolean(constructor.access != Access::Partial || proof.summaries[index].is_finished_below),
            self.inherited_body(constructor),
        ];
        make.call(Library::ConstructorInfo, &arguments)
    }

    /// Of an inherited constructor, what its own body does: whether it shares `self`, and the fields that it assigns.
    fn inherited_body(&self, constructor: &Constructor<'a>) -> Node<'a> {
        if !constructor.is_inherited {
            return self.make.nothing();
        }
        let shares = constructor.body.iter().any(|&statement| sharing_use(self.make.arena, statement).is_some());
        let assigned = assigned_fields(constructor).into_iter().map(|name| self.word(name));
        self.tuple([self.boolean(shares), self.tuple(assigned)])
    }

    pub(super) fn constructor_methods(&self, index: usize, code: &mut Vec<Node<'a>>) {
        let constructor = &self.class.constructors[index];
        code.extend(constructor.line);
        self.implementation(index, code);
        if constructor.role == Role::Value {
            return;
        }
        let signature = self.signature(constructor);
        self.selection_methods(index, &signature, code);
        let (make, mut shortcuts) = (self.make, Vec::new());
        if constructor.role == Role::Copy {
            code.push(self.copy_method(index));
        } else if constructor.access != Access::Partial {
            self.allocating_methods(index, &signature, &mut shortcuts);
        }
        self.delegated_methods(index, &signature, &mut shortcuts);
        self.direct_methods(index, &signature, &mut shortcuts);
        if self.class.may_inherit && constructor.role != Role::Copy {
            // An inherited overload has no methods here, so dispatch could pass it over.
            let has_rival = make.call(Library::HasInheritedRival, &[self.name, self.word(constructor.name)]);
            code.push(make.expr("if", &[has_rival, make.nothing(), make.expr("block", &shortcuts)]));
        } else {
            code.append(&mut shortcuts);
        }
    }

    fn number(&self, index: usize) -> Node<'a> {
        self.make.integer(index as i64 + 1)
    }

    fn tag(&self, number: Node<'a>) -> Node<'a> {
        self.of_type(self.applied(Library::Val, &[number]))
    }

    /// The parameters get hidden names, so that the class body does not see them. Keywords cannot, so a constructor
    /// that has some passes them on by position, under its negated number.
    fn implementation(&self, index: usize, code: &mut Vec<Node<'a>>) {
        let (make, constructor) = (self.make, &self.class.constructors[index]);
        let own: Vec<_> = self.own_variables(constructor).collect();
        let variables = [self.class.variables, &own].concat();
        let binds_variable =
            |declared: &Node| variable_names(make.arena.alloc_slice_copy(&own)).any(|name| mentions(*declared, name));
        let bare = |parameter: &Parameter<'a>| Parameter {
            declared: parameter.declared.filter(binds_variable),
            default: None,
            ..*parameter
        };
        let (object, context) = (make.symbol("self"), make.symbol(CONTEXT));
        let leading =
            |number| vec![self.tag(number), self.typed("self", self.instance_type(self.variables())), context];
        let function = self.function_name(constructor);
        let mut number = self.number(index);
        if !constructor.keywords.is_empty() {
            let owner = self.owner_of(object);
            // The type that the argument of a dotted keyword is converted to.
            let target = |keyword: &Parameter<'a>| {
                let field = self.class.fields[self.class.field(keyword.name()?)?].declared;
                keyword.declared.filter(|&declared| {
                    let is_field_type = field.is_some_and(|field| same_syntax(field, declared, &|_, _| false));
                    keyword.is_stored && !keyword.is_variadic && (is_field_type || is_number_type(declared))
                })
            };
            let keywords = constructor.keywords.iter().map(|keyword| {
                let is_variable =
                    |declared: Node| self.variables().any(|own| own.symbol_name() == declared.symbol_name());
                let converts =
                    |declared| target(keyword).is_some() || is_number_type(declared) || is_variable(declared);
                let declared = keyword.declared.filter(|&declared| !(keyword.is_stored && converts(declared)));
                self.written(
                    &Parameter {
                        declared,
                        default: keyword.default.map(|default| self.shared_code(default)),
                        ..*keyword
                    },
                    owner,
                )
            });
            let mut parameters = vec![make.expr("parameters", &keywords.collect::<Vec<_>>())];
            parameters.extend(leading(number));
            parameters.extend(constructor.positional.iter().map(|parameter| self.written(&bare(parameter), owner)));
            number = make.integer(-1 - index as i64);
            let mut arguments = vec![self.val(number), object, context];
            arguments.extend(constructor.keywords.iter().map(|keyword| {
                let given = self.argument_name(keyword);
                target(keyword)
                    .map_or(given, |target| make.call(Library::ConvertKeyword, &[make.quoted(given), target, given]))
            }));
            arguments.extend(self.passed_on(&constructor.positional));
            code.push(self.method(
                function,
                &parameters,
                &variables,
                &[self.forwarding(), make.expr_with("call", function, &arguments)],
            ));
        }
        let keywords = constructor.keywords.iter().map(|keyword| Parameter { is_variadic: false, ..*keyword });
        let hidden = keywords
            .chain(constructor.positional.iter().copied())
            .map(|parameter| self.written(&Parameter { pattern: None, ..bare(&parameter) }, object));
        let mut parameters: Vec<_> = leading(number).into_iter().chain(hidden).collect();
        code.push(self.method(function, &parameters, &variables, &self.constructor_code(index, Building::ThisClass)));
        if constructor.is_inherited {
            parameters[2] = self.typed(CONTEXT, make.library(Library::Inheriting));
            code.push(self.method(function, &parameters, &variables, &self.constructor_code(index, Building::Heir)));
        }
    }

    fn passed_on(&self, parameters: &[Parameter<'a>]) -> Vec<Node<'a>> {
        parameters.iter().map(|parameter| self.spread(self.argument_name(parameter), parameter)).collect()
    }

    fn construction(&self, index: usize, result: Node<'a>, owner: Node<'a>, arguments: &[Node<'a>]) -> Node<'a> {
        let (make, function) = (self.make, self.function_name(&self.class.constructors[index]));
        let leading = [function, self.val(self.number(index)), self.info, make.expr("new_partial", &[result]), owner];
        make.call(Library::Construct, &[&leading, arguments].concat())
    }

    fn copy_method(&self, index: usize) -> Node<'a> {
        let (make, original) = (self.make, self.make.symbol("original"));
        let body =
            self.construction(index, make.call(Library::Typeof, &[original]), self.owner_of(original), &[original]);
        self.method(make.library(Library::Copy), &[self.typed("original", self.name)], &[], &[body])
    }

    /// Code inside the class calls through a view of its own if some overload is private.
    fn allocating_methods(&self, index: usize, signature: &Signature<'a>, code: &mut Vec<Node<'a>>) {
        let (make, class, constructor) = (self.make, self.class, &self.class.constructors[index]);
        let owner = self.owner_of(make.symbol("#callee"));
        let parameters: Vec<_> = signature.positional.iter().map(|parameter| self.written(parameter, owner)).collect();
        let body = [
            self.forwarding(),
            self.construction(index, signature.result, owner, &self.passed_on(&signature.positional)),
        ];
        let infers = self.has_own_variables() && mention_all(&signature.positional, &signature.unknowns);
        let views = [(false, constructor.access == Access::Public), (true, self.has_private(constructor.name))];
        for called in [signature.result].into_iter().chain(infers.then_some(self.inferring_type())) {
            for (is_inside, _) in views.into_iter().filter(|&(_, is_offered)| is_offered) {
                let callee = if constructor.name == UNNAMED && !is_inside && class.owner.is_none() {
                    self.applied(Library::Type, &[called])
                } else {
                    let owner = class.owner.map(|owner| make.expr("<:", &[make.symbol(owner)]));
                    let parameters = [called, self.word(constructor.name), self.boolean(is_inside)];
                    self.applied(Library::ClassConstructor, &parameters.into_iter().chain(owner).collect::<Vec<_>>())
                };
                code.push(self.method(self.typed("#callee", callee), &parameters, &signature.variables, &body));
            }
        }
    }

    fn delegated_methods(&self, index: usize, signature: &Signature<'a>, code: &mut Vec<Node<'a>>) {
        let (make, constructor) = (self.make, &self.class.constructors[index]);
        let (object, context) = (make.symbol("self"), make.symbol(CONTEXT));
        let mut parameters = vec![self.typed("self", signature.result), context];
        parameters.extend(signature.positional.iter().map(|parameter| self.written(parameter, self.owner_of(object))));
        let arguments =
            [vec![self.val(self.number(index)), object, context], self.passed_on(&signature.positional)].concat();
        let body = [self.forwarding(), make.expr_with("call", self.function_name(constructor), &arguments)];
        let views = [
            (false, self.class.is_open && constructor.access == Access::Public),
            (true, self.analyzed.graph.is_target(index) || (self.class.may_inherit && constructor.role != Role::Copy)),
        ];
        for (is_inside, _) in views.into_iter().filter(|&(_, is_needed)| is_needed) {
            let callee = self.of_type(self.initializer(constructor.name, is_inside));
            code.push(self.method(callee, &parameters, &signature.variables, &body));
        }
    }

    pub(super) fn initializer(&self, name: &'a str, is_inside: bool) -> Node<'a> {
        self.applied(Library::Initializer, &[self.name, self.word(name), self.boolean(is_inside)])
    }

    /// A constructor with no rival for its number of arguments needs no selection, so its conversions, keywords and
    /// arguments by name can be settled by dispatch too.
    fn direct_methods(&self, index: usize, signature: &Signature<'a>, code: &mut Vec<Node<'a>>) {
        let (make, constructor) = (self.make, &self.class.constructors[index]);
        let rivals = || self.class.named(constructor.name).filter(|&(other, _)| other != index).map(|(_, rival)| rival);
        let has_parameters = constructor.parameters().next().is_some();
        let is_idle = constructor.role == Role::Copy || !(has_parameters || constructor.is_inherited);
        if is_idle || rivals().any(|rival| have_common_arity(constructor, rival)) {
            return;
        }
        let names = |parameters: &[Parameter<'a>]| {
            self.tuple(parameters.iter().map(|parameter| {
                self.val(
                    parameter.name().filter(|_| !parameter.is_variadic).map_or(make.nothing(), |name| self.word(name)),
                )
            }))
        };
        let leading = [self.own_info(), self.tag(self.word(constructor.name))];
        if has_parameters && rivals().all(|rival| rival.parameters().next().is_none()) {
            code.push(self.method(
                make.library(Library::ParameterNames),
                &leading,
                &[],
                &[names(&constructor.positional)],
            ));
        }
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        for parameter in &signature.positional {
            let target = parameter.declared.filter(|&declared| is_number_type(declared) && !parameter.is_variadic);
            let declared = target.map_or(parameter.declared, |_| Some(make.library(Library::Number)));
            parameters.push(
                self.written(&Parameter { pattern: None, declared, default: None, ..*parameter }, make.nothing()),
            );
            let converted =
                target.map_or(parameter.hidden, |target| make.call(Library::Convert, &[target, parameter.hidden]));
            arguments.push(self.spread(converted, parameter));
        }
        let (function, number) = (self.function_name(constructor), self.val(self.number(index)));
        let body = [
            self.forwarding(),
            self.tuple([function, number, signature.result, names(&constructor.keywords), self.tuple(arguments)]),
        ];
        let reach = match constructor.access {
            Access::Public => make.library(Library::Val),
            Access::Private => {
                let reaches = ["private", "partial"].map(|reach| self.applied(Library::Val, &[self.word(reach)]));
                self.applied(Library::Union, &reaches)
            }
            Access::Partial => self.applied(Library::Val, &[self.word("partial")]),
        };
        let infers = self.has_own_variables() && mention_all(&signature.positional, &signature.unknowns);
        for called in [make.expr("<:", &[signature.result])].into_iter().chain(infers.then_some(self.inferring_type()))
        {
            let own = [self.of_type(reach), self.of_type(self.applied(Library::Type, &[called]))];
            let parameters = [&leading[..], &own, &parameters].concat();
            code.push(self.method(make.library(Library::DirectCall), &parameters, &signature.variables, &body));
        }
    }

    /// What the library cannot read from the signature: the defaults, and the type that the arguments imply.
    fn selection_methods(&self, index: usize, signature: &Signature<'a>, code: &mut Vec<Node<'a>>) {
        let (make, constructor, owner) = (self.make, &self.class.constructors[index], self.make.symbol("#owner"));
        let leading = [self.own_info(), self.tag(self.number(index))];
        let given = signature
            .positional
            .iter()
            .map(|parameter| self.written(&Parameter { default: None, ..*parameter }, owner));
        let given: Vec<_> = given.collect();
        let called = [signature.result, self.inferring_type()].map(|node| self.applied(Library::Type, &[node]));
        for (place, parameter) in signature.positional.iter().enumerate() {
            if let Some(&[_, default]) = self.written(parameter, owner).with_head("kw") {
                let own = [self.tag(self.number(place)), self.of_type(self.applied(Library::Union, &called)), owner];
                let parameters = [&leading[..], &own, &given[..place]].concat();
                code.push(self.method(
                    make.library(Library::ParameterDefault),
                    &parameters,
                    &signature.variables,
                    &[default],
                ));
            }
        }
        let keywords = constructor.keywords.iter().filter(|keyword| {
            let tells =
                |name: &&str| !mention_all(&signature.positional, &[name]) && mention_all(&[**keyword], &[name]);
            signature.unknowns.iter().any(tells)
        });
        let keywords: Vec<_> = keywords.copied().collect();
        if self.has_own_variables()
            && mention_all(&[&signature.positional[..], &keywords].concat(), &signature.unknowns)
        {
            let keywords = keywords
                .iter()
                .map(|keyword| self.written(keyword, owner))
                .chain([make.expr("...", &[make.symbol("#others")])]);
            let owner = self.owner_type().map_or(owner, |declared| make.expr("::", &[owner, declared]));
            let parameters =
                [&[make.expr("parameters", &keywords.collect::<Vec<_>>())], &leading[..], &[owner], &given].concat();
            code.push(self.method(
                make.library(Library::InferredClass),
                &parameters,
                &signature.variables,
                &[signature.result],
            ));
        }
    }
}
