# The JLLs that come with Julia. Julia ships their libraries, and Newt finds the system's. They differ only in which
# libraries they name, so each module is made when it is first asked for.

const LIBDIR = "../lib"
const PRIVATE_LIBDIR = "../lib/julia"

# A library is its variable, and the files that will do, by their names on Linux.
const SYSTEM_LIBRARIES = (
    CompilerSupportLibraries_jll=(libgcc_s="libgcc_s.so.1", libgfortran="libgfortran.so.5", libgomp="libgomp.so.1",
                                  libstdcxx="libstdc++.so.6"),
    dSFMT_jll=(libdSFMT="libdSFMT.so libdSFMT-19937.so.1",),
    GMP_jll=(libgmp="libgmp.so.10", libgmpxx="libgmpxx.so.4"),
    libblastrampoline_jll=(libblastrampoline="libblastrampoline.so.5",),
    LibCURL_jll=(libcurl="libcurl.so.4",),
    LibGit2_jll=(libgit2="libgit2.so.1.6",),
    LibSSH2_jll=(libssh2="libssh2.so.1",),
    LibUnwind_jll=(libunwind="libunwind.so.8",),
    MbedTLS_jll=(libmbedcrypto="libmbedcrypto.so.7", libmbedtls="libmbedtls.so.14", libmbedx509="libmbedx509.so.1"),
    MozillaCACerts_jll=(;),
    MPFR_jll=(libmpfr="libmpfr.so.6",),
    nghttp2_jll=(libnghttp2="libnghttp2.so.14",),
    OpenBLAS_jll=(libopenblas="libopenblas64_.so.0",),
    OpenLibm_jll=(libopenlibm="libopenlibm.so.4 libopenlibm.so.3 libm.so.6 libSystem.so.B",),
    p7zip_jll=(;),
    PCRE2_jll=(libpcre2_8="libpcre2-8.so.0",),
    SuiteSparse_jll=(libamd="libamd.so.3", libbtf="libbtf.so.2", libcamd="libcamd.so.3", libccolamd="libccolamd.so.3",
                     libcholmod="libcholmod.so.5", libcolamd="libcolamd.so.3", libklu="libklu.so.2",
                     libldl="libldl.so.3", librbio="librbio.so.4", libspqr="libspqr.so.4",
                     libumfpack="libumfpack.so.6", libsuitesparseconfig="libsuitesparseconfig.so.7"),
    Zlib_jll=(libz="libz.so.1",),
)

const CERTIFICATE_FILES =
    ("/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/cert.pem")

const SYSTEM_JLLS = Dict{Symbol,Module}()

is_system_jll(name::Symbol) = endswith(String(name), "_jll") && haskey(SYSTEM_LIBRARIES, name)
system_jll(name::Symbol) = get!(() -> make_jll(name), SYSTEM_JLLS, name)

function make_jll(name::Symbol)
    jll = new_module(name, nothing, true)
    paths = String[add_library(jll, variable, files) for (variable, files) in pairs(SYSTEM_LIBRARIES[name])]
    name === :MozillaCACerts_jll && push!(paths, add_certificates(jll))
    name === :p7zip_jll && push!(paths, add_program(jll, :p7zip, ("7z", "7za", "7zz")))
    found = filter(isabspath, paths)
    is_available, home = length(found) == length(paths), isempty(found) ? "" : dirname(dirname(found[1]))
    # The system finds these libraries by itself, and a folder of its own must not come before an artifact's.
    eval(jll, quote
        const PATH, LIBPATH, PATH_list, LIBPATH_list = Ref(""), Ref(""), String[], String[]
        const artifact_dir = $home
        const best_wrapper = nothing
        is_available() = $is_available
        find_artifact_dir() = artifact_dir
    end)
    return jll
end

function add_product(jll::Module, variable::Symbol, path::String)
    eval(jll, quote
        export $variable
        const $(Symbol(variable, "_path")) = $path
        $(Symbol("get_", variable, "_path"))() = $path
    end)
    return path
end

# A library that the system lacks is an error only when it is called, and that error names it.
function add_library(jll::Module, variable::Symbol, files::String)
    names = String[Sys.isapple() ? replace(file, ".so" => "") * ".dylib" : file for file in split(files)]
    linker = is_sandboxed() ? nothing : standard_module(:Libdl)
    name, handle = names[1], nothing
    for candidate in (linker === nothing ? () : names)
        handle = linker.dlopen(candidate; throw_error=false)
        handle === nothing || (name = candidate; break)
    end
    define_const(jll, variable, name)
    define_const(jll, Symbol(variable, "_handle"), something(handle, C_NULL))
    return add_product(jll, variable, handle === nothing ? name : linker.dlpath(handle))
end

function add_certificates(jll::Module)
    index = is_sandboxed() ? nothing : findfirst(isfile, CERTIFICATE_FILES)
    define_const(jll, :cacert, index === nothing ? "cert.pem" : CERTIFICATE_FILES[index])
    return jll.cacert
end

function add_program(jll::Module, variable::Symbol, names::Tuple)
    path = is_sandboxed() ? names[1] : something(map(Sys.which, names)..., names[1])
    eval(jll, quote
        $variable(; adjust_PATH::Bool=true, adjust_LIBPATH::Bool=true) = Cmd([$path])
        $variable(f::Function; adjust_PATH::Bool=true, adjust_LIBPATH::Bool=true) = f($path)
    end)
    return add_product(jll, variable, path)
end
