mktempdir() do directory
    inner = mkpath(joinpath(directory, "a", "b"))
    touch(joinpath(inner, "f"))
    cp(joinpath(directory, "a"), joinpath(directory, "c"))
    mv(joinpath(directory, "c", "b", "f"), joinpath(directory, "g"))
    println(readdir(directory))  # => ["a", "c", "g"]
    println([relpath(root, directory) => files for (root, _, files) in walkdir(directory) if !isempty(files)])
    # => ["." => ["g"], "a/b" => ["f"]]
    rm(joinpath(directory, "a"); recursive=true)
    rm(inner; force=true)
    println(ispath(inner))  # => false
end
