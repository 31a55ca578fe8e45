# Strings: write a log, then split it, parse it, search it, and encode its words.
include("common/lcg.jl")

const WORDS = ["get", "put", "error", "level", "address", "bookkeeper", "success", "committee", "noon", "timeout"]

function write_log(rng, lines)
    io = IOBuffer()
    for _ in 1:lines
        message = join((WORDS[below!(rng, length(WORDS))+1] for _ in 1:5), ' ')
        println(io, below!(rng, 100_000), ',', message)
    end
    return String(take!(io))
end

function run_lengths(text)
    io = IOBuffer()
    previous, run = first(text), 0
    for c in text
        if c != previous
            run > 1 && print(io, run)
            print(io, previous)
            previous, run = c, 0
        end
        run += 1
    end
    run > 1 && print(io, run)
    print(io, previous)
    return String(take!(io))
end

function main(logs)
    rng = Lcg(8)
    failed, palindromes, vowels, checksum = 0, 0, 0, 0
    for _ in 1:logs, line in split(write_log(rng, 1000), '\n', keepempty=false)
        number, message = split(line, ',')
        if occursin("error", message)
            failed += parse(Int, number)
        end
        palindromes += count(word -> word == reverse(word), split(message))
        vowels += count(in("aeiou"), message)
        for c in run_lengths(uppercase(message))
            checksum = (31 * checksum + Int(c)) % 1_000_000_007
        end
    end
    println(failed, " ", palindromes, " ", vowels, " ", checksum)
end

main(isempty(ARGS) ? 150 : parse(Int, ARGS[1]))
