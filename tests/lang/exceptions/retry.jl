tries = Ref(0)
flaky() = (tries[] += 1) < 3 ? error("not yet") : "done"
println(retry(flaky; delays=[0.0, 0.0, 0.0])(), " ", tries[])  # => done 3
