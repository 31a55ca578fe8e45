# The identities of packages, by which other packages ask whether they are loaded.

"A package's name and, if it has one, its UUID."
struct PkgId
    uuid::Union{UUID,Nothing}
    name::String
end

PkgId(name::AbstractString) = PkgId(nothing, name)

function PkgId(m::Module, name::AbstractString=String(nameof(moduleroot(m))))
    root = moduleroot(m)
    pathof(root) === nothing && return PkgId(standard_uuid(String(nameof(root))), name)
    return PkgId(project_uuid(project_text(root)), name)
end

==(a::PkgId, b::PkgId) = a.uuid == b.uuid && a.name == b.name
hash(id::PkgId, h::UInt) = hash(id.name, hash(id.uuid, h))
show(io::IO, id::PkgId) = print(io, id.name, " [", something(id.uuid, "top-level"), ']')

function project_uuid(project::Union{String,Nothing})
    text = project_entry(project, "uuid")
    return text === nothing ? nothing : tryparse(UUID, text)
end

const STANDARD_UUIDS = (
    "Base64" => "2a0f44e3-6c83-55bd-87e4-b1978d98bd5f", "Dates" => "ade2ca70-3891-5945-98fb-dc099432e06a",
    "DelimitedFiles" => "8bb1440f-4735-579b-a4ab-409b98df4dab", "Distributed" => "8ba89e20-285c-5b6f-9357-94700520ee1b",
    "InteractiveUtils" => "b77e0a4c-d291-57a0-90e8-8db25a27a240", "Logging" => "56ddb016-857b-54e1-b83d-db4d58db5568",
    "LinearAlgebra" => "37e2e46d-f89d-539d-b4ee-838fcccc9c8e", "Markdown" => "d6f4376e-aef5-505a-96c1-9c027394607a",
    "Mmap" => "a63ad114-7e13-5084-954f-fe012c677804", "Pkg" => "44cfe95a-1eb2-52ea-b672-e2afdf69b78f",
    "Printf" => "de0858da-6303-5e67-8744-51eddeeeb8d7", "REPL" => "3fa0cd96-eef1-5676-8a61-b3b8758bbffb",
    "Random" => "9a3f8284-a2c9-5f02-9a11-845980a1fd5c", "SHA" => "ea8e919c-243c-51af-8825-aaa63cd721ce",
    "Serialization" => "9e88b42a-f829-5b0c-bbe9-9e923198166b", "SparseArrays" => "2f01184e-e22b-5df5-ae63-d93ebab69eaf",
    "Statistics" => "10745b16-79ce-11e8-11f9-7d13ad32a3b2", "TOML" => "fa267f1f-6049-4f14-aa54-33bafae1ed76",
    "Test" => "8dfed614-e22c-5e08-85e1-65c5234f0b40", "UUIDs" => "cf7118a7-6976-5b1a-9a39-7adc72f591a4",
    "Unicode" => "4ec0a83e-493e-50e2-b9ac-8f72acf5a8f5", "Sockets" => "6462fe0b-24de-5631-8697-dd941f90decc",
)

function standard_uuid(name::String)
    for (standard, text) in STANDARD_UUIDS
        standard == name && return UUID(text)
    end
    nothing
end

"The `PkgId` of the package that `using name` would load, or `nothing`."
function identify_package(name::AbstractString)
    is_root_module(String(name)) && return PkgId(require(Main, Symbol(name)))
    main = find_package(name)
    main === nothing && return nothing
    project = basename(dirname(main)) == "src" ? project_file_in(dirname(dirname(main))) : nothing
    return PkgId(project === nothing ? nothing : project_uuid(read(project, String)), name)
end

identify_package(::Union{Module,PkgId}, name::AbstractString) = identify_package(name)

"The main file of a package, or `nothing`."
locate_package(id::PkgId) = find_package(id.name)

require(id::PkgId) = require(Main, Symbol(id.name))
get_extension(parent::PkgId, name::Symbol) = get_extension(loaded_modules[parent], name)

struct LoadedModules <: AbstractDict{PkgId,Module} end

"The top-level modules that have been loaded, by `PkgId`."
const loaded_modules = LoadedModules()

function loaded_modules_array()
    unfinished = Module[m for (m, _) in PACKAGE_PATHS if nameof(m) in LOADING_PACKAGES && !has_failed(m)]
    return unique!(Module[Core, Base, Main, REQUIRED_MODULES..., unfinished...])
end

length(::LoadedModules) = length(loaded_modules_array())

function iterate(::LoadedModules, (modules, index)::Tuple=(loaded_modules_array(), 1))
    return index > length(modules) ? nothing : (PkgId(modules[index]) => modules[index], (modules, index + 1))
end

function get(::LoadedModules, id, default)
    for m in loaded_modules_array()
        id isa PkgId && String(nameof(m)) == id.name && PkgId(m) == id && return m
    end
    return default
end

root_module_exists(id::PkgId) = haskey(loaded_modules, id)
root_module(id::PkgId) = loaded_modules[id]
