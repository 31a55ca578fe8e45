# The part of `Core.Compiler` that packages use.

import Base: fl_parse
import Base.Intrinsics: have_fma

@inline return_type(f, types::Type) = Base.return_type(f, types)
@inline return_type(f, types::Type, world::UInt) = Base.return_type(f, types)

function return_type(signature::DataType, world::UInt=running_world())
    F, types... = signature.parameters
    return issingletontype(F) ? Base.return_type(F.instance, Tuple{types...}) : Any
end

typesubtract(T, Removed, most_splits::Int=0) = typesplit(T, Removed)
datatype_min_ninitialized(T::DataType) = T <: Union{Tuple,NamedTuple} ? fieldcount(T) : declared_always_set(T.name)
