# Workers that end, and values that are let go.
using Distributed, Test

addprocs(4)
failure(f) = try f() catch exception; exception end

@testset "a value is kept for as long as some process refers to it" begin
    kept(id) = remotecall_fetch(() -> length(Distributed.SLOTS), id)
    future = remotecall_wait(zeros, 2, 10)
    remotecall_wait(f -> (global held = f; nothing), 3, future)
    fetch(future)
    @test kept(2) == 1
    @test remotecall_fetch(() -> (value = fetch(held); remotecall_fetch(myid, 2); value), 3) == zeros(10)
    @test kept(2) == 0
    foreach(i -> remotecall(identity, 2, i), 1:50)
    GC.gc()
    remotecall_fetch(myid, 2)
    @test kept(2) < 5
end

@testset "what cannot be sent is an error, and the worker goes on" begin
    @test_throws "cannot serialize a running Task" remotecall(identity, 2, current_task())
    @test_throws "cannot serialize a running Task" remotecall_fetch(current_task, 2)
    @test_throws "Task (runnable)" remotecall_fetch(() -> throw(KeyError(current_task())), 2)
    mktemp() do _, file
        @test_throws RemoteException remotecall_fetch(println, 2, file, "lost")
    end
    @test remotecall_fetch(myid, 2) == 2
end

@testset "interrupt" begin
    flag = tempname()
    busy = @spawnat 2 (touch(flag); while true end)
    timedwait(() -> isfile(flag), 60; pollint=0.01)
    interrupt(2)
    @test failure(() -> fetch(busy)).captured.ex isa InterruptException
    rm(flag)
end

@testset "a worker that dies" begin
    stuck = remotecall(sleep, 3, 1000)
    waiting_for_it = @spawnat 2 fetch(stuck)
    @test failure(() -> remotecall_fetch(exit, 3)) == ProcessExitedException(3)
    @test failure(() -> fetch(stuck)) == failure(() -> remotecall(myid, 3)) == ProcessExitedException(3)
    @test failure(() -> fetch(waiting_for_it)).captured.ex == ProcessExitedException(3)
    @test workers() == remotecall_fetch(workers, 2) == [2, 4, 5]
    @test pmap(x -> myid() == 4 ? exit() : x, 1:6; retry_delays=[0]) == 1:6
    @test workers() == [2, 5]
end

@testset "rmprocs" begin
    remote_do(() -> while true end, 5)
    rmprocs(workers())
    @test procs() == workers() == [1]
    @test pmap(_ -> myid(), 1:2) == [1, 1]
    @test addprocs(1; env=["WHO" => "me"], dir="/", exeflags=`--strict-init`) == [6]
    @test (@fetchfrom 6 (ENV["WHO"], pwd())) == ("me", "/")
    @test_throws "ended as it was starting" addprocs(1; exeflags="--no-such-flag")
    @test workers() == [6]
end
