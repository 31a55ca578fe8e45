open class File(.name::String)
    drop; println("close ", self.name) end
end
open class Middle(name) <: File(name) end
class Log(name) <: Middle(name)
    drop
        println("flush ", self.name)
    end
end
log = Log("a")
finalize(log)
# => flush a
# => close a
finalize(log)
forget() = (File("b"); nothing)
forget()
GC.gc()  # => close b
kept = copy(log)
println("exit")  # => exit
# => flush a
# => close a
