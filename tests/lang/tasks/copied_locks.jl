# The deep copy of a lock that is held is free, and is still shared by those that shared it.
held = ReentrantLock()
lock(held)
one, other, condition = deepcopy((held, held, Threads.Condition(held)))
println(islocked(held), islocked(one), one === other, condition.lock === one) # => truefalsetruetrue
