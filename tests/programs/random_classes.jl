# Generates chains of classes with random control flow, delegation and base calls. For those that the compiler accepts,
# it builds objects along random paths, and checks that no unset field is ever read, that no `const` field is assigned
# twice, and that each class body runs once.
#
#     newt --strict-init random_classes.jl SEED COUNT

using Random

struct Interrupted <: Exception end

# What the generated code calls.
module Probes
using Random
export flip, value, inspect, note, risk

const RNG = Xoshiro(0)
const MARKS = Symbol[]
const WRITES = Symbol[]
const FAULTS = String[]

flip() = rand(RNG, Bool)
risk() = rand(RNG, 1:6) == 1 ? throw(Main.Interrupted()) : nothing
note(name) = push!(MARKS, name)

function value(name)
    risk()
    startswith(string(name), "const") && name in WRITES && push!(FAULTS, "$name is assigned twice")
    push!(WRITES, name)
    return 1
end

function inspect(object)
    unset = [name for name in fieldnames(typeof(object)) if !isdefined(object, name)]
    isempty(unset) || push!(FAULTS, "an object is shared with $unset unset")
end
end

struct Plan
    rng::Xoshiro
    own::Vector{String}
    inherited::Vector{String}
end

chance(plan::Plan, probability::Float64) = rand(plan.rng) < probability
assignment(field::String) = "self.$field = value(:$field)"

# A statement that may or may not do `core`, in one of the ways that control can flow.
function wrapped(plan::Plan, core::String, depth::Int, in_loop::Bool=false)
    (depth == 0 || chance(plan, 0.55)) && return core
    inner(loop=in_loop) = wrapped(plan, core, depth - 1, loop)
    aside(loop=in_loop) = noise(plan, depth - 1, loop)
    handler() = rand(plan.rng, (inner(), aside(), "rethrow()"))
    forms = (
        () -> "if flip(); $(inner()) else; $(inner()) end",
        () -> "if flip(); $(inner()) elseif flip(); error(\"stop\") else; $(aside()); $(inner()) end",
        () -> "flip() ? ($(inner())) : ($(aside()))",
        () -> "flip() || ($(inner()))",
        () -> "switch flip()\ncase 1; $(inner())\nelse; $(inner()) end",
        () -> "while true; $(aside(true)); $(inner(true)); flip() && break end",
        () -> "while true; flip() && continue; $(inner(true)); break end",
        () -> "for _ in 1:flip(); $(inner(true)) end",
        () -> "try $(inner()) catch e; e isa UndefRefError && rethrow(); $(handler()) end",
        () -> "try $(aside()); risk() finally $(inner()) end",
        () -> "try $(inner()) finally $(aside()) end",
        () -> "let; $(aside()); $(inner()) end",
    )
    return rand(plan.rng, forms)()
end

function noise(plan::Plan, depth::Int, in_loop::Bool=false)
    chance(plan, 0.5) && return "risk()"
    choices = ["self.$(rand(plan.rng, [plan.own; plan.inherited]))", "inspect(self)", "(() -> inspect(self))()",
               "flip() && return"]
    in_loop && push!(choices, "flip() && break", "break")
    return wrapped(plan, rand(plan.rng, choices), depth, in_loop)
end

# The steps in some order, each perhaps under control flow, with other statements mostly after them.
function body(plan::Plan, steps::Vector{String})
    statements = [wrapped(plan, step, 2) for step in steps]
    chance(plan, 0.3) && insert!(statements, rand(plan.rng, 1:length(statements)+1), noise(plan, 1))
    chance(plan, 0.5) && push!(statements, noise(plan, 1))
    return join(statements, "\n")
end

function class_source(rng::Xoshiro, level::Int, inherited::Vector{String})
    own = [string(rand(rng, ("const", "plain")), level, letter) for letter in 'a':rand(rng, 'a':'b')]
    plan = Plan(rng, own, inherited)
    members = [string(startswith(field, "const") ? "const " : "", field, rand(rng, ("::Int", ""))) for field in own]
    left_to_callers = filter(_ -> chance(plan, 0.3), plan.own)
    base_call() = level > 1 && chance(plan, 0.6) ? [rand(rng, ("super.new()", "super.new.first()"))] : String[]
    steps(fields) = shuffle(rng, String[assignment.(fields); base_call()])
    after_part = String["self.new.part()"; assignment.(left_to_callers)]
    constructors = [
        "abstract new part() throws\n$(body(plan, steps(setdiff(plan.own, left_to_callers))))\nend",
        "new first() throws\n$(body(plan, chance(plan, 0.7) ? after_part : steps(plan.own)))\nend",
        "new() throws\n$(body(plan, chance(plan, 0.6) ? ["self.new.first()"] : steps(plan.own)))\nend",
    ]
    insert!(constructors, rand(rng, 1:4), "note(:level$level)")
    chance(plan, 0.3) && insert!(constructors, rand(rng, 3:5), rand(rng, ("inspect(self)", "self.$(plan.own[1])")))
    header = level == 1 ? "open class C1" : "open class C$level <: C$(level - 1)"
    return join([header; members; constructors; "end\n"], "\n"), plan.own
end

function try_objects(class::Type, level::Int, source::String)
    completed = 0
    for _ in 1:12, make in (class, class.first)
        foreach(empty!, (Probes.MARKS, Probes.WRITES))
        try
            Probes.inspect(make())
            sort(Probes.MARKS) == [Symbol(:level, i) for i in 1:level] ||
                push!(Probes.FAULTS, "the bodies ran as $(Probes.MARKS)")
            completed += 1
        catch e
            e isa Interrupted || (e isa ErrorException && e.msg == "stop") || push!(Probes.FAULTS, sprint(showerror, e))
        end
        isempty(Probes.FAULTS) || error("$(Probes.FAULTS[1]), in:\n$source")
    end
    return completed
end

function is_accepted(home::Module, source::String)
    try
        include_string(home, source)
        return true
    catch e
        occursin("error[", sprint(showerror, e)) || error("$(sprint(showerror, e)), in:\n$source")
        return false
    end
end

function main(seed::Int, count::Int)
    rng = Xoshiro(seed)
    accepted, refused, completed = zeros(Int, 3), 0, 0
    for _ in 1:count
        home, sources, inherited, level = Module(), "", String[], 1
        include_string(home, "using Main.Probes")
        for _ in 1:12
            source, own = class_source(rng, level, inherited)
            # Half of the time the checker sees the bases, and otherwise the library settles what the class demands.
            if !is_accepted(home, rand(rng, Bool) ? source : sources * source)
                refused += 1
                continue
            end
            sources *= source
            accepted[level] += 1
            completed += invokelatest(try_objects, getglobal(home, Symbol(:C, level)), level, sources)
            append!(inherited, own)
            (level += 1) > 3 && break
        end
    end
    is_telling = all(>=(count ÷ 10), accepted) && refused >= count && completed >= count
    println(is_telling ? "the promise holds" : "too few: $accepted accepted, $refused refused, $completed built")
end

main(parse.(Int, ARGS)...)
