# Calls, futures, channels, and what travels with them. This holds on Julia too.
using Distributed, Serialization, Test

@test addprocs(2) == [2, 3]
@everywhere using Serialization
failure(f) = try f() catch exception; exception end
cause(f) = failure(f).captured.ex

@testset "calls" begin
    @test (myid(), nprocs(), nworkers(), procs(), workers()) == (1, 3, 2, [1, 2, 3], [2, 3])
    @test remotecall_fetch(() -> (myid(), sort(workers())), 3) == (3, [2, 3])
    @test remotecall_fetch(round, 2, 1.26; digits=1) == 1.3
    @test sort([fetch(@spawnat :any myid()) for _ in 1:2]) == [2, 3]
    @test (@fetchfrom 2 remotecall_fetch(myid, 3)) == 3
    @test (@fetchfrom 2 remotecall_fetch(myid, 1)) == 1
    large = rand(ComplexF64, 300, 200)
    @test (@fetchfrom 2 remotecall_fetch(identity, 3, large)) == large
    list = [1]
    @test remotecall_fetch(push!, 2, list, 2) == [1, 2] && list == [1]
    @test remotecall_fetch(identity, 1, list) === list
    @test failure(() -> remotecall(myid, 9)).msg == "no process with id 9 exists"
end

only_here(x) = x
struct OnlyHere end

@testset "failures" begin
    exception = failure(() -> remotecall_fetch(sqrt, 2, -1))
    @test exception isa RemoteException && exception.pid == 2 && exception.captured.ex isa DomainError
    nested = failure(() -> @fetchfrom 2 @fetchfrom 3 error("deep"))
    @test startswith(sprint(showerror, nested), "On worker 2:\nOn worker 3:\ndeep")
    @test_throws RemoteException wait(remotecall(error, 2, "x"))
    @test_throws RemoteException remotecall_wait(error, 2, "x")
    @test_throws CompositeException @sync @spawnat 2 error("x")
    @test length(failure(() -> @everywhere error("x"))) == 3
    @test remotecall_fetch(ErrorException, 2, "a value") == ErrorException("a value")
    @test cause(() -> remotecall_fetch(only_here, 2, 1)) isa UndefVarError
    @test cause(() -> remotecall_fetch(identity, 2, OnlyHere())) == UndefVarError(:OnlyHere)
    @test cause(() -> @fetchfrom 2 fetch(@async error("in a task"))) isa TaskFailedException
    @test remotecall_fetch(myid, 2) == 2
end

weights = [1, 2]
const OFFSET = 10
shifted = x -> x + OFFSET

@testset "globals go with closures" begin
    @test remotecall_fetch(() -> shifted(sum(weights)), 2) == 13
    @test remotecall_fetch(isconst, 2, Main, :OFFSET) && !remotecall_fetch(isdefined, 3, Main, :weights)
    # Only a change here sends one again.
    remotecall_wait(() -> push!(weights, 7), 2)
    @test remotecall_fetch(() -> weights, 2) == [1, 2, 7]
    push!(weights, 3)
    @test remotecall_fetch(() -> weights, 2) == [1, 2, 3]
    clear!(:weights, 2)
    @test remotecall_fetch(getfield, 2, Main, :weights) === nothing
    local_value = 5
    @everywhere [3] given = $local_value
    @test remotecall_fetch(getfield, 3, Main, :given) == 5 && !isdefined(Main, :given)
end

@everywhere begin
    mutable struct Lazy
        text::String
        cache::Any
    end
    function Serialization.serialize(s::AbstractSerializer, lazy::Lazy)
        Serialization.serialize_type(s, Lazy)
        serialize(s, lazy.text)
    end
    Serialization.deserialize(s::AbstractSerializer, ::Type{Lazy}) = Lazy(deserialize(s), myid())
end

@test remotecall_fetch(lazy -> (lazy.text, lazy.cache), 3, Lazy("a", current_task())) == ("a", 3)

@testset "futures and channels" begin
    future = Future(2)
    @test !isready(future)
    remotecall_wait(put!, 3, future, :set)
    @test isready(future) && remotecall_fetch(fetch, 3, future) == fetch(future) == :set
    @test_throws Exception put!(future, :again)
    @test remotecall_fetch(fetch, 3, future) == :set

    channel = RemoteChannel(() -> Channel{Int}(1), 2)
    @test channel isa RemoteChannel{Channel{Int}} && remotecall_fetch(identity, 3, channel) === channel
    remote_do(c -> (foreach(i -> put!(c, i), 1:3); close(c)), 3, channel)
    @test [take!(channel) for _ in 1:3] == 1:3
    @test cause(() -> take!(channel)) isa InvalidStateException
end
