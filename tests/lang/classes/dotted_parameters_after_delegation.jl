class Job
    priority::Int = 0
    const name::String
    new(.name) println(self.priority) end
    new urgent(name, .priority)
        priority = -1
        self.new(name)
        println(self.priority)
    end
end
Job.urgent("a", 9)
# => 0
# => 9
