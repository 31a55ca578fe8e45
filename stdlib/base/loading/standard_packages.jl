# The packages that come with Julia 1.10, a line for each: its name, its UUID, its version or `-`, and its dependencies.
# It is text so that it costs nothing to load. The package manager reads this file too, through a link.
const STANDARD_PACKAGES = """

ArgTools 0dad84c5-d112-42e6-8d28-ef12dabb789f 1.1.1
Artifacts 56f22d72-fd6d-98f1-02f0-08ddc0907c33 -
Base64 2a0f44e3-6c83-55bd-87e4-b1978d98bd5f -
CompilerSupportLibraries_jll e66e0078-7015-5450-92f7-15fbd957f2ae 1.1.1+0 Artifacts Libdl
CRC32c 8bf52ea8-c179-5cab-976a-9e18b702a9bc -
Dates ade2ca70-3891-5945-98fb-dc099432e06a - Printf
DelimitedFiles 8bb1440f-4735-579b-a4ab-409b98df4dab 1.9.1 Mmap
Distributed 8ba89e20-285c-5b6f-9357-94700520ee1b - Random Serialization Sockets
Downloads f43a241f-c20a-4ad4-852c-f6b1247861c6 1.6.0 ArgTools FileWatching LibCURL NetworkOptions
dSFMT_jll 05ff407c-b0c1-5878-9df8-858cc2e60c36 2.2.4+4 Artifacts Libdl
FileWatching 7b1f6079-737a-58dc-b8bc-7a2ca5c1b5ee -
Future 9fa8497b-333b-5362-9e8d-4d0656e87820 - Random
GMP_jll 781609d7-10c4-51f6-84f2-b8444358ff6d 6.2.1+6 Artifacts Libdl
InteractiveUtils b77e0a4c-d291-57a0-90e8-8db25a27a240 - Markdown
LazyArtifacts 4af54fe1-eca0-43a8-85a7-787d91b784e3 - Artifacts Pkg
libblastrampoline_jll 8e850b90-86db-534c-a0d3-1478176c7d93 5.8.0+1 Artifacts Libdl
LibCURL b27032c2-a3e7-50c8-80cd-2d36dbcbfd21 0.6.4 LibCURL_jll MozillaCACerts_jll
LibCURL_jll deac9b47-8bc7-5906-a0fe-35ac56dc84c0 8.4.0+0 Artifacts LibSSH2_jll Libdl MbedTLS_jll Zlib_jll nghttp2_jll
Libdl 8f399da3-3557-5675-b5ff-fb832c97cbdb -
LibGit2 76f85450-5226-5b5a-8eaa-529ad045b433 - Base64 LibGit2_jll NetworkOptions Printf SHA
LibGit2_jll e37daf67-58a4-590a-8e99-b0245dd2ffc5 1.6.4+0 Artifacts LibSSH2_jll Libdl MbedTLS_jll
libLLVM_jll 8f36deef-c2a5-5394-99ed-8e07531fb29a 15.0.7+10 Artifacts Libdl
LibSSH2_jll 29816b5a-b9ab-546f-933c-edad1886dfa8 1.11.0+1 Artifacts Libdl MbedTLS_jll
LibUnwind_jll 745a5e78-f969-53e9-954f-d19f2f74f4e3 1.5.0+5 Artifacts Libdl
LibUV_jll 183b4373-6708-53ba-ad28-60e28bb38547 2.0.1+14 Artifacts Libdl
LinearAlgebra 37e2e46d-f89d-539d-b4ee-838fcccc9c8e - Libdl OpenBLAS_jll libblastrampoline_jll
LLD_jll d55e3150-da41-5e91-b323-ecfd1eec6109 15.0.7+10 Artifacts Libdl Zlib_jll libLLVM_jll
LLVMLibUnwind_jll 47c5dbc3-30ba-59ef-96a6-123e260183d9 12.0.1+0 Artifacts Libdl
Logging 56ddb016-857b-54e1-b83d-db4d58db5568 -
Markdown d6f4376e-aef5-505a-96c1-9c027394607a - Base64
MbedTLS_jll c8ffd9c3-330d-5841-b78e-0817d7145fa1 2.28.2+1 Artifacts Libdl
Mmap a63ad114-7e13-5084-954f-fe012c677804 -
MozillaCACerts_jll 14a3606d-f60d-562e-9121-12d972cd8159 2023.1.10
MPFR_jll 3a97d323-0669-5f0c-9066-3539efd106a3 4.2.0+1 Artifacts GMP_jll Libdl
NetworkOptions ca575930-c2e3-43a9-ace4-1e988b2c1908 1.2.0
nghttp2_jll 8e850ede-7688-5339-a07c-302acd2aaf8d 1.52.0+1 Artifacts Libdl
OpenBLAS_jll 4536629a-c528-5b80-bd46-f80d51c5b363 0.3.23+4 Artifacts CompilerSupportLibraries_jll Libdl
OpenLibm_jll 05823500-19ac-5b8b-9628-191a04bc5112 0.8.1+2 Artifacts Libdl
p7zip_jll 3f19e933-33d8-53b3-aaab-bd5110c3b7a0 17.4.0+2 Artifacts Libdl
PCRE2_jll efcefdf7-47ab-520b-bdef-62a2eaa19f15 10.42.0+1 Artifacts Libdl
Pkg 44cfe95a-1eb2-52ea-b672-e2afdf69b78f 1.10.0 Artifacts Dates Downloads FileWatching LibGit2 Libdl Logging Markdown Printf REPL Random SHA Serialization TOML Tar UUIDs p7zip_jll
Printf de0858da-6303-5e67-8744-51eddeeeb8d7 - Unicode
Profile 9abbd945-dff8-562f-b5e8-e1ebf5ef1b79 - Printf
Random 9a3f8284-a2c9-5f02-9a11-845980a1fd5c - SHA
REPL 3fa0cd96-eef1-5676-8a61-b3b8758bbffb - InteractiveUtils Markdown Sockets Unicode
Serialization 9e88b42a-f829-5b0c-bbe9-9e923198166b -
SHA ea8e919c-243c-51af-8825-aaa63cd721ce 0.7.0
SharedArrays 1a1011a3-84de-559e-8e89-a11a2f7dc383 - Distributed Mmap Random Serialization
Sockets 6462fe0b-24de-5631-8697-dd941f90decc -
SparseArrays 2f01184e-e22b-5df5-ae63-d93ebab69eaf 1.10.0 Libdl LinearAlgebra Random Serialization SuiteSparse_jll
Statistics 10745b16-79ce-11e8-11f9-7d13ad32a3b2 1.10.0 LinearAlgebra SparseArrays
SuiteSparse 4607b0f0-06f3-5cda-b6b1-a6196a1729e9 - Libdl LinearAlgebra Serialization SparseArrays
SuiteSparse_jll bea87d4a-7f5b-5778-9afe-8cc45184846c 7.2.1+1 Artifacts Libdl libblastrampoline_jll
Tar a4e569a6-e804-4fa4-b0f3-eef7a1d5b13e 1.10.0 ArgTools SHA
Test 8dfed614-e22c-5e08-85e1-65c5234f0b40 - InteractiveUtils Logging Random Serialization
TOML fa267f1f-6049-4f14-aa54-33bafae1ed76 1.0.3 Dates
Unicode 4ec0a83e-493e-50e2-b9ac-8f72acf5a8f5 -
UUIDs cf7118a7-6976-5b1a-9a39-7adc72f591a4 - Random SHA
Zlib_jll 83775a58-1f1d-513f-b197-d71354ab007a 1.2.13+1 Libdl
"""
