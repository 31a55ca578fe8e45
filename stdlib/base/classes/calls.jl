# The calls of a class's constructors for which dispatch has no exact method. Where only one constructor could be meant,
# all is settled from types, and inlines. The others go to `selection.jl`.

# A constructor that has no rival for its number of arguments adds a method, which takes any number where it wants one.
# It gives the function that holds its code, its number, the type to build, its keywords and the converted arguments.
direct_call(::ClassInfo, name::Val, reach::Val, ::Type, arguments...) = nothing

# The only constructor of a name adds a method, which gives a `Val` for the name of each positional parameter.
parameter_names(::ClassInfo, name::Val) = ()

@inline count_given(::Tuple{}, ::NamedTuple) = 0
@inline count_given(names::Tuple{Val{Name},Vararg}, keywords::NamedTuple) where {Name} =
    add_int(Name !== nothing && isdefined(keywords, Name) ? 1 : 0, count_given(tail(names), keywords))

# The values of as many of the next parameters as `left` has elements, or `nothing` if one is not among the keywords.
@inline values_by_name(::Tuple, ::NamedTuple, ::Tuple{}) = ()
@inline values_by_name(::Tuple{}, ::NamedTuple, ::Tuple{Any,Vararg}) = nothing

@inline function values_by_name(names::Tuple{Val{Name},Vararg}, keywords::NamedTuple,
                                left::Tuple{Any,Vararg}) where {Name}
    others = Name !== nothing && isdefined(keywords, Name) ? values_by_name(tail(names), keywords, tail(left)) : nothing
    return others === nothing ? nothing : (getfield(keywords, Name), others...)
end

@inline names_after(names::Tuple, arguments::Tuple) =
    names === () || arguments === () ? names : names_after(tail(names), tail(arguments))

@inline function plan_call(class::ClassInfo, name::Val{Name}, reach::Val, ::Type{T}, arguments::Tuple,
                           keywords::NamedTuple) where {Name,T}
    plan, members = plan_own_call(class, name, reach, T, arguments, keywords), getfield(class, :members)
    (plan === nothing && isdefined(members, Name)) || return plan
    return plan_inherited_call(getfield(members, Name), class, name, T, arguments, keywords)
end

@inline plan_own_call(class::ClassInfo, name::Val, reach::Val, ::Type{T}, arguments::Tuple,
                      ::NamedTuple{()}) where {T} = direct_call(class, name, reach, T, arguments...)

@inline function plan_own_call(class::ClassInfo, name::Val, reach::Val, ::Type{T}, arguments::Tuple,
                               keywords::NamedTuple) where {T}
    named = values_by_name(names_after(parameter_names(class, name), arguments), keywords, Tuple(keywords))
    named === nothing || return direct_call(class, name, reach, T, arguments..., named...)
    plan = direct_call(class, name, reach, T, arguments...)
    (plan !== nothing && count_given(getfield(plan, 4), keywords) === nfields(keywords)) || return nothing
    return (with_keywords(getfield(plan, 1), keywords), tail(plan)...)
end

struct KeywordsBound{F,K}
    f::F
    keywords::K
end

@inline with_keywords(f, keywords::NamedTuple) = nfields(keywords) === 0 ? f : KeywordsBound(f, keywords)
@inline (bound::KeywordsBound)(arguments...) = kwcall(getfield(bound, :keywords), getfield(bound, :f), arguments...)

@inline function construct_call(::Type{T}, name::Val{Name}, reach::Val{Reach}, owner, arguments::Tuple,
                                keywords::NamedTuple) where {T,Name,Reach}
    class = class_of(T)
    plan = owner === nothing && needs_owner(class) ? nothing : plan_call(class, name, reach, T, arguments, keywords)
    plan === nothing && return invokelatest(construct_selected, T, Name, Reach, owner, arguments, keywords)::T
    self = new_from_tuple(getfield(plan, 3), ())
    return construct_instance(getfield(plan, 1), getfield(plan, 2), class, self, owner, getfield(plan, 5)...)
end

@inline construct_by_selection(::Type{T}, arguments...; keywords...) where {T} =
    construct_call(T, Val{:new}(), Val{:public}(), nothing, arguments, values(keywords))

# The name of the parameter marks a method that takes any call, so that `applicable` and `hasmethod` look further.
@inline function (constructor::ClassConstructor{T,Name,Inside})(var"#fallback"...; keywords...) where {T,Name,Inside}
    arguments = var"#fallback"
    owner = getfield(constructor, :owner)
    Name === :new && !Inside && owner === nothing && return T(arguments...; keywords...)
    return construct_call(T, Val{Name}(), Val{Inside ? :private : :public}(), owner, arguments, values(keywords))
end

@inline (initializer::Initializer)(self, construction, arguments...) =
    kwcall((;), initializer, self, construction, arguments...)

# Written out because the method that sorts keywords is not marked for inlining, which a call without a result needs.
@inline function kwcall(keywords::NamedTuple, ::Initializer{C,Name,Inside}, self, construction,
                        arguments...) where {C,Name,Inside}
    reach = Inside ? :partial : :public
    plan = plan_call(class_of(C), Val{Name}(), Val{reach}(), typeof(self), arguments, keywords)
    plan === nothing &&
        return invokelatest(initialize_selected, C, Name, reach, self, construction, arguments, keywords)::Nothing
    return getfield(plan, 1)(getfield(plan, 2), self, construction, getfield(plan, 5)...)
end
