# The names that Base takes from its modules for broadcasting, orderings and sorting.

import Base.Broadcast: broadcast, broadcast!, broadcasted, broadcasted_kwsyntax, broadcastable, materialize,
    materialize!, dotview, dotgetproperty, andand, oror, BroadcastStyle, BroadcastFunction
import Base.Order: Ordering, ForwardOrdering, ReverseOrdering, Forward, Reverse, By, Lt, Perm, lt, ord
import Base.Sort: sort, sort!, sortperm, sortperm!, partialsort, partialsort!, partialsortperm, partialsortperm!,
    issorted, sortslices, searchsorted, searchsortedfirst, searchsortedlast, insorted, InsertionSort, QuickSort,
    MergeSort, PartialQuickSort, Algorithm, DEFAULT_STABLE, DEFAULT_UNSTABLE, SMALL_ALGORITHM, SMALL_THRESHOLD

export Broadcast, broadcast, broadcast!, sort, sort!, sortperm, sortperm!, partialsort, partialsort!, partialsortperm,
    partialsortperm!, issorted, sortslices, searchsorted, searchsortedfirst, searchsortedlast, insorted, InsertionSort,
    QuickSort, MergeSort, PartialQuickSort
