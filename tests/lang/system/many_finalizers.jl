finished = Int[]
boxes = [finalizer(box -> push!(finished, box[]), Ref(k)) for k in 1:300]
finalizer(box -> push!(finished, -box[]), boxes[7])
foreach(finalize, boxes[1:2:end])
GC.gc()
foreach(finalize, reverse(boxes))
println(length(finished), ' ', finished[3:6], ' ', finished[end-1:end])  # => 301 [5, -7, 7, 9] [4, 2]
