# Heat spreads around a ring. Each rank holds one arc of it, and swaps the cells at its ends with its neighbours.
#
#     mpiexec -n 2 newt --project examples/mpi/ring_heat.jl
using MPI

const CELLS = 120

# The first and last element of `arc` are copies of the neighbours' cells.
function exchange!(arc, comm)
    rank, ranks = MPI.Comm_rank(comm), MPI.Comm_size(comm)
    left, right = mod(rank - 1, ranks), mod(rank + 1, ranks)
    last = length(arc)
    MPI.Sendrecv!(view(arc, 2:2), view(arc, last:last), comm; dest=left, source=right)
    MPI.Sendrecv!(view(arc, last-1:last-1), view(arc, 1:1), comm; dest=right, source=left)
end

function main(steps)
    MPI.Init()
    comm = MPI.COMM_WORLD
    rank, ranks = MPI.Comm_rank(comm), MPI.Comm_size(comm)
    cells = (rank * CELLS ÷ ranks + 1):((rank + 1) * CELLS ÷ ranks)
    arc = [0.0; [cell == 1 ? 1000.0 : 0.0 for cell in cells]; 0.0]
    for _ in 1:steps
        exchange!(arc, comm)
        arc[2:end-1] = [(arc[i-1] + 2arc[i] + arc[i+1]) / 4 for i in 2:length(arc)-1]
    end
    total = MPI.Allreduce(sum(arc[2:end-1]), +, comm)
    hottest = MPI.Allreduce(maximum(arc[2:end-1]), max, comm)
    rank == 0 && println("total ", round(total, digits=6), ", hottest ", round(hottest, digits=6))
end

main(500)
