# newt only: Julia has no such limit
macro forever() :(@forever) end
@forever  # error: macro calls are nested more than
