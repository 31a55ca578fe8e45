# newt only: Julia would go to the network to install the package
import Pkg
mktempdir() do folder
    mkdir(joinpath(folder, "src"))
    write(joinpath(folder, "Project.toml"), "[deps]\nDates = \"ade2ca70-3891-5945-98fb-dc099432e06a\"")
    write(joinpath(folder, "src", "Local.jl"), "module Local\nconst answer = 42\nend")
    Pkg.activate(folder)
    Pkg.instantiate()
    println(Base.require(Main, :Local).answer)  # => 42
end
Pkg.add("Absent")
# error: installing packages is not supported by Newt; add the folder that holds Absent to JULIA_LOAD_PATH
