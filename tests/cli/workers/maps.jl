# `pmap`, pools, `@distributed` and shared arrays. This holds on Julia too.
using Distributed, Test

addprocs(2)
@everywhere using SharedArrays
@everywhere picky(x) = x == 2 ? error("two") : x

@testset "pmap" begin
    @test pmap(+, [1 2; 3 4], [1 2; 3 4]) == pmap(+, [1 2; 3 4], [1 2; 3 4]; batch_size=3) == [2 4; 6 8]
    @test (pmap(uppercase, "ab"), pmap(-, (1, 2)), pmap(abs, Int[])) == ("AB", (-1, -2), [])
    @test sort(unique(pmap(_ -> myid(), 1:4))) == [2, 3]
    @test pmap(_ -> myid(), 1:2; distributed=false) == [1, 1]
    @test_throws ArgumentError pmap(abs, 1:2; batch_size=0)
    for batch_size in (1, 2)
        @test_throws RemoteException pmap(picky, 1:3; batch_size)
        @test pmap(picky, 1:3; batch_size, on_error=identity) == [1, ErrorException("two"), 3]
        failures = RemoteChannel(() -> Channel{Int}(2))
        foreach(i -> put!(failures, i), 1:2)
        flaky = x -> x == 1 && isready(failures) ? error(take!(failures)) : x
        @test pmap(flaky, 1:3; batch_size, retry_delays=zeros(2)) == 1:3
    end
    seen = []
    @test_throws Exception pmap(picky, [2]; retry_delays=zeros(3), retry_check=(_, e) -> length(push!(seen, e)) < 2)
    @test seen == fill(ErrorException("two"), 2)
end

@testset "pools" begin
    pool = WorkerPool([2, 3])
    @test (take!(pool), length(pool), remotecall_fetch(myid, pool), remote(pool, myid)()) == (2, 2, 3, 3)
    @test pmap(_ -> myid(), WorkerPool([2]), 1:2) == [2, 2]
    @test_throws ErrorException remotecall_fetch(myid, WorkerPool())
    # The worker keeps its copy of the function, and so of what that has captured.
    counted = let calls = Ref(0); _ -> calls[] += 1 end
    caching = CachingPool([3])
    @test pmap(counted, caching, 1:3) == 1:3
    @test pmap(counted, clear!(caching), 1:2) == 1:2
end

@testset "@distributed" begin
    owners = @distributed vcat for _ in 1:5
        myid()
    end
    @test owners == [2, 2, 2, 3, 3]
    total = @distributed (+) for (a, b) in [(1, 2), (3, 4), (5, 6)]
        a * b
    end
    @test total == 44
end

@testset "shared arrays" begin
    S = SharedArray{Int}(5; init=S -> S[localindices(S)] .= myid())
    @test S == [2, 2, 3, 3, 3] && procs(S) == [2, 3] && indexpids(S) == 0
    @sync @distributed for i in 1:5
        i == 2 && continue
        S[i] = i^2
    end
    @test sdata(S) == [1, 2, 9, 16, 25]
    remotecall_wait(M -> M[1, 2] = 0, 3, reshape(S, 1, 5))
    apart = deepcopy(S)
    remotecall_wait(fill!, 2, apart, 7)
    @test S[2] == 0 && apart == fill(7, 5)
    mktempdir() do folder
        path = joinpath(folder, "numbers")
        SharedArray{Int16}(path, (2,); init=S -> S[localindices(S)] .= myid())
        @test reinterpret(Int16, read(path)) == [2, 3]
    end
end
