# Macros, generators and callbacks of the host run on the Rust stack, which all tasks share. A task may wait inside one,
# but the calls have to return in order.

const AWAITING_TURN = Task[]

# The VM calls this in place of returning to Rust while another task's later call is under way. If that call never ends,
# no handler of this task can be reached any more.
function return_in_turn(has_succeeded::Bool, value)
    try
        while true
            enqueue_task!(AWAITING_TURN, current_task())
            may_return_to_rust() && break
            wait()
        end
        withdraw_task!(current_task())
    catch exception
        println(stderr, "ERROR: ", sprint(showerror, exception))
        exit(1)
    end
    return has_succeeded ? value : rethrow()
end

function offer_turns()
    while !isempty(AWAITING_TURN)
        schedule(dequeue_task!(AWAITING_TURN))
    end
end
