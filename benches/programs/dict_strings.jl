# A `Dict` with string keys: the frequencies of the words in a text.
function text(words)
    syllables = ["ka", "lo", "mi", "ne", "su", "ta", "ri", "vo"]
    state = 1
    pick() = syllables[(state = state * 16807 % 2147483647) % 8 + 1]
    return join((pick() * pick() * pick() * pick() for _ in 1:words), " ")
end

function frequencies(text)
    counts = Dict{String,Int}()
    for word in split(text)
        counts[word] = get(counts, word, 0) + 1
    end
    return counts
end

function main()
    sample = text(100_000)
    for _ in 1:15
        counts = frequencies(sample)
        println(length(counts), " ", maximum(values(counts)))
    end
end

main()
