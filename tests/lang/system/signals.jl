process = run(`sleep 10`; wait=false)
println(process_running(process))  # => true
kill(process)
println(success(process), ' ', process.termsignal)  # => false 15
println(disable_sigint(() -> reenable_sigint(() -> 7)))  # => 7
