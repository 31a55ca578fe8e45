# Building a text piece by piece, and scanning it character by character.
function report(lines)
    out = IOBuffer()
    for i in 1:lines
        print(out, "record $i: value=$(i * i % 1009), ", isodd(i) ? "odd" : "even", '\n')
    end
    return String(take!(out))
end

function scan(text)
    letters = total = number = 0
    for character in text
        if isdigit(character)
            number = 10number + (character - '0')
        else
            total += number
            number = 0
            letters += 'a' <= character <= 'z'
        end
    end
    return letters, total
end

function main()
    text = report(200_000)
    println(sizeof(text), " ", join(scan(text), " "))
    println(count(line -> occursin("ODD", uppercase(line)), split(text, '\n')))
end

main()
