# The undocumented functions and types of Julia 1.10 that a package may name though Newt lacks them. They are what
# `names(m; all=true)` gives there for Base, Core and the standard modules, and does not give here. Of `Core.Compiler`
# only the types are listed. A name that the library has since gained does no harm.

const JULIA_INTERNALS = Set(split("""
    a_method_to_overwrite_in_test _A_mul_Bt_or_Bc! absdiff AbsIntStackUnwind AbsIntState _absspvec_hcat _absspvec_vcat
    AbstractBytes AbstractCompressedVector AbstractFile AbstractInterpreter AbstractIterationInfo
    AbstractIterationResult AbstractLattice AbstractMsg AbstractQ AbstractRemoteRef AbstractREPL AbstractRNG
    AbstractSchedule AbstractSerializer AbstractSparseArray AbstractSparseMatrix
    AbstractSparseMatrixCSCInclAdjointAndTranspose AbstractSparseVecOrMat AbstractSparseVector AbstractTerminal
    AbstractTriangular AbstractTriangularSparse _abstracttype AbstractVecOrTuple AbstractWorkerPool AbstractZeroDimArray
    accept accept_result access_env accessible _accumulate! _accumulate1! accumulate_pairwise _accumulate_pairwise!
    _accumulaten! acos_domain_error acosh_domain_error activate add12 add22condh add_client add_clients add_float_fast
    add_history add_ptr add_tag! addprocs addprocs_locked Adjoint adjoint! _adjoint_hcat AdjointFactorization AdjointQ
    AdjointRotation AdjOrTrans AdjOrTransSparseVectorUnion _AdjOrTransSparseVectorUnion AdjOrTransStridedMat admonition
    advance! _advance_F! _advance_I! _advance_n! _advance_to! _after_colon after_zero aliasof aligned_sizeof
    alignment_from_show _all All16 All32 _all_match_first _all_tuple allindices! alloc_buf_hook alloc_request
    allow_macroname allowscalar and_iteratoreltype and_iteratorsize AndAnd _Annotated_DenseArrays
    _Annotated_SparseKronArrays Anonymous ansi_length ANSIDelimiter ANSIIterator answer_color _any Any16 Any32
    _any_colon _any_tuple AnyConditional AnyConditionalsLattice AnyDict anyempty AnyMustAlias AnyMustAliasesLattice
    anysparse AnySSAValue _append! append_c_digits append_c_digits_fast append_d_digits append_default_depot_path!
    append_nine_digits append_sign _apply_for_schedule _apply_inverse_ipiv_cols! _apply_inverse_ipiv_rows!
    _apply_ipiv_cols! _apply_ipiv_rows! _apply_permutation! _apply_pure ApplyCallInfo _approx_cbrt _approx_iter_type
    arc_p arc_q arc_tRt arg_decl_parts arg_gen ArgInfo argmismatch _args_and_call argtype argtype_decl Argument
    argument_datatype ArithmeticTypes _array_for array_subpadding arraylen arrayref arrayset arraysize as_cpumask asF64
    ashr_int asin_domain_error asin_kernel asize_from askey associate_julia_struct ast_slotflag asterisk_bold
    asterisk_italic astname async_usemap AsyncCollector AsyncCollectorState AsyncGenerator AsyncGeneratorState
    asyncmap_batch at_disable_library_threading _At_or_Ac_mul_B _At_or_Ac_mul_B! atan_p atan_pq atan_q
    atanh_domain_error _atexit atomic_fence atomic_pointermodify atomic_pointerref atomic_pointerreplace
    atomic_pointerset atomic_pointerswap AtomicTypes __atreplinit _atreplinit autolink avgdistance axistype axpby! axpy!
    BackedgeIterator BackedgePair backend BandedMatrix banner _base base BaseDocs BaseInferenceLattice BasicBlock
    BasicREPL BasicStmtChange batch_size_err_str BatchProcessingError batchsplit BBIdxIter BBNumber _bcast_binary_map
    _before_colon beforecursor BestguessInfo bestmatch bestmime Bidiagonal bidiagzero big_ln2 _BigFloat bigint_pow
    _binarymap _binarymap_mode_0! _binarymap_mode_1! _binarymap_mode_2! bind_client_port Binding bindingexpr binpack
    __binrepr _binrepr _binstringmime binunpack bit_map! bit_ndigits0z bitcnt_t BitFloatType BitIntegerArray
    BitIntegerSmall BitIntegerType BitMaskedBitArray bitrand _bitreshape BiTri BiTriSym Bits _bits_findnext
    _bits_findprev _bits_getindex bits_per_limb BitSetBoundedMinPrioritySet bitshow BitSigned64T bitsunionsize
    BitUnsigned64T blankline BlasComplex BlasFloat BlasHessenbergQ BlasReal _blockdiag blockdiag blockinterp
    BlockLiveness blockpower! blockquote blocktex bodyfunction _bool BoolOptimization BottomRF breaking breaking!
    broadcast_axes _broadcast_getindex_eltype _broadcast_getindex_evalf broadcast_preserving_zero_d Broadcasted
    BroadcastedChunkableOp BrokenSignedInt brokenSignedInt BrokenSignedIntMul brokenSignedIntMul BrokenUnsignedInt
    brokenUnsignedInt BrokenUnsignedIntMul brokenUnsignedIntMul bslash_completions bswap! bswap_int _bufcmp Buffer
    buffer_writes Builtin BuiltinInts BunchKaufman bunchkaufman bunchkaufman! byte_string_classify
    _byte_string_classify_nonascii ByteArray byteenv cache_dependencies cache_file_entry CachedMethodTable CachedResult
    CachedTOMLDict cachefile_from_ocachefile CacheFlags CacheHeaderIncludes CachingPool call_abi call_abi_str
    call_composed _call_in_world _call_in_world_total call_on_owner callargs calldoc CallInfo CallMeta CallMsg calloc
    CallWaitMsg cancel_ssh_tunnel canonicalize2 capacity capture_exception CartesianPartition __cat _cat cat_indices
    cat_length cat_ndims __cat_offset! __cat_offset1! cat_shape cat_similar cat_size _cat_size_shape cat_size_shape
    _cat_t catch_stack catdoc ccall_macro_lower ccall_macro_parse _ccallable ccopy! cdiv cdiv_r cdiv_r! CdoubleMax
    ceil_llvm centralize_sumabs2 centralize_sumabs2! centralizedabs2fun CFGInliningState CFGTransformState cfmakeraw
    Cgroup Ch channel_type channeled_tasks char Char_cold character_codes Chars check _check0 check_A_mul_B!_sizes
    check_addprocs_args _check_bitarray_consistency check_clone_targets check_count check_exponent_err
    check_for_missing_packages_and_run_hooks _check_length_split_rest check_master_connect _check_mutable check_open
    check_parent_index_match check_reducedims check_same_host _check_testset check_top_bit check_valid_base
    check_worker_state check_writable _checkargs_permutationsvalid_permute! _checkargs_sourcecompatdest_permute!
    _checkargs_sourcecompatperms_permute! _checkargs_sourcecompatworkcolptr_permute!
    _checkargs_sourcecompatworkmat_permute! _checkaxs _checkbuffers _checkcontiguous checkdims_perm checked_den
    checked_sadd_int checked_sdiv_int checked_smul_int checked_srem_int checked_ssub_int _checked_strides
    checked_trunc_sint checked_trunc_uint checked_uadd_int checked_udiv_int checked_umul_int checked_urem_int
    checked_usub_int checkedstride checkfor_mv_cp_cptree checkmode checknonsingular checkpositivedefinite CheckSorted
    checksquare checktaskempty chkargsok chkdiag chkfinite chkfullrank chklapackerror chknonsingular chkposdef chkside
    _chkstride1 chkstride1 chktrans chkuplo chkuplofinite _chol! cholcopy Cholesky cholesky cholesky! CholeskyPivoted
    cholmod_aat cholmod_add cholmod_allocate_dense cholmod_allocate_factor cholmod_allocate_sparse
    cholmod_allocate_triplet cholmod_allocate_work cholmod_amd cholmod_analyze cholmod_analyze_ordering
    cholmod_analyze_p cholmod_analyze_p2 cholmod_band cholmod_band_inplace cholmod_bisect cholmod_calloc cholmod_camd
    cholmod_ccolamd cholmod_change_factor cholmod_check_common cholmod_check_dense cholmod_check_factor
    cholmod_check_parent cholmod_check_perm cholmod_check_sparse cholmod_check_subset cholmod_check_triplet
    cholmod_clear_flag cholmod_colamd cholmod_collapse_septree cholmod_common cholmod_common_struct cholmod_copy
    cholmod_copy_dense cholmod_copy_dense2 cholmod_copy_factor cholmod_copy_sparse cholmod_copy_triplet cholmod_csymamd
    cholmod_dbound cholmod_defaults cholmod_dense cholmod_dense_struct cholmod_dense_to_sparse cholmod_dense_xtype
    cholmod_descendant_score_t cholmod_divcomplex cholmod_drop cholmod_ensure_dense cholmod_error cholmod_etree
    cholmod_eye cholmod_factor cholmod_factor_struct cholmod_factor_to_sparse cholmod_factor_xtype cholmod_factorize
    cholmod_factorize_p cholmod_finish cholmod_free cholmod_free_dense cholmod_free_factor cholmod_free_sparse
    cholmod_free_triplet cholmod_free_work cholmod_gpu_stats cholmod_horzcat cholmod_hypot cholmod_l_aat cholmod_l_add
    cholmod_l_allocate_dense cholmod_l_allocate_factor cholmod_l_allocate_sparse cholmod_l_allocate_triplet
    cholmod_l_allocate_work cholmod_l_amd cholmod_l_analyze cholmod_l_analyze_ordering cholmod_l_analyze_p
    cholmod_l_analyze_p2 cholmod_l_band cholmod_l_band_inplace cholmod_l_bisect cholmod_l_calloc cholmod_l_camd
    cholmod_l_ccolamd cholmod_l_change_factor cholmod_l_check_common cholmod_l_check_dense cholmod_l_check_factor
    cholmod_l_check_parent cholmod_l_check_perm cholmod_l_check_sparse cholmod_l_check_subset cholmod_l_check_triplet
    cholmod_l_clear_flag cholmod_l_colamd cholmod_l_collapse_septree cholmod_l_copy cholmod_l_copy_dense
    cholmod_l_copy_dense2 cholmod_l_copy_factor cholmod_l_copy_sparse cholmod_l_copy_triplet cholmod_l_csymamd
    cholmod_l_dbound cholmod_l_defaults cholmod_l_dense_to_sparse cholmod_l_dense_xtype cholmod_l_divcomplex
    cholmod_l_drop cholmod_l_ensure_dense cholmod_l_error cholmod_l_etree cholmod_l_eye cholmod_l_factor_to_sparse
    cholmod_l_factor_xtype cholmod_l_factorize cholmod_l_factorize_p cholmod_l_finish cholmod_l_free
    cholmod_l_free_dense cholmod_l_free_factor cholmod_l_free_sparse cholmod_l_free_triplet cholmod_l_free_work
    cholmod_l_gpu_stats cholmod_l_horzcat cholmod_l_hypot cholmod_l_lsolve_pattern cholmod_l_malloc cholmod_l_maxrank
    cholmod_l_metis cholmod_l_metis_bisector cholmod_l_nested_dissection cholmod_l_nnz cholmod_l_norm_dense
    cholmod_l_norm_sparse cholmod_l_ones cholmod_l_pack_factor cholmod_l_postorder cholmod_l_print_common
    cholmod_l_print_dense cholmod_l_print_factor cholmod_l_print_parent cholmod_l_print_perm cholmod_l_print_sparse
    cholmod_l_print_subset cholmod_l_print_triplet cholmod_l_ptranspose cholmod_l_rcond cholmod_l_read_dense
    cholmod_l_read_matrix cholmod_l_read_sparse cholmod_l_read_triplet cholmod_l_realloc cholmod_l_realloc_multiple
    cholmod_l_reallocate_column cholmod_l_reallocate_factor cholmod_l_reallocate_sparse cholmod_l_reallocate_triplet
    cholmod_l_resymbol cholmod_l_resymbol_noperm cholmod_l_row_lsubtree cholmod_l_row_subtree cholmod_l_rowadd
    cholmod_l_rowadd_mark cholmod_l_rowadd_solve cholmod_l_rowcolcounts cholmod_l_rowdel cholmod_l_rowdel_mark
    cholmod_l_rowdel_solve cholmod_l_rowfac cholmod_l_rowfac_mask cholmod_l_rowfac_mask2 cholmod_l_scale
    cholmod_l_score_comp cholmod_l_sdmult cholmod_l_solve cholmod_l_solve2 cholmod_l_sort cholmod_l_sparse_to_dense
    cholmod_l_sparse_to_triplet cholmod_l_sparse_xtype cholmod_l_speye cholmod_l_spsolve cholmod_l_spzeros
    cholmod_l_ssmult cholmod_l_start cholmod_l_submatrix cholmod_l_super_lsolve cholmod_l_super_ltsolve
    cholmod_l_super_numeric cholmod_l_super_symbolic cholmod_l_super_symbolic2 cholmod_l_symmetry cholmod_l_transpose
    cholmod_l_transpose_sym cholmod_l_transpose_unsym cholmod_l_triplet_to_sparse cholmod_l_triplet_xtype
    cholmod_l_updown cholmod_l_updown_mark cholmod_l_updown_mask cholmod_l_updown_mask2 cholmod_l_updown_solve
    cholmod_l_version cholmod_l_vertcat cholmod_l_write_dense cholmod_l_write_sparse cholmod_l_zeros
    cholmod_lsolve_pattern cholmod_malloc cholmod_maxrank cholmod_method_struct cholmod_metis cholmod_metis_bisector
    cholmod_nested_dissection cholmod_nnz cholmod_norm_dense cholmod_norm_sparse cholmod_ones cholmod_pack_factor
    cholmod_postorder cholmod_print_common cholmod_print_dense cholmod_print_factor cholmod_print_parent
    cholmod_print_perm cholmod_print_sparse cholmod_print_subset cholmod_print_triplet cholmod_ptranspose cholmod_rcond
    cholmod_read_dense cholmod_read_matrix cholmod_read_sparse cholmod_read_triplet cholmod_realloc
    cholmod_realloc_multiple cholmod_reallocate_column cholmod_reallocate_factor cholmod_reallocate_sparse
    cholmod_reallocate_triplet cholmod_resymbol cholmod_resymbol_noperm cholmod_row_lsubtree cholmod_row_subtree
    cholmod_rowadd cholmod_rowadd_mark cholmod_rowadd_solve cholmod_rowcolcounts cholmod_rowdel cholmod_rowdel_mark
    cholmod_rowdel_solve cholmod_rowfac cholmod_rowfac_mask cholmod_rowfac_mask2 cholmod_scale cholmod_score_comp
    cholmod_sdmult cholmod_solve cholmod_solve2 cholmod_sort cholmod_sparse cholmod_sparse_struct
    cholmod_sparse_to_dense cholmod_sparse_to_triplet cholmod_sparse_xtype cholmod_speye cholmod_spsolve cholmod_spzeros
    cholmod_ssmult cholmod_start cholmod_submatrix cholmod_super_lsolve cholmod_super_ltsolve cholmod_super_numeric
    cholmod_super_symbolic cholmod_super_symbolic2 cholmod_symmetry cholmod_transpose cholmod_transpose_sym
    cholmod_transpose_unsym cholmod_triplet cholmod_triplet_struct cholmod_triplet_to_sparse cholmod_triplet_xtype
    cholmod_updown cholmod_updown_mark cholmod_updown_mask cholmod_updown_mask2 cholmod_updown_solve cholmod_version
    cholmod_vertcat cholmod_write_dense cholmod_write_sparse cholmod_zeros choltype ChunkableOp chunkedcopyto!
    _circcopy! _circshift! _circshift_int! _cleanup_locked cleanup_tname_glbs clear! _clear_config_with clear_flags
    clear_impl! clipboardcmd ClongMax close_chnl_on_taskdone close_pipe_sync close_ref close_stdio closed_exception
    cluster_mgmt_from_master_check ClusterSerializer cmd_gen cmd_interpolate cmd_interpolate1 Cmode_t cmove cmove_col
    cmove_down cmove_left cmove_line_down cmove_line_up cmove_right cmove_up coarserperiod code_ircode
    code_ircode_by_type code_typed_by_type code_typed_opaque_closure CodegenParams CodeInfo CodeInstance CodeunitType
    cody_waite_2c_pio2 cody_waite_ext_pio2 _collapse_repeated_frames _collect _collect_indices collect_preferences
    collect_to_with_first! _colon cols ColumnIndices ColumnNorm colwidths combining_class CommutativeOps
    CompactPeekIterator compare_default compare_version_cap compilecache_dir compilecache_path compilecache_pidfile_path
    CompilerTypes complete_line completion_text CompletionProvider completions compute_assumed_setting
    compute_dateformat_regex _compute_eltype compute_ir_rettype compute_itspace compute_linindex compute_oc_signature
    compute_offset1 _compute_sparams compute_stride1 _computecolptrs_halfperm! _computecolptrs_permute! ComputeExtrema
    computelen concatenate_setindex! ConcreteResult concurrency_violation cond Conditional ConditionalArgtypes
    ConditionalsLattice ConditionalTypes condskeel Config config ConfigCache _conj connect connect_to_peer
    connect_to_worker connect_to_worker_with_tunnel connect_w2w ConsiderCountingSort ConsiderRadixSort Const
    const_arrayref ConstantCase ConstCallInfo ConstCallResults constprop_setting ConstPropResult ConstResult
    ConstsLattice consumed! contains_warn containsnul ContextTestSet contextual_prompt _convert2ind __convert_digit
    _convert_rounding ConvertiblePeriod ConvertibleSpecialMatrix __convertSRL _convertSRL copy_chunks_rtol!
    copy_exprargs copy_exprs _copy_item! _copy_oftype _copy_or_fill! copy_to_bitarray_chunks! copy_transpose! copyfirst!
    _copyfrompacked! copyinds! copysign_float copyto_axcheck! _copyto_bitarray! _copyto_impl! _copyto_int!
    copyto_nonleaf! copyto_unaliased! _copytopacked! CoreSTDERR CoreSTDOUT cos_domain_error cos_kernel _cosc cosh_kernel
    cospi_kernel cospi_kernel_wide _count count_ones_abs countfrom CountingSort _counttuple cov2cor! Cpasswd _cpow
    cptree cpu_isa _cpu_summary _cpynansgn _crc32c create_expr_cache create_match_context create_worker cross _cs _cshp
    cstr ctlz_int ctpop_int cttz_int CulongMax _cumsum! cumulative_compile_time_ns cumulative_compile_timing
    current_image_targets current_logger_for_env current_logstate _cut_B _cutdim cxxstring_abi cycle CyclePadding _dash
    datatype_fielddesc_type datatype_fieldtypes datatype_isidentityfree datatype_ismutationfree datatype_nfields
    DataTypeFieldDesc DataTypeLayout DateFunction __dec Decimal3 decimallength decode decode_slow _decompose_char!
    decrement decrement! _deepcopy_array_t def_rv_channel default_debug_info_kind default_group default_group_code
    default_rng default_svd_alg default_tt default_worker_pool default_worker_pool! DefaultArrayStyle
    DefaultClusterManager define_conversions define_default_editors _define_range_op defined deg2rad_ext _del_client
    del_client del_clients DelayedTyp deliver_result demangle_function_name _dense2indval! _dense2sparsevec
    _DenseConcatGroup DenseInputVector DenseLike DenseMatrixUnion densemv DenseTriangular _densifyfirstnztoend!
    _densifystarttolastnz! deprecate depth deregister_worker deserialize deserialize_array deserialize_cycle
    deserialize_datatype deserialize_dict deserialize_expr deserialize_fillarray! deserialize_global_from_main
    deserialize_hdr_raw deserialize_module deserialize_msg deserialize_string deserialize_svec deserialize_symbol
    deserialize_tuple deserialize_typename __deserialized_types__ desertag destroy destructure_callex det det_bareiss
    det_bareiss! _det_tau det_usmani detect_cxxstring_abi detect_libgfortran_version detect_libstdcxx_version DFSTree
    _diag diag _diag_or_value diagind _diagm diagm diagm_container diagm_size Diagonal _diagview diagzero diff_fallback
    _diff_length diff_types _dim_stack _dim_stack! dimlub dims2cat DimSelector DimsInteger DimsOrInds _directives
    DirectOrdering disable_bracketed_paste disable_finalizers disable_library_threading disassociate_julia_struct
    DiskStat _displaysize Distributed _distributevals_halfperm! _div div12 div_float_fast divexact dlclose dllist dlopen
    dlopen_e dlpath dlsym dlsym_e do_async_macro do_broken_test do_download do_test do_test_throws do_threadcall doc
    doc! __doc__! doc_completions doc_str docerror docexpr docm docsearch DocStr _docstr docstr doiterate
    DominatedBlocks DomTree DomTreeNode _dot dot __dot__ _dot_nonrecursive dottable DoubleFloat32 DoubleFloat64
    Downloads drop drop_iteratorsize _dropdims _droplast! droptol! dropwhile dropzeros dropzeros!
    dsfmt_fill_array_close1_open2! dsfmt_fill_array_close_open! dsfmt_get_idstring dsfmt_get_min_array_size
    dsfmt_gv_init_by_array dsfmt_init_by_array dsfmt_init_gen_rand DSFMT_state dummy_uuid dump_elts _dump_function
    _dump_function_llvm _dump_function_native_assembly _dump_function_native_disassembly dumpbitcache dup _duplicate
    _eachindex _eachslice eatindent EdgeCallResult edit edit_insert editor editor_matches Effects EffectsOverride Eigen
    eigen eigen! eigencopy_oftype eigmax eigmin eigsortby eigtype eigvals eigvals! eigvecs el_same eltypeof emphasize
    _empty_reduce_error _empty_stack en_dash enable_bracketed_paste enable_promptpaste encode encodepadding
    end_keypad_transmit_mode end_loading ends_with_semicolon enq_work _ensure_array ensure_rescheduled
    ensureroom_slowpath entry_path entry_point_and_project_file entry_point_and_project_file_inside enum_argument_error
    _enum_hash env_project_file _eof_nolock _eq eq_float_fast _eq_missing _equiv_typedef err_message
    error_if_canonical_getindex error_if_canonical_setindex errorbounds ErrOrCmds escape_microsoft_c_args escape_nul
    escapes estimate_mulsize eval_test eval_user_input eval_with_backend _evalpoly eventloop _evview exactdiv
    exec_conn_func exec_from_cache exec_options exec_r exec_r_data ExecutionResult exp! exp10_fast exp2_fast exp_fast
    exp_impl exp_impl_fast exp_maybe_inplace expand_ccallable expandptr expb_kernel explicit_manifest_deps_get
    explicit_manifest_entry_path explicit_manifest_uuid_path explicit_mantissa_noinfnan explicit_project_deps_get
    expm1_small expm1b_kernel _exponent_finite_nonzero exponent_half exponent_one exponent_raw_max export! ExprNode
    exprresolve exprresolve_arith exprresolve_conditional ExtensionId exthorner extract_exception extract_imports
    extract_imports! _extrema _extrema_rf ExtremaMap Extruded F_or_FF factorial_lookup Factorization _factorize
    factorize FailedMethodMatch failfast_print FairSchedule _fast fastabs _fd feature_names FeatureName fencedcode
    fetch_buffered fetch_ref fetch_unbuffered FieldDesc FieldDescStorage _fieldindex_maythrow _fieldindex_nothrow
    _fieldnames File FileRedirect fileurl fill_array! fill_bitarray_from_itr! fillband! _fillnonzero! fillstored!
    filter_preferences filter_rec FilteringRF filtervalid final_shred! finalize_ref finalize_refs FinalizerInfo
    find_all_in_cache_path find_ext_path find_extended_dims find_extended_inds find_hist_file find_library
    _find_nonascii_chunk _find_params_log_quasitriu! find_readme find_source_file find_uplo finddoc _findfirst_loop
    _findfirst_rec _findin _findlast_loop _findlast_rec _findmax findmeta findmeta_block findmetaarg _findmin
    findminmax! _findminmax_inittype _findnext_int _findnext_re findnz _findprev_int _findr _findz first_index
    first_step_last_ascending first_utf8_byte firstcaller _firstreducedslice _firstslice fix_dec fixed FixedNode
    FixedSparseCSC FixedSparseVector fixup_stdlib_path _fkeep! fkeep! _fkeep!_fixed fl_incomplete_tag flatmap
    _flatten_iteratorsize flatten_iteratorsize flatten_length _flatteneltype FlatteningRF flipsign! flipsign_int
    _fliptri floatfmt FloatInterval FloatInterval_64 floatmin2 floatrange Floats floattype FloatTypes floor_llvm
    flush_cstdio flush_gc_msgs fma_emulated fma_llvm fmt fmtfallback _foldable_objectid _foldl_impl foldl_impl
    _foldoneto footnote footnote_link form_8x8_chunk format_version formatdoc ForwardableArgtypes fpext _fpint fpiseq
    fptosi fptoui fptrunc free free_jit_stack free_match_context _free_pat_replacer free_re from from_fenv from_seed
    fromfraction fromhighword _front ftranspose full! full_va_len func_for_method_checked futime Future fuzzyscore
    fuzzysort fzero gc_alignment gc_total_bytes _gcd gcdext gcdext! gemm_wrapper gemm_wrapper! gemv! gen_bitarray
    gen_bitarray_from_itr gen_bitarrayN gen_call_with_extracted_types gen_call_with_extracted_types_and_kwargs gen_rand
    GeneralizedEigen GeneralPeriod generate_opaque_closure _generate_unsafe_getindex!_body
    _generate_unsafe_setindex!_body GeneratedFunctionStub generateinversetables generic_lufact! generic_matmatmul
    _generic_matmatmul! generic_matmatmul! generic_mattridiv! generic_mattrimul! _generic_matvecmul! generic_matvecmul!
    generic_mul! generic_norm1 generic_norm2 generic_normInf generic_normMinusInf generic_normp generic_trimatdiv!
    generic_trimatmul! GenericDomTree genvar get_alignment get_bind_addr get_compare_strategy
    get_compiletime_preferences get_config get_d get_deps get_emax get_emax_max get_emax_min get_emin get_emin_max
    get_emin_min get_gcthreads_spec get_local_match_context get_methodtable get_next_pid _get_osfhandle
    get_pkgversion_from_path get_preferences_hash get_str! get_task_tls get_test_result get_threads_spec
    get_updated_dict get_uuid_name getaddrinfo getalladdrinfo _getch _getdiag getdoc _getenv geteuid getgrgid
    getgroupname gethandle getindex_cols getindex_continued getindex_general _getindex_hiprec getindex_I_sorted
    getindex_I_sorted_bsearch_A getindex_I_sorted_bsearch_I getindex_I_sorted_linear _getindex_ra getindex_traverse_col
    getipaddr getipaddrs _getldiag _getmeta _getmode getnameinfo _getnobs getnzval getpeername getptls getpwuid
    getrandom! getrowval getsockname gettable gettypeinfos _getudiag getuid getusername getX getY github_paragraph
    github_table GitVersionInfo givens _global_julia_startup_file _GLOBAL_RNG glue_src_bitchunks gmpz _goodbuffers
    GotoIfNot GotoNode GraphemeIterator Group _groupedunique! _grow! grow! _grow_filter! _growbeg0! _growend0! guess
    had_inexact_exception had_nan had_overflow had_range_exception had_underflow handle_deserialize handle_msg
    has_fast_64 has_fast_linear_indexing _has_length_one has_nondefault_cmd_flags has_tight_type has_unbound_vars
    hascolor _hasenv hasgenerator hash_32_32 hash_64_32 _hashed_allunique hashheader _hasmethod have_fma hbmv hbmv!
    _hcat head_and_tail heads _helpmode helpmode herk_wrapper! Hermitian _Hermitian_DenseArrays
    _Hermitian_SparseKronArrays _hermitianpart hermitianpart _hermitianpart! hermitianpart! Hessenberg hessenberg
    hessenberg! HessenbergQ hesv_rook! hetrd! hetrf_rook! hetri_rook! hetrs_rook! HexBases _hi HigherOrderFns highword
    hist_from_file hist_open_file history_first history_last history_move history_move_prefix history_next
    history_next_prefix history_prev history_prev_prefix history_reset_state history_search HistoryProvider
    horizontalrule host_triplet hour12 html _hvcat hvcat_fill! _hvcat_rows hvcat_rows _hvncat hvncat_calcindex
    hvncat_fill! _hypot id_in_procs ident_cmp identify_package_env IdentifySocketAckMsg IdentifySocketMsg idxmask
    IEEEFloatOptimization IfElseCall image ImageTarget implicit_manifest_deps_get implicit_manifest_uuid_path
    implicit_project_deps_get import! _improve_cbrt in_file in_finalizer _in_range in_sysimage _in_unit_range inbase
    __inbounds_getindex __inbounds_setindex! __inc inc _include _include_from_serialized include_package_for_output
    incomplete_tag increment increment! _increment_n_avail IncrementalCompact _ind2sub_recurse _ind2sub_rs ind2sub_rs
    indcopy indentcode index_lengths index_ndims _indexed_allunique indexforexp indexoffset IndexSCartesian2 _indices
    indices_promote_type _indices_sub _indicesmightoverlap indmaxcolumn _indsstring indtype infer_effects
    InferenceLattice InferenceLoopState InferenceParams InferenceResult InferenceState _inferred info ini_dec init!
    init2! init_active_project init_bind_addr __init_build init_depot_path _init_eltype init_load_path init_loc_flds
    init_multi init_parallel init_regex init_stdio _initarray initarray! initialize_shared_array initmeta inline_code
    inlineanonymous InlineCostType InliningCase InliningEdgeTracker InliningState InliningTodo _inner_mapslices!
    _inner_type_promotion InnerConfig inplace_adj_or_trans input_color _insert! _insert_extension_triggers
    insert_extension_triggers insert_hlines _insert_int! InsertBefore Inserter InsertHere _instantiate_type_in_env
    Instruction InstructionStream int_symdiff! integerpow InteractiveUtils InterConditional InterConditionalsLattice
    IntermediaryCollector InterMustAlias InterMustAliasesLattice InternalCodeCache InternalMethodTable Internals interp
    interpinner InterpreterIP interrupt intoffset IntOrInd IntrinsicFunction IntrusiveLinkedList
    IntrusiveLinkedListSynchronized Ints inttype IntTypes _inv inv! invalid_history_message InvalidCodeError invert
    invert! InvokeCall InvokeCallInfo InvokeCase _invoked_catch_exceptions _invoked_min_enabled_level _invoked_shouldlog
    invpermute!! invsquaring io_has_tvar_name io_pointer iolock_begin iolock_end IOServer ip_has_file_and_func
    ip_matches_func IPAddr ipiv2perm _ipiv2perm_bk _ipiv_cols! _ipiv_rows! IPOResultLattice IPv4 IPv6 IRCode
    IRInterpretationState irrational IRShow is_concrete_IEEEFloat _is_convertible_Int is_core_macro is_expected_union
    is_exported_from_stdlib is_expr is_file_tracked _is_fixed is_global_function is_hermsym is_in_mods _is_internal
    _is_link _is_mailto is_op_suffix_char is_overlong_enc is_signature is_top_bit_set is_top_level_frame
    is_unary_and_binary_operator is_v1_format_manifest is_valid_continuation is_valid_identifier __is_valid_range
    isaccessibledir isaccessiblefile isaccessiblepath _isascii _isascii_chunks isbadzero isbasicdoc isbetween
    isbindingresolved iscallexpr ischunkedbroadcast isclusterlazy isdebugbuild isdiag _isdisjoint isdispatchelem
    _isequal _isequal_normalized! isfield isfile_casesensitive _isflat isgoodzero isgraphemebreak isgraphemebreak!
    _isgreater_fm ishermitian isidentityfree isinf_real _isless _isless_fm islinklocaladdr ismodulecall ismutationfree
    isneg _isnotzero iso_datetime_with_relative _isone_cachefriendly _isone_triacheck isopen_ref _isoperator ispacked
    _isperm _ispermutationvalid_permute! ispos isposdef isposdef! isquotedmacrocall isregex _isself isshredded issimple
    issimplekw isslotempty isslotmissing _issorted issparse isstructurepreserving issuccess issupbuild issymmetric
    _istril istril _istriu istriu istrivialerror IsUIntMappable isunit_char isvalid_cache_header isvalid_file_crc
    isvalid_pkgimage_crc isvalid_unsafe _isvalid_utf8_dfa isvalidstructbc iswrsparse _iszero iszerodefined _iterate
    iterate_continued IterationCutShort _iterator_axes _iterator_upper_bound iterlength ith_all ithchunk jit_compile
    JLTypeLattice join_multicast_group JoinCompleteMsg JoinPGRPMsg julia_exename JuliaSyntax jump jump! _keepat! keymap
    keyworddoc _kron! _kronsize _kwdef! kwerr laic1! lapack_size LAPACKException LAPACKFactorizations larf! larfg!
    _lastindex latex LatexCompletions latexesc latexinline launch launch_additional launch_n_additional_processes
    launch_on_machine LaunchWorkerError LazyDomtree LazyGenericDomtree LazyPostDomtree _LazyString lbt_config_t
    lbt_find_backing_library lbt_forward lbt_get_config lbt_get_default_func lbt_get_forward lbt_get_num_threads
    lbt_library_info_t lbt_set_default_func lbt_set_forward lbt_set_num_threads LBTConfig LBTLibraryInfo lcm_unchecked
    ldiv _ldiv! ldiv! LDLt ldlt ldlt! le_float_fast leave_multicast_group _legacy_dispatch_entry len length_continued
    lengthforindex lerpi less lessrational levenshtein levsort libc libc_str Libdl libgfortran_version libllvm_path
    libstdcxx_version LibSuiteSparse LibuvServer LibuvStream _lift_one_interp_helper liftchunks LiftedDefs LiftedLeaves
    LiftedPhilike LiftedValue liftfuncs Limb limbs_finish! limbs_write! LimitedAccuracy limitrepr LinAlgLeftQs
    LinearAlgebra linebreak linecontains LineEditREPL LineInfoNode lines link link_pipe LinkedList LinkedListItem
    Linking _linspace1 list list_append!! list_deletefirst! listen listenany LLVMFDump LLVMPtr lmul! lmul_triu! Ln2
    Ln2INV _lo load_InteractiveUtils load_julia_startup load_machine_file load_path_setup_code load_state_acquire
    loaddocs LoadingCache loadtriplet! local_array_by_id _local_julia_startup_file local_remotecall_thunk Locale
    locale_dict LocalManager LocalProcess locate_package_env locate_project_file _log log10pow2 log10pow5
    _log_diag_block_2x2! _log_diag_quasitriu! _log_ext log_proc1 log_proc2 log_quasitriu _log_quasitriu! log_record_id
    log_tab_unpack logabsdet LogB logb LogBINV LogBL logbL LogBo256INV LogBo256L LogBo256U LogBU logbU logdet
    logfield_contains Logging logging_error _logical_index logmsg_shim logsizeof LogTestFailure longer _lookup
    lookup_doc lookup_object_number lookup_ref lowerbound LowerTriangular lowrankdowndate lowrankdowndate! lowrankupdate
    lowrankupdate! lq lq! lq_eltype LQPackedQ LReplace lreplace lreplace! lt_float_fast lu lu! _lucopy lutype lyap
    macrocall_location macroname madvise! MainInclude Maj make_atomic make_atomicreplace make_atomicswap make_fastmath
    make_headargs make_makeargs make_pfor_body make_preduce_body make_scratch make_tailargs make_termios make_typealias
    make_typealiases _make_uint64_seed make_wheres makeproper _makesparse _makevector malloc manage manifest_deps_get
    manifest_uuid_path mantissa map_n! mapfilter mapfirst! mapmap MappingRF _mapreduce _mapreduce_dim mapreduce_impl
    _mapreduce_prod _mapreducecols! _mapreducedim! _mapreducerows! _mapreducezeros maptwice Markdown mask128
    _mat_mat_scalar mat_mat_scalar _mat_vec_scalar mat_vec_scalar match_logs _matched_map! matchinds
    _materialize_broadcasted matmul2x2 matmul2x2! matmul3x3 matmul3x3! matprod max_world _maximum maximum!_fast
    maximum_fast _maxlength maxmultiple _maxndims may_invoke_generator maybe_apply_initial_optimizations
    maybe_cachefile_lock maybe_kws_nt _maybe_linear_logical_index _maybe_reindex __maybe_reshape _maybe_reshape
    _maybe_reshape_parent maybe_reverse maybe_root_module maybe_unsigned MaybeAbstractIterationInfo MaybeCompressed
    maybeconstructor mdexpr _mean _mean_promote _median membershiptest _memcmp memcmp memcpy memmove _memory_offset
    MemoryOrder memset merge_adjacent_dim merge_fallback merge_types merge_uplos MersenneTwister Message
    message_handler_loop meta metadata METAType method_instances MethodCallResult MethodInfo MethodInstance
    MethodLookupResult MethodMatch MethodMatches MethodMatchInfo MethodMatchKey MethodMatchResult MethodResultPure
    _methods _methods_by_ftype methods_including_ambiguous MethodSpecializations _methodswith MethodTableView midpoint
    _min_length min_world _minimum minimum!_fast minimum_fast missing_conversion_msg MissingOptimization MIState
    mkpidlock_hook Mmap mmap _mn ModalInterface mode_idx mode_keymap modestr _modify! ModifyFieldInfo module_build_id
    _modulecolor moduledoc modules_to_be_loaded modulesof! moduleusings move_fixed mpn_cmp mpn_popcount MsgHeader
    mt_avail mt_empty mt_pop! mt_setempty! mt_setfull! _mth _mul! mul! mul12 _mul_cost _mul_diag! mul_float_fast
    _mul_sizes muladd_float MulAddMul __muldiag! _muldiag_size_check mulshift mulshiftinvsplit mulshiftmod1e9
    mulshiftsplit MultiDoc multidoc multiplicativeinverse munged_history_message MustAlias MustAliasesLattice _mx myid
    myrole myrole! namify nan_dom_err narrow NativeInterpreter nbitslen ndigits0znb ndigits0zpb _ndims ne_float
    ne_float_fast ne_int need_full_hex NeedsShaping neg_float_fast negate _negdims NestedTuple _new_NamedTuple _newindex
    newindex _newindexer newindexer NewInstruction NewNodeInfo NewNodeStream NewPhiCNode2 NewPhiNode2 NewSlotPhi
    NewSSAValue NewvarNode next_ref_id next_tunnel_port nextfloat! _nextind_str nextL _nextpow2 nextproc _nloops _nnz
    nnz nnz1 no_op_err NoCallInfo nocolor noncallable_number_hint_handler NonleafHandlingStyles nonmissingtype_checked
    nonnothingtype_checked NonReshapedReinterpretArray nonzero_chunks nonzeros NoPivot norm normalize __normalize!
    normalize! normMinusInf not_sametype NotFound _nothing_or_first nothing_sentinel notify_filled notify_fun Nowhere
    nprocs _nt_names nteltype nth _nthbyte _nthreads_in_pool _ntuple ntupleany null_id nullspace number_from_hex
    NumberArray Numbered numbered_prompt! nworkers nzeq nzrange nzrangelo nzrangeup _nzvals nzvalview object_number
    objectdoc _objectid ocachefile_from_cachefile offset_if_vec offsetin _oidd_nextind OldSSAValue _one onedefined
    OOBToken OpaqueClosure OpaqueClosureCallInfo OpaqueClosureCreateInfo open_pipe! opnorm opnorm1 opnorm2 opnormestinv
    opnormInf OptimizationParams OptimizationState Options _ord OrdinalRangeInt _ordschur ordschur _ordschur! ordschur!
    ordtype orgtr! original_ex ormhr! ormtr! OrOr os_str os_version OtherInt otherperiod_seed outstream _overflowind
    OverflowSafe _overlapping_range_isdisjoint OverlayMethodTable pack8bools package_slug packedsize padcells!
    padded_nonzero_print Padding padding PaddingError _pairs_elt paragraph parameter_upper_bound
    parentmodule_before_main _parentsmatch _parse parse_cache_header parse_connection_info parse_dl_name_version
    _parse_failure parse_image_target parse_image_targets parse_inline_wrapper parse_input_line _parse_input_line_core
    parse_level parse_load_path parse_machine parse_pidfile_hook _parse_string parse_testset_args parsealign parsedoc
    parseinline parseint_iterate parseint_preamble parserow _partially_inline! partially_inline! PartialOpaque
    PartialsLattice PartialStruct _PartialStruct PartialTypeVar partition partition! partition_iteratorsize
    PartitionIterator Partr Passwd _pat_replacer patches pause paynehanek peekmeta permute permute!! permute_rows!
    permutecols!! PermutedDimsArrays pfor pgenerate PhiCNode PhiNode PiNode pinv PipeEndpoint pipeline_error _pisdone
    _piterate _piterate1 PkgOrigin platform_dlext platform_name platforms_match plength pmap Pointer pointerref
    pointerset _pop! popcount poplinenum popmeta! poptask pos PosDefException poshighword PositionCounter
    PossibleTriangularMatrix PostDomTree PostNumber _postoutput postoutput pow10bitsforindex pow2 pow5 pow5_bitcount
    pow5_inv_bitcount pow5bits pow5invsplit pow5invsplit_lookup pow5split pow5split_lookup pow_body
    _pow_superdiag_quasitriu! powm powm! _precision PrecompilableError precompilableerror preduce prefer_sort
    preferences_hash Prehashed PreNumber prep_sparsevec_copy_dest! prepare_for_deletion prepare_next _prepend!
    preserve_handle _prettify_bigfloat prettyprint_getunits prevfloat! _prevpow2 _primitivetype print_bit_chunk
    print_correction print_counts print_fullname print_joined_cols print_llvm print_llvm_operand print_llvm_operands
    print_llvm_tokens _print_matrix print_matrix_row print_matrix_vdots print_module_path_file print_native
    print_native_tokens print_range print_response print_shell_escaped print_shell_escaped_posixly print_shell_word
    print_shmem_limits print_stackframe print_statement_costs print_tree print_type_bicolor print_with_compare
    print_within_stacktrace print_without_params print_wrapped printmatch printmatches printstyled_ll process_backtrace
    process_batch_errors! process_events process_hdr process_logmsg_exs process_opts process_signaled process_status
    process_tcp_streams process_worker ProcessGroup procs _prod _prod_axes1 _prod_eltype _prod_indices prod_iteratorsize
    _prod_size _prod_size1 profile_printing_listener project_deps_get project_file_ext_path project_file_manifest_path
    project_file_name_uuid project_file_path promote_idxtype promote_result promote_to_array_type promote_to_arrays
    promote_to_arrays_ _promote_tuple_shape _promote_typesubtract promote_valuetype promoteK promoteV Prompt PromptState
    ptrfmt publish_del_msg! _push_deleted! pushitem! _pushzero put_8x8_chunk put_buffered put_future put_ref
    put_unbuffered qbound qinvbound qr qr! QRCompactWYQ _qreltype qrfactPivotedUnblocked! qrfactUnblocked! QRPackedQ
    QRPivoted qsize_check _quad_matmul _quantile _quantilesort! quasiparenta quasiparentt quot quote_spaces
    radix_chunk_size_heuristic radix_sort! radix_sort_pass! RadixSort _rand! rand! _rand128 _rand52 _rand_filename
    rand_generic rand_inbounds _rand_max383! randcycle randcycle! _randexp randexp randexp! randexp_unlikely _randjump
    _randn randn! randn_unlikely Random RandomDevice randperm randperm! randstring randsubseq randsubseq! range_1dim
    range_length range_start_length range_start_step_stop range_start_stop range_start_stop_length range_stop
    range_stop_length range_varm RangeGenerator RangeIndex rangesearch RangeStepIrregular RangeStepRegular
    RangeStepStyle RangeVecIntList rank RankDeficientException rat raw! rawhandle rcswap! rdims rdims_trailing _rdiv!
    rdiv! rdiv_quasitriu! _read_dependency_src read_dependency_src read_sub read_to_buffer read_until_end
    read_worker_host_port readbytes_all! readbytes_some! readheader ReadOnly readstring readuntil_string
    readuntil_vector! _real_sqrt RealHermSymComplexHerm realloc realloc2 RealOrComplex _realtype realXcY
    record_compiletime_preference recursive_dotcalls! recursive_prefs_merge recv recvfrom redir_err redir_err_append
    redir_out redir_out_append _redirect_io_global _redirect_io_libc redirect_output_from_additional_worker
    redirect_worker_output Redirectable RedirectStdStream reduce_shortest reduced_indices0 reducedim1 _reducedim_init
    reducedim_init reducedim_initarray Refined Refiner reflect! _reformat_bt regex_opts_str register_restored_modules
    register_root_module register_worker register_worker_streams reinit_displays reinit_stdio _reinterpret rem_internal
    rem_knuth rem_pio2_kernel _remaining_size remember_object remote remote_do remotecall remotecall_eval
    remotecall_fetch remotecall_pool remotecall_wait RemoteChannel RemoteDoMsg RemoteException RemoteValue rename
    rename_unionall _RepeatInnerOuter _repl repl repl_backend_loop repl_cmd repl_color repl_corrections
    repl_display_error repl_filename repl_latex repl_search _replace _replace! _replace_ replace_err _replace_finish
    _replace_init replace_pairs! replace_ref_begin_end! replace_ref_begin_end_! replace_sourceloc! REPLBackend
    REPLBackendRef REPLCompletionProvider REPLDisplay REPLHistoryProvider report_bug __require _require
    _require_callback _require_from_serialized __require_prelocked _require_prelocked _require_search_from_serialized
    reserve reserve1 reserve_1 reset_caches! reset_gc_stats reset_state reseteof __reshape _reshaped_strides
    ReshapedArrayIterator ReshapedArrayLF ReshapedIndex ReshapedRange ReshapedReinterpretArray ReshapedUnitRange
    _resize_int! resize_nthreads! resolve resolve_ref_immediately resolvebinding respond rest_iteratorsize
    restart_copyto_nonleaf! result_join ResultMsg _ret_size retry_load_extensions return_callback Returned ReturnNode
    ReturnTypeCallInfo revargs _reverse _reverse! _reverse_iter _rf_findmax _rf_findmin rint_llvm rm_singleton_indices
    _rm_strings_and_comments rmdynamic _rmprocs rmprocs rmul! _rmul_or_fill! rmul_triu! robust_cdiv1 robust_cdiv2
    robust_cinv root_module_key _rot_mul_vecormat rotate! Round0 Round1And3 Round2 _round_digits _round_invstep
    _round_invstepsqrt _round_sigdigits _round_step rounding_raw rowlength! RowMaximum RowNonZero rowvals _rs_iterator
    _rs_setindex!_err _rsearch _rsearchindex _rsplit rstescape rstinline rstrip_shell RTEffects run_extension_callbacks
    run_frontend run_interface run_main_repl run_module_init run_package_callbacks run_work_thunk _safeindex same_names
    sametype_error _Sampler SamplerBigFloat SamplerBigInt SamplerBoolBitInteger SamplerRangeFast SamplerRangeInt
    SamplerRangeNDL SamplerTag SamplerUnion ScalarIndex scaleargs_cdiv scaleinv scaling_cdiv scan0 scan1
    SCartesianIndex2 SCartesianIndices2 schedule_call ScheduledAfterSyncException Schur schur schur! schurpow _scratch
    ScratchQuickSort scrub_exc_stack scrub_repl_backtrace sdiv_int _search _search_bloom_mask _searchindex
    searchsortedfirst_discard_keywords SecretBuffer SecretBuffer! securezero! select_platform _selectdim selectpivot!
    SemiConcreteResult send send_add_client send_connection_hdr send_del_client send_del_client_no_lock send_msg
    send_msg_ send_msg_now send_msg_unknown send_to_end! sendfile separate_kwargs Serialization serialize serialize_any
    serialize_array_data serialize_cycle serialize_cycle_header serialize_dict_data serialize_global_from_main
    serialize_hdr_raw serialize_mod_names serialize_msg serialize_type serialize_type_data serialize_typename Serializer
    sertag _Set set_binding_type! set_compare_strategy! set_emax! set_emin! set_future_cache set_global_seed!
    set_next_task set_pkgorigin_version_path set_str! set_valid_processes set_worker_state setbit! _setdiag! _setenv
    setextheader _setindex _setindex_ra! _setindex_scalar! _setint! setmodifiers! _setparser! setrounding_raw setstate!
    _setsuper! settings setup_chnl_and_tasks setup_interface setup_launched_worker setup_stdio setup_stdios shapeindexer
    shared_pids shell_completions shell_escape_csh shell_escape_wincmd shell_parse ShellCompletionProvider
    _shm_mmap_array shm_mmap_array shm_open shm_unlink shmem_fill shmem_rand shmem_randn _shorthash7
    should_send_whole_type show_at_namedtuple show_block show_can_elide _show_content show_convert_error _show_cpuinfo
    show_datatype _show_default _show_empty show_enclosed_list show_full_backtrace show_function show_globalref
    show_import_path show_invalid show_linenumber show_list show_method show_method_candidates show_method_list_header
    show_method_params show_method_table show_mi _show_nd show_nd _show_nd_label _show_nonempty show_pairtyped
    show_reduced_backtrace show_sexpr show_signature_function show_spec_linfo show_spec_sig show_statstruct
    show_supertypes show_sym show_task_exception show_tuple_as_call _show_type show_typealias show_typeparams
    show_unionaliases show_unquoted_expr_fallback show_unquoted_quote_expr _show_with_braille_patterns show_zero_dim
    _showcomposed showerror_ambiguous showerror_nostdio showrest showvalue shred! _shrink _shrink! _shrink_filter!
    shuffle shuffle! sigatomic_begin sigatomic_end Sigma0_256 sigma0_256 Sigma0_512 sigma0_512 Sigma1_256 sigma1_256
    Sigma1_512 sigma1_512 Signature signature signature! SignedInt SignedMultiplicativeInverse signequal signless
    simd_index simd_inner_length simd_outer_range SimdLoop _similar_data _similar_for _similar_or_copy _similar_shape
    _simple_count SimpleArgtypes SimpleInferenceLattice _simplify_include_frames sin_domain_error sin_kernel _sinc
    _sinc_threshold _sincos sincos_domain_error sincos_fast sincos_kernel SingularException sinh16_kernel sinh_kernel
    sinpi_kernel sinpi_kernel_wide sitofp _size_check_out skip_deleted_floor! skipblank SkipToken skipwhitespace sle_int
    _slice_check_dims _slice_index SLimbMax SlotInfo SlotNumber SlowSubArray slt_int slug Small _small_enough SNCAData
    _snprintf socket_reuse_port Sockets softscope softscope! SomeCase SorF __sort! _sort! sort_chunks! _sortedfindin
    sorteig! _sortperm sortperm_int_range _sortslices sourceinfo_slotnames _sparse sparse sparse_check
    sparse_check_length sparse_check_Ti sparse_compute_reshaped_colptr_and_rowval! _sparse_copyto! sparse_diff1
    sparse_diff2 _sparse_findnextnz _sparse_findprevnz _sparse_gen sparse_sortedlinearindices! sparse_with_lmul
    SparseArrays _SparseArraysCSC SparseColumnView _SparseColumnView _SparseConcatGroup _SparseKronArrays
    _SparseKronGroup _sparsem SparseMatrixCSC SparseMatrixCSCSymmHerm SparseMatrixCSCUnion SparseMatrixCSCView
    SparseOrTri _sparsesimilar SparseTriangular sparsevec _SparseVecConcatGroup SparseVector _sparsevector!
    SparseVectorUnion _SparseVectorUnion SparseVectorView _SparseVectorView _sparsewrap _spawn spawn_opts_inherit
    spawn_opts_swallow _spawn_primitive spawn_somewhere spawnat SpawnIO SpawnIOs spcolmul! SPCSet spdensemul! _spdiagm
    spdiagm spdiagm_internal _spdot _SpecialArrays specialdisplay specializations _spgetindex _splatmap _splice_int!
    _split1 split_idents _split_rest splitbits _splitdir_nodrive splitenv splitexpr splitprec splitrange _splitrest
    spmatmul _spmatmul! spmatmul1 spmatmulv _spmul! sprand sprandn _spsetnz_setindex! _spsetz_setindex! spzeros
    sqrt_diag! sqrt_llvm sqrt_llvm_fast _sqrt_pow _sqrt_pow_diag_block_2x2! _sqrt_pow_diag_quasitriu! sqrt_quasitriu
    _sqrt_quasitriu! _sqrt_quasitriu_block! _sqrt_quasitriu_diag_block! _sqrt_quasitriu_offdiag_block!
    _sqrt_quasitriu_offdiag_block_1x1! _sqrt_quasitriu_offdiag_block_1x2! _sqrt_quasitriu_offdiag_block_2x1!
    _sqrt_quasitriu_offdiag_block_2x2! _sqrt_real_2x2! srand srctext_files srem_int SSADefUse SSAUse SSAValue ssh_tunnel
    SSHManager ssqs _stable_typeof StableCheckSorted _stack _stack_size_check stackframe_function_color
    stackframe_lineinfo_color StackTrace stacktrace_contract_userdir stacktrace_expand_basepaths stacktrace_linebreaks
    stale_cachefile StaleCacheKey _start start_gc_msgs_task start_loading start_reading start_repl_backend
    start_worker_task! StateUpdate StaticSchedule _std _stdio_copy StdIOSet step_hp steprange_last_empty StickyWorkqueue
    StmtInfo StmtRange stop_reading _str_sizehint strcat StreamREPL strftime StridedFastContiguousSubArray
    StridedMaybeAdjOrTransMat StridedMaybeAdjOrTransVecOrMat _StridedOrTriangularMatrix StridedReinterpretArray
    StridedReshapedArray StridedSubArray StridedVecLike _string string_concatenation_hint_handler string_mpfr _string_n
    string_with_env stringmime Strings strip_gensym stripmd striptype strptime struct_subpadding _structtype
    structured_broadcast_alloc StructuredMatrix struverror stuffcol! _sub _sub2ind! _sub2ind_recurse _sub2ind_vec
    sub2ind_vec _sub2ind_vecs sub_1dim sub_float_fast sub_ptr subsetrows substrides substring_copy_bynumber
    substring_length_bynumber subtract_singletontype _subtypes_in! subvector_shifter! _sum summarize SummarySize
    _summarysize sumpair svd _svd! svd! svdvals svdvals! _svec_ref _swap_cols! _swap_rows! switch_dim12 syconvf_rook!
    sylvester _sylvester_1x2! _sylvester_2x1! _sylvester_2x2! _sylvester_quasitriu! _sylvester_quasitriu_base!
    _sylvester_quasitriu_split1! _sylvester_quasitriu_split2! _sylvester_quasitriu_splitall! sym_to_string _sym_to_tpid
    sym_uplo _Symbol _symbol symbol_latex Symmetric _Symmetric_DenseArrays _Symmetric_SparseKronArrays sympow
    syms_2b_sent SymTridiagonal sync! SyncTake syrk_wrapper! sys_arch_category systemsleep sysv_rook! sytrf_rook!
    sytri_rook! sytrs_rook! table_unpack tagvalue tail_if_any tailjoin tails take take_buffered take_iteratorsize
    take_ref take_unbuffered takewhile tan_domain_error tan_kernel tanh_kernel _Task task_done_hook TaskLocalRNG
    tcgetattr TCPSocket tcsetattr temp_cleanup_later temp_cleanup_purge _term_header terminal TerminalBuffer
    terminate_all_workers terminline terminline_string test_callsite test_existing_ref test_expr! test_feature
    test_location test_success testset_beginend_call testset_context testset_forloop tex TextInterface _textrepr
    TextTerminal _thisind_str threading_run threadpooltids _threadsfor ThreadSynchronizer _throw_argerror
    _throw_bitset_notempty_error throw_checksize_error throw_code_point_err throw_complex_domainerror_neg1 throw_dimerr
    _throw_dmrs throw_domerr_powbysq throw_eachindex_mismatch_indices __throw_gcd_overflow throw_inexacterror
    __throw_invalid_ascii throw_invalid_char __throw_negate_unsigned _throw_not_readable throw_overflowerr_binaryop
    throw_overflowerr_negation __throw_rational_argerror_typemin __throw_rational_argerror_zero
    __throw_rational_numerator_typemin throw_setindex_mismatch throw_uplo _tid time_print TimeTypeOrPeriod timev_print
    TimeVal TmStruct to_fenv _to_float _to_indices1 _to_linear_index to_power_type _to_same_csc __to_subscript_indices
    _to_subscript_indices toexpr tohtml _toind toint toInt128 toInt16 toInt32 toInt64 toInt8 __toplevel__ topology
    _totuple _totuple_err toUInt128 toUInt16 toUInt32 toUInt64 toUInt8 _tp_prod _tpid_to_sym tr trailingsize transition
    Transpose transpose! transpose8x8 transpose_f! _transpose_hcat transposeblock! TransposeFactorization _tri_matmul
    _Triangular_DenseArrays _Triangular_SparseKronArrays Tridiagonal trigger_test_failure_break triggers triggers! tril
    tril! _trimdocs trimdocs _trimmedindex _trimul! triplet _triscale! triu triu! _triuppers_qr truebools trunc_llvm
    _truncate_at_width_or_chars truncbits truncmask try_bool_conversion try_yieldto TryCatchRegion _trylock
    trymkpidlock_hook _tryparse_env_int tryparse_internal tryparsenext_core tryparsenext_internal trypoptask
    _tryrequire_from_serialized _trywait _tt2 ttyhascolor TTYTerminal _tuple_error _tuple_unique_fieldtypes
    TupleOrBottom tvar twiceprecision two_mul twomul TwoPhaseDefUseMap TwoPhaseVectorView type_close_enough
    type_depth_limit type_limited_string_from_context _typebody! typed_hvcat_rows _typed_hvncat
    _typed_hvncat_0d_only_one _typed_hvncat_1d _typed_hvncat_dims _typed_hvncat_shape _typed_stack _typed_vcat!
    _typed_vcat_similar _typeddict TypedSlot TypeFuncs typejoin_union_tuple TypeMapEntry TypeMapLevel typeof_rng
    TypesView _typevar _uconvert_copyto! udiv_int UDPSocket UInt10 UInt104 UInt104Raw UInt10Raw UInt23 UInt23Raw
    UInt2x52 UInt2x52Raw UInt32_cold uint_default uint_map uint_map! uint_sup uint_unmap uint_unmap! UIntMappable uitofp
    ule_int ULimbMax ult_int umfpack_di_col_to_triplet umfpack_di_copy_numeric umfpack_di_copy_symbolic
    umfpack_di_defaults umfpack_di_deserialize_numeric umfpack_di_deserialize_symbolic umfpack_di_free_numeric
    umfpack_di_free_symbolic umfpack_di_fsymbolic umfpack_di_get_determinant umfpack_di_get_lunz umfpack_di_get_numeric
    umfpack_di_get_symbolic umfpack_di_load_numeric umfpack_di_load_symbolic umfpack_di_numeric umfpack_di_paru_free_sw
    umfpack_di_paru_symbolic umfpack_di_qsymbolic umfpack_di_report_control umfpack_di_report_info
    umfpack_di_report_matrix umfpack_di_report_numeric umfpack_di_report_perm umfpack_di_report_status
    umfpack_di_report_symbolic umfpack_di_report_triplet umfpack_di_report_vector umfpack_di_save_numeric
    umfpack_di_save_symbolic umfpack_di_scale umfpack_di_serialize_numeric umfpack_di_serialize_numeric_size
    umfpack_di_serialize_symbolic umfpack_di_serialize_symbolic_size umfpack_di_solve umfpack_di_symbolic
    umfpack_di_transpose umfpack_di_triplet_to_col umfpack_di_wsolve umfpack_dl_col_to_triplet umfpack_dl_copy_numeric
    umfpack_dl_copy_symbolic umfpack_dl_defaults umfpack_dl_deserialize_numeric umfpack_dl_deserialize_symbolic
    umfpack_dl_free_numeric umfpack_dl_free_symbolic umfpack_dl_fsymbolic umfpack_dl_get_determinant umfpack_dl_get_lunz
    umfpack_dl_get_numeric umfpack_dl_get_symbolic umfpack_dl_load_numeric umfpack_dl_load_symbolic umfpack_dl_numeric
    umfpack_dl_paru_free_sw umfpack_dl_paru_symbolic umfpack_dl_qsymbolic umfpack_dl_report_control
    umfpack_dl_report_info umfpack_dl_report_matrix umfpack_dl_report_numeric umfpack_dl_report_perm
    umfpack_dl_report_status umfpack_dl_report_symbolic umfpack_dl_report_triplet umfpack_dl_report_vector
    umfpack_dl_save_numeric umfpack_dl_save_symbolic umfpack_dl_scale umfpack_dl_serialize_numeric
    umfpack_dl_serialize_numeric_size umfpack_dl_serialize_symbolic umfpack_dl_serialize_symbolic_size umfpack_dl_solve
    umfpack_dl_symbolic umfpack_dl_transpose umfpack_dl_triplet_to_col umfpack_dl_wsolve umfpack_tic umfpack_timer
    umfpack_toc umfpack_zi_col_to_triplet umfpack_zi_copy_numeric umfpack_zi_copy_symbolic umfpack_zi_defaults
    umfpack_zi_deserialize_numeric umfpack_zi_deserialize_symbolic umfpack_zi_free_numeric umfpack_zi_free_symbolic
    umfpack_zi_fsymbolic umfpack_zi_get_determinant umfpack_zi_get_lunz umfpack_zi_get_numeric umfpack_zi_get_symbolic
    umfpack_zi_load_numeric umfpack_zi_load_symbolic umfpack_zi_numeric umfpack_zi_paru_free_sw umfpack_zi_paru_symbolic
    umfpack_zi_qsymbolic umfpack_zi_report_control umfpack_zi_report_info umfpack_zi_report_matrix
    umfpack_zi_report_numeric umfpack_zi_report_perm umfpack_zi_report_status umfpack_zi_report_symbolic
    umfpack_zi_report_triplet umfpack_zi_report_vector umfpack_zi_save_numeric umfpack_zi_save_symbolic umfpack_zi_scale
    umfpack_zi_serialize_numeric umfpack_zi_serialize_numeric_size umfpack_zi_serialize_symbolic
    umfpack_zi_serialize_symbolic_size umfpack_zi_solve umfpack_zi_symbolic umfpack_zi_transpose
    umfpack_zi_triplet_to_col umfpack_zi_wsolve umfpack_zl_col_to_triplet umfpack_zl_copy_numeric
    umfpack_zl_copy_symbolic umfpack_zl_defaults umfpack_zl_deserialize_numeric umfpack_zl_deserialize_symbolic
    umfpack_zl_free_numeric umfpack_zl_free_symbolic umfpack_zl_fsymbolic umfpack_zl_get_determinant umfpack_zl_get_lunz
    umfpack_zl_get_numeric umfpack_zl_get_symbolic umfpack_zl_load_numeric umfpack_zl_load_symbolic umfpack_zl_numeric
    umfpack_zl_paru_free_sw umfpack_zl_paru_symbolic umfpack_zl_qsymbolic umfpack_zl_report_control
    umfpack_zl_report_info umfpack_zl_report_matrix umfpack_zl_report_numeric umfpack_zl_report_perm
    umfpack_zl_report_status umfpack_zl_report_symbolic umfpack_zl_report_triplet umfpack_zl_report_vector
    umfpack_zl_save_numeric umfpack_zl_save_symbolic umfpack_zl_scale umfpack_zl_serialize_numeric
    umfpack_zl_serialize_numeric_size umfpack_zl_serialize_symbolic umfpack_zl_serialize_symbolic_size umfpack_zl_solve
    umfpack_zl_symbolic umfpack_zl_transpose umfpack_zl_triplet_to_col umfpack_zl_wsolve umul256 umul256_hi _unaliascopy
    unbiased_exponent unblock unchecked_aliasing_permute! unchecked_bool_convert _unchecked_cast
    unchecked_noalias_permute! uncolon _uncompressed_ast _uncompressed_ir uncompressed_ir unconstrain_vararg_length
    uncurly UndefToken underscore_bold underscore_italic undot unescape UniformBits UniformScaling UniformT UnionSplit
    UnionSplitApplyCallInfo UnionSplitInfo UnionSplitMethodMatches uniontype_layout _uniontypes _unique! _unique_dims
    _unique_filter! _unique_from unique_from unitaxis UnitLowerTriangular _units UnitUpperTriangular UnixTerminal unlink
    UnoptSlot unpreserve_handle unreference_module _unsafe_bitsetindex! _unsafe_copyto! unsafe_crc32c
    _unsafe_fill_indices! unsafe_filter! _unsafe_getindex! _unsafe_getindex_rs _unsafe_ind2sub unsafe_length
    unsafe_load_commands unsafe_maxmultiple unsafe_SecretBuffer! unsafe_securezero! _unsafe_setindex! __unsafe_string!
    _unsafe_take! _unsafe_unfix UnsafeView _unsetenv UnsignedInt unsorted_names unw _unwrap unwrap _unwrap_at
    unwrap_composed unwrap_macrocalls unwrap_task_failed UnwrapTaskFailedException updated_methodloc uplo_char
    upperbound UpperHessenberg UpperOrLowerTriangular UpperTriangular UpsilonNode urem_int url _us2number UseRef
    UseRefIterator _ustrip _UTF8DFAState utf8proc_custom_func utf8proc_decompose utf8proc_error utf8proc_map
    _utf_dfa_step UtiAUi! _UtiAUi! uuid5 uv_alloc_buf uv_asynccb UV_cpu_info_t uv_dirent_t uv_error uv_fs_req_cleanup
    uv_handle_data _uv_hook_close uv_readcb uv_ref uv_req_data uv_req_set_data uv_return_spawn uv_shutdowncb_task
    uv_sizeof_handle uv_sizeof_req uv_status_string uv_timercb uv_unref uv_write uv_write_async uv_writecb_task _UVError
    uverrorname uvfinalize valid_import_path validate_tags validcall _var _varm VarState VarTable _vcat _vec_axis
    vec_pointer_stride _vecormat_mul_rot vectorfilter _vectorpinv vendor verify_batch_size verify_ntasks version
    version_slug versioninfo VerTuple ViewIndex viewindexing _views VInt visit _vmean VNorNothing _wait _wait2
    wait_close wait_connected wait_done wait_for_conn wait_readnb wait_ref warntype_type_printer _which _wide_qr_ldiv!
    widelength widen_diagonal WindowsErrorInfo with_raw_tty with_repl_linfo WithoutMissingVector withstream withtag
    words wordsize Worker worker_from_id worker_timeout WorkerPool workers WorkerState workqueue_for WorldRange
    WorldView wp_bind_addr wp_local_isready wp_local_length wp_local_nworkers wp_local_push! wp_local_put!
    wp_local_take! wp_local_workers wrap wrap_batch wrap_n_exec_twice wrap_on_error wrap_retry wrap_string wrapblock
    wrapinline wrapped_line wrapped_lines wrapper_char WrapperMatrixTypes wrapperop write_as_tag _write_capture
    write_cookie writechar writetag xdisplayable _xfadjoint _xfadjoint_unwrap _xform_index Xoshiro XoshiroSimd
    ZeroPivotException _zeros _zip_any_isdone _zip_isdone _zip_iterate_all _zip_iterate_interleave _zip_iterate_some
    _zip_min_length
    """))
