# What the environment says about certificates, SSH's files, and the hosts that need not prove who they are.

export ca_roots, ca_roots_path, ssh_dir, ssh_key_name, ssh_key_pass, ssh_key_path, ssh_pub_key_path
export ssh_known_hosts_file, ssh_known_hosts_files, verify_host

setting(name::String, default=nothing) = isempty(get(ENV, name, "")) ? default : ENV[name]

chosen_roots() = get(ENV, "JULIA_SSL_CA_ROOTS_PATH", nothing) == "" ? nothing :
    setting("JULIA_SSL_CA_ROOTS_PATH", setting("SSL_CERT_DIR", setting("SSL_CERT_FILE")))

"The file or folder of the certificates to trust, or `nothing` if the system's own engine should be asked."
ca_roots() = Sys.isapple() ? chosen_roots() : ca_roots_path()

"The file or folder of the certificates to trust."
ca_roots_path() = something(chosen_roots(), CERTIFICATE_FILES[something(findfirst(isfile, CERTIFICATE_FILES), 1)])

ssh_dir() = setting("SSH_DIR", joinpath(homedir(), ".ssh"))
ssh_key_name() = setting("SSH_KEY_NAME", "id_rsa")
ssh_key_pass() = get(ENV, "SSH_KEY_PASS", nothing)
ssh_key_path() = setting("SSH_KEY_PATH", joinpath(ssh_dir(), ssh_key_name()))
ssh_pub_key_path() = setting("SSH_PUB_KEY_PATH", ssh_key_path() * ".pub")

function ssh_known_hosts_files()
    paths = split(setting("SSH_KNOWN_HOSTS_FILES", ""), ':')
    return unique(String[isempty(path) ? joinpath(ssh_dir(), "known_hosts") : path for path in paths])
end

ssh_known_hosts_file() = (files = ssh_known_hosts_files(); files[something(findfirst(ispath, files), 1)])

"Whether the host of an address has to prove who it is, over `\"SSL\"` or `\"SSH\"`."
function verify_host(url::AbstractString, transport::Union{AbstractString,Nothing}=nothing)
    parts = match(Regex("^(?:[a-zA-Z][\\w+.-]*://)?(?:[^/?#@]*@)?([\\w.-]+)(?:\$|[:/?#])"), url)
    parts === nothing && return true
    labels = split(lowercase(parts[1]), '.')
    is_listed(name::String) = any(split(lowercase(setting(name, "")), ',')) do pattern
        fits_pattern(labels, split(strip(pattern), '.'))
    end
    is_listed("JULIA_ALWAYS_VERIFY_HOSTS") && return true
    kind = replace(uppercase(something(transport, "")), "TLS" => "SSL")
    return !(is_listed("JULIA_NO_VERIFY_HOSTS") || kind in ("SSL", "SSH") && is_listed("JULIA_$(kind)_NO_VERIFY_HOSTS"))
end

# `*` stands for one label of a host's name, and `**` for any number.
function fits_pattern(labels::Vector, pattern::Vector)
    isempty(pattern) && return isempty(labels)
    pattern[1] == "**" && return any(from -> fits_pattern(labels[from:end], pattern[2:end]), 1:length(labels)+1)
    return !isempty(labels) && pattern[1] in ("*", labels[1]) && fits_pattern(labels[2:end], pattern[2:end])
end
