# newt only: Julia waits for ever
take!(Channel(1))
# error: deadlock: every task is waiting, and nothing is left to wake one
