open class Root
    print("root ")
end
class Leaf <: Root
    size::Int
    new(n)
        self.size = n
        for i in 1:3
            try
                i == n && return
            finally
                print(i, " ")
            end
        end
        print("end ")
    end
    new early(stop)
        if stop
            self.size = 0
            return
        end
        self.size = 1
        print("late ")
    end
    println("below")
end
Leaf(2)  # => root 1 2 below
Leaf(5)  # => root 1 2 3 end below
Leaf.early(true)  # => root below
Leaf.early(false)  # => root late below
