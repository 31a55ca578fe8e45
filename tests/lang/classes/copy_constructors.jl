open class Page
    const words::Vector{String} = ["a"]
    revision::Int = 1
    print("body ")
    new copy(other)
        self.revision = other.revision + 1
    end
end
class Chapter <: Page
    const notes::Vector{String} = ["n"]
    const shared::Vector{Int} = [1]
    new copy(other)
        self.notes = copy(other.notes)
        println("from ", self.revision)
    end
end
pages = Page[Chapter()]
c = copy(pages[1])  # => body from 2
println(c)  # => Chapter(["a"], 2, ["n"], [1])
println(c.words === pages[1].words, c.notes === pages[1].notes, c.shared === pages[1].shared)  # => truefalsetrue
