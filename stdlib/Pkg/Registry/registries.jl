# The registries of the first depot. Each function takes a name, a `RegistrySpec`, a vector of them, or their keywords.

import Pkg
import Pkg: RegistrySpec

export RegistrySpec

function run_action(action::String, registries, fields, io::IO)
    listed = !isempty(fields) ? [RegistrySpec(; fields...)] : registries isa Union{AbstractString,RegistrySpec} ? [registries] : registries
    source(name::AbstractString) = String(name)
    source(spec::RegistrySpec) =
        string(action == "add" ? something(spec.url, spec.path, spec.uuid, spec.name) : something(spec.uuid, spec.name))
    return Pkg.command(String["registry"; action; map(source, collect(listed))]; io)
end

"Add registries, by default those that the package server has."
add(registries=(); io::IO=stderr, fields...) = run_action("add", registries, fields, io)

"Update registries, by default all."
update(registries=(); io::IO=stderr, fields...) = run_action("update", registries, fields, io)

"Remove registries."
rm(registries=(); io::IO=stderr, fields...) = run_action("rm", registries, fields, io)

"List the registries of all depots."
status(io::IO=stdout) = Pkg.command(["registry", "status"]; io)
