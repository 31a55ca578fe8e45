# The table that the outermost test set prints.

const PASSED = 1
const FAILED = 2
const ERRORED = 3
const BROKEN = 4
const TOTAL = 5
const COLUMN_TITLES = ("Pass", "Fail", "Error", "Broken", "Total")
const COLUMN_COLORS = (:green, :light_red, :light_red, :yellow, :cyan)

# One count for each column, with those of the inner test sets added in.
function count_results(set::DefaultTestSet, counts::Vector{Int}=Int[0, 0, 0, 0, 0])
    counts[PASSED] += set.n_passed
    counts[TOTAL] += set.n_passed
    for result in set.results
        if result isa DefaultTestSet
            count_results(result, counts)
        elseif result isa Result
            counts[result isa Fail ? FAILED : result isa Error ? ERRORED : BROKEN] += 1
            counts[TOTAL] += 1
        end
    end
    return counts
end

# The passes, failures, errors and broken tests of the set itself, then those of the sets inside, then the time.
function get_test_counts(set::DefaultTestSet)
    inner = Int[0, 0, 0, 0, 0]
    foreach(result -> result isa DefaultTestSet && count_results(result, inner), set.results)
    own = count_results(set) - inner
    return (own[PASSED:BROKEN]..., inner[PASSED:BROKEN]..., duration_text(set))
end

print_test_errors(set::DefaultTestSet) =
    foreach(set.results) do result
        result isa DefaultTestSet && print_test_errors(result)
        result isa Union{Fail,Error} && println("Error in testset ", set.description, ":\n", result)
    end

# The inner test sets get rows of their own if asked for, or if there is a failure to find among them.
shows_children(set::DefaultTestSet, counts::Vector{Int}) = set.verbose || counts[FAILED] + counts[ERRORED] > 0

function description_width(set::DefaultTestSet, depth::Int)
    width = 2 * depth + textwidth(set.description)
    shows_children(set, count_results(set)) || return width
    for result in set.results
        result isa DefaultTestSet && (width = max(width, description_width(result, depth + 1)))
    end
    return width
end

function duration_text(set::DefaultTestSet)
    tenths = div(Int(set.elapsed_ns) + 50_000_000, 100_000_000)
    minutes, seconds = div(tenths, 600), div(rem(tenths, 600), 10)
    leading = minutes == 0 ? "" : string(minutes, seconds < 10 ? "m0" : "m")
    return string(leading, seconds, ".", rem(tenths, 10), "s")
end

spaces(count::Int) = repeat(" ", max(count, 0))

function print_cell(text::String, width::Int, column::Int, bold::Bool)
    width == 0 && text != "None" && return nothing
    padded = string(spaces(width - ncodeunits(text)), text, "  ")
    get(stdout, :color, false) ? printstyled(padded; bold, color=COLUMN_COLORS[column]) : print(padded)
end

function print_test_results(set::DefaultTestSet)
    counts = count_results(set)
    # A column with nothing in it has no width.
    widths = Int[]
    for column in PASSED:TOTAL
        used = counts[column] > 0
        push!(widths, used ? max(ncodeunits(COLUMN_TITLES[column]), ncodeunits(string(counts[column]))) : 0)
    end
    title = "Test Summary:"
    first_width = max(description_width(set, 0), ncodeunits(title))
    time_width = set.showtiming ? max(ncodeunits(duration_text(set)), 4) : 0
    print(string(title, spaces(first_width - ncodeunits(title)), counts[TOTAL] > 0 ? " | " : " |"))
    for column in PASSED:TOTAL
        print_cell(COLUMN_TITLES[column], widths[column], column, true)
    end
    println(time_width == 0 ? "" : string(spaces(time_width - 4), "Time"))
    print_rows(set, 0, first_width, widths, time_width)
end

function print_rows(set::DefaultTestSet, depth::Int, first_width::Int, widths::Vector{Int}, time_width::Int)
    counts = count_results(set)
    padding = spaces(first_width - 2 * depth - textwidth(set.description))
    print(string(spaces(2 * depth), set.description, padding, " | "))
    for column in PASSED:TOTAL
        text = counts[column] > 0 ? string(counts[column]) : column == TOTAL ? "None" : ""
        print_cell(text, widths[column], column, false)
    end
    duration = time_width == 0 ? "" : duration_text(set)
    println(string(spaces(time_width - ncodeunits(duration)), duration))
    shows_children(set, counts) || return nothing
    for result in set.results
        result isa DefaultTestSet && print_rows(result, depth + 1, first_width, widths, time_width)
    end
    return nothing
end
