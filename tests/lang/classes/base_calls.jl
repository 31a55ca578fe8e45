open class Frame
    const width::Int
    new(.width = 1) print("frame$width ") end
    new wide() self.new(9) end
end
class Picture <: Frame(2)
    print("body ")
    new() print("own ") end
    new header(w) <: Frame(w) print("own ") end
    new named() <: Frame.wide() print("own ") end
    new inside() print("own "); super.new(width = 4) end
    println(self.width)
end
Picture()  # => frame2 body own 2
Picture.header(3)  # => frame3 body own 3
Picture.named()  # => frame9 body own 9
Picture.inside()  # => body own frame4 4

class Implicit <: Frame
    a::Int
    new()
        print("first ")
        self.a = 1
        println(self.width)
    end
    new last()
        self.a = 2
    end
end
Implicit()  # => first frame1 1
println(Implicit.last())  # => frame1 Implicit(1, 2)
