# newt only: in Julia, `Pkg.add` of a package that no registry has is an error even if `using` finds it
import Pkg
Pkg.offline()
mktempdir() do folder
    pushfirst!(empty!(DEPOT_PATH), joinpath(folder, "depot"))
    mkpath(joinpath(folder, "src"))
    write(joinpath(folder, "Project.toml"), "[deps]\nDates = \"ade2ca70-3891-5945-98fb-dc099432e06a\"")
    write(joinpath(folder, "src", "Local.jl"), "module Local\nconst answer = 42\nend")
    Pkg.activate(folder; io=devnull)
    Pkg.instantiate(io=devnull)
    Pkg.add("Local")
    println(Base.require(Main, :Local).answer)  # => 42
    println(collect(keys(Pkg.project().dependencies)))  # => ["Dates"]
    try
        Pkg.add("Absent")
    catch exception
        println(exception isa Pkg.Types.PkgError)  # => true
    end
end
println(Pkg.PackageSpec(name="A", version="1.2"))
# => PackageSpec(
# =>   name = A
# =>   version = "1.2"
# => )
