# The functions and types of Julia 1.10's library that a program may name though Newt lacks them, by top-level module,
# with `Core` counted as `Base`. A type comes with the number of its parameters. They are what `names(m; all=true)`
# gives in Julia and not here, without its parser, its bindings of C libraries, and most functions of its compiler.
#
# A submodule is listed among the types, as `Name/module`.
#
# Constants and aliases of types are not listed, since no stand-in for one would be true. Take out a name that the
# library gains.

const LACKING_NAMES = (
    Base=("""
    a_method_to_overwrite_in_test absdiff _abstracttype access_env _accumulate! _accumulate1! _accumulate_pairwise!
    _accumulaten! ACOS_CORRECT_LOWWORD acos_domain_error ACOS_PI ACOS_X_MIN_THRESHOLD acosh_domain_error add12
    add22condh add_ptr _after_colon after_zero AH_LN2 aliasof _all _all_match_first _all_tuple allindices!
    alloc_buf_hook allow_macroname and_iteratoreltype and_iteratorsize answer_color _any _any_colon
    _any_tuple anyempty _append! append_c_digits append_c_digits_fast append_d_digits append_default_depot_path!
    append_nine_digits append_sign _apply_for_schedule _apply_pure _approx_cbrt _approx_iter_type apropos arc_p arc_q
    arc_tRt arg_decl_parts argtype argtype_decl argument_datatype _array_for array_subpadding as_cpumask asF64
    asin_domain_error asin_kernel ASIN_X_MIN_THRESHOLD asize_from askey associate_julia_struct ast_slotflag astname
    async_usemap at_disable_library_threading ATAN2_PI_LO ATAN2_RATIO_BIT_SHIFT ATAN2_RATIO_THRESHOLD ATAN_1_O_2_HI
    ATAN_1_O_2_LO ATAN_2_O_2_HI ATAN_2_O_2_LO ATAN_3_O_2_HI ATAN_3_O_2_LO ATAN_INF_HI ATAN_INF_LO ATAN_LARGE_X atan_p
    atan_pq atan_q ATAN_SMALL_X atanh_domain_error _atexit atomic_fence atomic_pointermodify atomic_pointerref
    atomic_pointerreplace atomic_pointerset atomic_pointerswap __atreplinit _atreplinit atreplinit axistype banner _base
    batch_size_err_str _before_colon big_ln2 _BigFloat bigint_pow bindingexpr binpack __binrepr _binrepr binunpack
    bit_map! bit_ndigits0z _bitreshape _bits_findnext _bits_findprev _bits_getindex bits_per_limb bitshow bodyfunction
    _bool broadcast_axes _broadcast_getindex_evalf _bufcmp buffer_writes byte_string_classify
    _byte_string_classify_nonascii byteenv cache_dependencies cache_file_entry cachefile_from_ocachefile call_abi_str
    call_composed _call_in_world _call_in_world_total callargs calldoc canonicalize2 capture_exception __cat _cat
    cat_indices cat_length cat_ndims __cat_offset! __cat_offset1! cat_shape cat_similar cat_size _cat_size_shape
    cat_size_shape _cat_t catdoc ccall_macro_lower _ccallable cdiv cdiv_r cdiv_r!
    cfmakeraw cglobal Char_cold check _check0 check_body! check_clone_targets check_count check_exponent_err
    _check_length_split_rest _check_mutable check_parent_index_match check_reducedims check_valid_base check_writable
    _checkaxs _checkcontiguous checkdims_perm _checked_strides checkfor_mv_cp_cptree checkmode chown chunkedcopyto!
    _circcopy! _circshift! _circshift_int! _cleanup_locked clear_flags close_chnl_on_taskdone close_pipe_sync
    close_stdio closed_exception cmd_gen cmd_interpolate cmd_interpolate1 code_ircode code_ircode_by_type code_lowered
    code_typed code_typed_by_type code_typed_opaque_closure cody_waite_2c_pio2 cody_waite_ext_pio2
    _collapse_repeated_frames _collect _collect_indices collect_preferences collect_to_with_first! _colon compile
    compilecache compilecache_dir compilecache_path compilecache_pidfile_path compute_assumed_setting _compute_eltype
    compute_ir_rettype compute_itspace compute_oc_signature compute_offset1 _compute_sparams compute_stride1
    concatenate_setindex! constprop_setting _convert2ind __convert_digit _convert_rounding __convertSRL _convertSRL
    _copy! copy_chunks_rtol! copy_exprargs copy_exprs _copy_item! _copy_oftype _copy_or_fill! copy_to_bitarray_chunks!
    copyfirst! _copyfrompacked! copyto_axcheck! _copyto_bitarray! _copyto_impl! _copyto_int! copyto_nonleaf!
    copyto_unaliased! _copytopacked! cos_domain_error cos_kernel _cosc cosh_kernel COSH_SMALL_X cospi_kernel
    cospi_kernel_wide _count count_ones_abs _counttuple _cpow cptree _cpu_summary cpu_summary _cpynansgn _crc32c
    create_expr_cache create_match_context _cs _cshp cstr _cumsum!
    current_image_targets current_logger_for_env current_logstate _cutdim datatype_fielddesc_type
    datatype_isidentityfree datatype_ismutationfree datatype_nfields __dec decimallength _deepcopy_array_t
    default_debug_info_kind default_group default_group_code default_tt _define_range_op deg2rad_ext
    demangle_function_name destructure_callex diff_fallback _diff_length diff_types _dim_stack _dim_stack! dims2cat
    disable_finalizers disable_library_threading disassociate_julia_struct diskstat _div div div12 divrem
    dl_phdr_info_callback do_async_macro do_download do_threadcall __doc__! docerror docexpr docm _docstr
    doiterate dottable Downloads drop_iteratorsize _dropdims dummy_uuid dump_elts dumpbitcache dup _duplicate _eachindex
    _eachslice eltypeof emphasize _empty_reduce_error _empty_stack enable_logging end_loading enq_work _ensure_array
    ensure_rescheduled ensureroom_slowpath entry_path entry_point_and_project_file entry_point_and_project_file_inside
    enum_argument_error _enum_hash _eof_nolock _eq _eq_missing _equiv_typedef error_if_canonical_setindex
    escape_microsoft_c_args eval_user_input _evalpoly eventloop exec_options exec_r exec_r_data exp10_fast exp2_fast
    exp_fast exp_impl exp_impl_fast expand_ccallable expb_kernel explicit_manifest_deps_get explicit_manifest_entry_path
    explicit_manifest_uuid_path explicit_mantissa_noinfnan explicit_project_deps_get expm1_small expm1b_kernel
    _exponent_finite_nonzero export! exprresolve exprresolve_arith exprresolve_conditional exthorner _extrema
    _extrema_rf factorial_lookup _fast fastabs fdio feature_names fetch_buffered fetch_unbuffered _fieldindex_maythrow
    _fieldindex_nothrow _fieldnames fileurl fill_bitarray_from_itr! filter_preferences filter_rec final_shred!
    find_all_in_cache_path find_ext_path find_extended_dims find_extended_inds _find_nonascii_chunk find_source_file
    finddoc _findfirst_loop _findfirst_rec _findin _findlast_loop _findlast_rec _findmax findmeta findmeta_block
    findmetaarg _findmin findminmax! _findminmax_inittype _findnext_int _findnext_re _findprev_int
    first_step_last_ascending first_utf8_byte firstcaller _firstreducedslice _firstslice fixup_stdlib_path
    fl_incomplete_tag _flatten_iteratorsize _flatteneltype flipsign! floatrange floattype fma_emulated fma_llvm
    _foldable_objectid _foldl_impl foldl_impl FormatMessage _fpint free_jit_stack free_match_context _free_pat_replacer
    free_re from from_fenv fromfraction fromhighword _front full_va_len func_for_method_checked futime
    gc_live_bytes gc_total_bytes _gcd gcdext gcdext! gen_bitarray gen_bitarray_from_itr gen_bitarrayN
    generate_opaque_closure _generate_unsafe_getindex!_body _generate_unsafe_setindex!_body generateinversetables
    genperm get_compiletime_preferences get_d get_deps get_emax get_emax_max get_emax_min get_emin get_emin_max
    get_emin_min get_local_match_context get_methodtable _get_osfhandle get_pkgversion_from_path get_preferences_hash
    get_process_title get_str! get_task_tls get_updated_dict _getch _getenv geteuid getgrgid getgroupname
    getindex_continued _getindex_hiprec _getindex_ra GetLastError _getmeta getpass getptls getpwuid getrandom!
    gettypeinfos getuid getusername _global_julia_startup_file glue_src_bitchunks gmpq gmpz _groupedunique! _grow!
    _grow_filter! _growbeg0! _growend0! H_LARGE_X H_MEDIUM_X H_SMALL_X had_inexact_exception had_nan had_overflow
    had_range_exception had_underflow has_fast_linear_indexing _has_length_one has_nondefault_cmd_flags has_tight_type
    _hasenv hasgenerator hash_32_32 hash_64_32 _hashed_allunique heads _hi highword hvcat_fill! hvcat_rows _hvncat
    hvncat_calcindex hvncat_fill! _hypot ident_cmp identify_package_env implicit_manifest_deps_get
    implicit_manifest_uuid_path implicit_project_deps_get import! _improve_cbrt in_finalizer _in_range _in_unit_range
    inbase __inbounds_getindex __inbounds_setindex! __inc inc _include _include_from_serialized
    include_package_for_output incomplete_tag _increment_n_avail _ind2sub_recurse _ind2sub_rs ind2sub_rs indcopy
    index_lengths _indexed_allunique indexforexp indexoffset indices_promote_type _indices_sub _indicesmightoverlap
    _indsstring infer_effects info init! init2! init_active_project __init_build init_depot_path init_load_path
    init_regex init_stdio initarray! initmeta inlineanonymous _inner_mapslices! input_color _insert_extension_triggers
    insert_extension_triggers _insert_int! _instantiate_type_in_env int_symdiff! intoffset inttype invert invert!
    _invoked_catch_exceptions _invoked_min_enabled_level _invoked_shouldlog io_has_tvar_name io_pointer
    ip_matches_func irrational is_concrete_IEEEFloat _is_convertible_Int is_core_macro
    is_exported_from_stdlib is_expr is_file_tracked is_global_function _is_internal is_op_suffix_char is_overlong_enc
    is_signature is_unary_and_binary_operator is_v1_format_manifest is_valid_continuation is_valid_identifier
    __is_valid_range isaccessibledir isaccessiblefile isaccessiblepath _isascii _isascii_chunks isbadzero isbasicdoc
    isbetween iscallexpr ischunkedbroadcast isdebugbuild _isdisjoint isdispatchelem _isequal isfield
    isfile_casesensitive _isflat isgoodzero isidentityfree isinf_real _isless ismodulecall
    ismutationfree isneg iso_datetime_with_relative _isoperator ispacked _isperm ispos isprecompiled isquotedmacrocall
    _isself issimple issimplekw isslotempty isslotmissing _issorted issupbuild istrivialerror isvalid_cache_header
    isvalid_file_crc isvalid_pkgimage_crc _isvalid_utf8_dfa _iterate _iterator_axes _iterator_upper_bound iterlength
    ith_all ithchunk jit_compile jit_total_bytes julia_exename _keepat! keyworddoc _kwdef! kwerr _LazyString
    lcm_unchecked _legacy_dispatch_entry length_continued lengthforindex lerpi lessrational libc_str libllvm_path
    _lift_one_interp_helper liftchunks liftfuncs limbs_finish! limbs_write! limitrepr link_pipe _linspace1 list_append!!
    list_deletefirst! LLT_ALIGN Ln2 Ln2INV _lo load_InteractiveUtils load_julia_startup
    load_state_acquire loaddocs _local_julia_startup_file locate_package_env _log log10pow2 log10pow5 _log_ext log_proc1
    log_proc2 log_record_id log_tab_unpack LogB logb LogBINV LogBL logbL LogBo256INV LogBo256L LogBo256U LogBU logbU
    logging_error logmsg_shim _lookup lreplace lreplace! macroname MAGIC_ROUND_CONST make_atomic make_atomicreplace
    make_atomicswap make_headargs make_makeargs make_scratch make_tailargs make_termios make_typealias
    make_typealiases _make_uint64_seed make_wheres makeproper manifest_deps_get manifest_uuid_path mantissa map_n!
    mapfilter mapfirst! _mapreduce _mapreduce_dim _mapreducedim! maptwice _matched_map! MAX_EXP max_world _maximum
    maximum!_fast maximum_fast _maxlength _maxndims may_invoke_generator maybe_apply_initial_optimizations
    maybe_cachefile_lock maybe_kws_nt _maybe_linear_logical_index _maybe_reindex __maybe_reshape _maybe_reshape
    _maybe_reshape_parent maybe_reverse maybe_root_module maybe_unsigned maybeconstructor membershiptest memcmp memcpy
    memmove _memory_offset memset merge_adjacent_dim merge_fallback merge_types metadata method_instances _methods
    _methods_by_ftype midpoint MIN_EXP _min_length min_world _minimum minimum!_fast minimum_fast missing_conversion_msg
    mkpidlock_hook _mn modestr module_build_id _modulecolor moduledoc modulesof! mpn_cmp mpn_popcount _mth _mul_high
    mulshift mulshiftinvsplit mulshiftmod1e9 mulshiftsplit multidoc multiplicativeinverse _mx namify narrow ndigits0znb
    _ndims negate _negdims _new_NamedTuple _newindex _newindexer nextfloat! nextL _nextpow2 ngcthreads _nloops no_op_err
    nocolor noncallable_number_hint_handler nonmissingtype_checked nonnothingtype_checked not_sametype _nothing_or_first
    nothing_sentinel notify_fun nteltype _nthbyte _nthreads_in_pool ntupleany number_from_hex objectdoc
    _objectid ocachefile_from_cachefile offset_if_vec offsetin _oidd_nextind _one open_pipe! _ord os_str _overflowind
    _overlapping_range_isdisjoint pack8bools packedsize pad padded_nonzero_print padding _pairs_elt
    parameter_upper_bound parentmodule_before_main _parentsmatch parse_cache_header _parse_failure
    parse_image_target parse_image_targets parse_input_line _parse_input_line_core parse_iteration_space parse_load_path
    parse_pidfile_hook _parse_string parsedoc parseint_iterate parseint_preamble _partially_inline! partially_inline!
    _PartialStruct partition! partition_iteratorsize _pat_replacer patches pause paynehanek peekmeta permutecols!!
    _permutedims! PIO2_HI PIO2_LO pipeline_error _pisdone _piterate _piterate1 pointerref pointerset _pop! popcount
    poplinenum popmeta! poptask poshighword _postoutput postoutput pow10bitsforindex pow2 pow5 pow5_bitcount
    pow5_inv_bitcount pow5bits pow5invsplit pow5invsplit_lookup pow5split pow5split_lookup pow_body _precision
    precompilableerror preferences_hash prepare_for_deletion _prepend! preserve_handle _prettify_bigfloat
    prettyprint_getunits prevfloat! _prevpow2 _primitivetype print_bit_chunk print_fullname _print_matrix
    print_matrix_vdots print_module_path_file print_range print_shell_escaped print_shell_escaped_posixly
    print_shell_word print_stackframe print_statement_costs print_tree print_type_bicolor print_with_compare
    print_within_stacktrace print_without_params process_backtrace process_logmsg_exs process_signaled process_status
    _prod _prod_axes1 _prod_eltype _prod_indices prod_iteratorsize _prod_size _prod_size1 profile_printing_listener
    project_deps_get project_file_ext_path project_file_path promote_result _promote_tuple_shape _promote_typesubtract
    promote_valuetype promoteK promoteV _push_deleted! put_buffered put_unbuffered qbound qinvbound quot
    radix_chunk_size_heuristic radix_sort! radix_sort_pass! _rand_filename range_length range_start_length
    range_start_step_stop range_start_stop range_start_stop_length range_stop range_stop_length rawhandle
    _read_dependency_src read_dependency_src read_sub readbytes_all! readbytes_some! readuntil_string readuntil_vector!
    realloc2 _realtype recursive_prefs_merge redir_err redir_err_append redir_out redir_out_append _redirect_io_global
    _redirect_io_libc reduced_indices0 reducedim1 _reducedim_init reducedim_init _reformat_bt
    regex_opts_str register_restored_modules register_root_module reinit_displays reinit_stdio _reinterpret rem
    rem_internal rem_pio2_kernel _remaining_size rename rename_unionall repeat repeat_inner repeat_inner_outer
    repeat_outer repl_cmd repl_color _replace _replace! _replace_ replace_err _replace_finish _replace_init
    replace_pairs! replace_ref_begin_end! replace_ref_begin_end_! __require _require _require_from_serialized
    __require_prelocked _require_prelocked _require_search_from_serialized reset_gc_stats reseteof __reshape
    _reshaped_strides _resize_int! resize_nthreads! resolve resolvebinding rest_iteratorsize restart_copyto_nonleaf!
    result_join retry_load_extensions revargs _reverse _reverse! _reverse_iter _rf_findmax _rf_findmin
    rm_singleton_indices robust_cdiv1 robust_cdiv2 robust_cinv root_module_key _round_digits _round_invstep
    _round_invstepsqrt _round_sigdigits _round_step rounding_raw _rs_iterator _rs_setindex!_err _rsearch _rsearchindex
    _rsplit rstrip_shell run_extension_callbacks run_main_repl run_module_init run_package_callbacks runtests _safeindex
    same_names sametype_error scaleargs_cdiv scaling_cdiv scan0 scan1 _scratch scrub_repl_backtrace _search
    _search_bloom_mask _searchindex securezero! _selectdim selectpivot! send_to_end! sendfile _Set set set_binding_type!
    set_emax! set_emin! set_next_task set_pkgorigin_version_path set_process_title set_str! set_z setbit! setcpuaffinity
    _setenv _setindex _setindex_ra! _setint! setrounding_raw _setsuper! setup_chnl_and_tasks setup_stdio
    setup_stdios shapeindexer shell_escape_csh shell_parse _shorthash7 show_at_namedtuple show_block show_can_elide
    show_convert_error _show_cpuinfo show_datatype _show_empty show_enclosed_list show_full_backtrace
    show_function show_globalref show_import_path show_invalid show_linenumber show_list show_method
    show_method_candidates show_method_list_header show_method_params show_method_table show_mi _show_nd show_nd
    _show_nd_label _show_nonempty show_pairtyped show_reduced_backtrace show_signature_function show_spec_linfo
    show_spec_sig show_statstruct show_supertypes show_sym show_task_exception show_tuple_as_call _show_type
    show_typealias show_typeparams show_unionaliases show_unquoted_expr_fallback show_unquoted_quote_expr show_zero_dim
    _showcomposed showerror_ambiguous showerror_nostdio _shrink _shrink! _shrink_filter! sigatomic_begin sigatomic_end
    signature signature! signequal signless simd_index simd_inner_length simd_outer_range _similar_data _similar_for
    _similar_or_copy _similar_shape _simple_count _simplify_include_frames sin_domain_error sin_kernel _sinc
    _sinc_threshold _sincos sincos_domain_error sincos_fast sincos_kernel sinh16_kernel sinh_kernel SINH_SMALL_X
    sinpi_kernel sinpi_kernel_wide skip_deleted_floor! _slice_check_dims _slice_index __sort! _sort! sort_chunks!
    _sortedfindin _sortperm sortperm_int_range _sortslices sourceinfo_slotnames _spawn spawn_opts_inherit
    spawn_opts_swallow _spawn_primitive specializations specialize_method _splatmap _splice_int! _split1 split_idents
    _split_rest splitbits _splitdir_nodrive splitenv splitexpr splitprec _splitrest srctext_files ssqs _stack
    _stack_size_check stackframe_function_color stackframe_lineinfo_color stacktrace_contract_userdir
    stacktrace_expand_basepaths stacktrace_linebreaks stale_cachefile _start start_loading
    start_worker_task! _stdio_copy step_hp steprange_last_empty stop_reading _str_sizehint strcat _string
    string_concatenation_hint_handler string_mpfr string_with_env strip_gensym striptype struct_subpadding _structtype
    struverror _sub _sub2ind! _sub2ind_recurse _sub2ind_vec sub2ind_vec _sub2ind_vecs sub_ptr SUBNORM_EXP substrides
    substring_copy_bynumber substring_length_bynumber subtract_singletontype _sum _summarysize sumpair _svec_ref
    sym_to_string _sym_to_tpid _Symbol _symbol sync_rational! table_unpack tagvalue tail_if_any tailjoin tails
    take_buffered take_iteratorsize take_unbuffered tan_domain_error tan_kernel tanh_kernel TANH_LARGE_X TANH_SMALL_X
    _Task task_done_hook tcgetattr tcsetattr temp_cleanup_later temp_cleanup_purge test_feature test_success _textrepr
    threading_run threadpooltids _threadsfor _throw_bitset_notempty_error throw_code_point_err
    throw_complex_domainerror_neg1 _throw_dmrs throw_domerr_powbysq throw_eachindex_mismatch_indices
    __throw_gcd_overflow throw_inexacterror __throw_invalid_ascii throw_invalid_char __throw_negate_unsigned
    __throw_rational_argerror_typemin __throw_rational_argerror_zero __throw_rational_numerator_typemin
    throw_setindex_mismatch _tid time_print timev_print to_fenv _to_float _to_indices1 __to_subscript_indices to_tuple
    _toind toInt128 toInt16 toInt32 toInt64 toInt8 _totuple _totuple_err toUInt128 toUInt16 toUInt32 toUInt64 toUInt8
    _tp_prod _tpid_to_sym _trimmedindex truncbits truncmask try_bool_conversion try_yieldto _trylock
    trymkpidlock_hook trypoptask _tryrequire_from_serialized _trywait _tt2 ttyhascolor _tuple_error
    _tuple_unique_fieldtypes TupleOrBottom tvar two_mul twomul type_depth_limit type_limited_string_from_context
    _typebody! typed_hvcat_rows _typed_hvncat _typed_hvncat_0d_only_one _typed_hvncat_1d _typed_hvncat_dims
    _typed_hvncat_shape _typed_stack _typed_vcat! _typed_vcat_similar _typevar UInt32_cold uint_map uint_map! uint_unmap
    uint_unmap! UIntMappable umul256 umul256_hi _unaliascopy unbiased_exponent unblock unchecked_bool_convert
    _unchecked_cast uncolon _uncompressed_ast uncompressed_ast _uncompressed_ir uncompressed_ir
    unconstrain_vararg_length uncurly undot unescape uniontype_layout _uniontypes _unique! _unique_dims _unique_filter!
    _unique_from unique_from unitaxis unlink unpreserve_handle unreference_module _unsafe_bitsetindex! _unsafe_copyto!
    unsafe_crc32c _unsafe_fill_indices! _unsafe_getindex_rs _unsafe_ind2sub unsafe_load_commands unsafe_SecretBuffer!
    unsafe_securezero! _unsafe_take! _unsetenv unsigned unsorted_names unwrap_composed unwrap_macrocalls
    unwrap_task_failed updated_methodloc url utf8proc_custom_func utf8proc_decompose utf8proc_error utf8proc_map
    _utf_dfa_step uuid5 uv_alloc_buf uv_asynccb uv_fs_req_cleanup uv_handle_data _uv_hook_close uv_readcb
    uv_ref uv_req_data uv_req_set_data uv_return_spawn uv_shutdowncb_task uv_sizeof_handle uv_sizeof_req
    uv_timercb uv_unref uv_write uv_write_async uv_writecb_task _UVError uverrorname uvfinalize
    valid_import_path _vec_axis vectorfilter verify_batch_size verify_ntasks version _views visit VNorNothing
    _wait2 wait_close wait_done wait_readnb _which widen_diagonal windows_version windowserror with_raw_tty
    workqueue_for wrap_n_exec_twice wrap_string _write_capture xdisplayable _xfadjoint _xfadjoint_unwrap _xform_index
    _zip_any_isdone _zip_isdone _zip_iterate_all _zip_iterate_interleave _zip_iterate_some _zip_min_length
    """, """
    AbsIntStackUnwind/0 AbstractFile/0 AbstractInterpreter/0 AbstractIterationInfo/0 AbstractIterationResult/0
    AbstractLattice/0 AbstractSchedule/0 AndAnd/0 ANSIDelimiter/0 ANSIIterator/0 ApplyCallInfo/0 ArgInfo/0 Argument/0
    AsyncCollector/0 AsyncCollectorState/0 AsyncCondition/0 AsyncGenerator/0 AsyncGeneratorState/0 BackedgeIterator/0
    BackedgePair/0 BasicBlock/0 BasicStmtChange/0 BBIdxIter/0 BestguessInfo/1 Binding/0 BitMaskedBitArray/2
    BitSetBoundedMinPrioritySet/0 BlockLiveness/0 BoolOptimization/1 BottomRF/1 Builtin/0 CachedMethodTable/1
    CachedResult/0 CachedTOMLDict/0 CacheFlags/0 CacheHeaderIncludes/0 CallInfo/0 CallMeta/0 CFG/0 CFGInliningState/0
    CFGTransformState/0 Cgroup/0 CheckSorted/1 CodegenParams/0 CodeInstance/0 CompactPeekIterator/0
    ComputeExtrema/1 ConcreteResult/0 Conditional/0 ConditionalArgtypes/0 ConditionalsLattice/1 ConditionalTypes/0
    ConsiderCountingSort/2 ConsiderRadixSort/2 Const/0 ConstantCase/0 ConstCallInfo/0 ConstCallResults/0
    ConstPropResult/0 ConstResult/0 ConstsLattice/0 CoreSTDERR/0 CoreSTDOUT/0 CountingSort/0 Cpasswd/0 CyclePadding/1
    DataTypeFieldDesc/0 DataTypeLayout/0 DelayedTyp/0 DFSTree/0 DimSelector/2 DiskStat/0 dl_phdr_info/0
    DominatedBlocks/0 DomTreeNode/0 DoubleFloat32/0 DoubleFloat64/0 EdgeCallResult/0 Effects/0 EffectsOverride/0
    ErrOrCmds/0 ExtensionId/0 ExtremaMap/1 Extruded/3 FailedMethodMatch/0 FairSchedule/0 FeatureName/0 FieldDesc/0
    FieldDescStorage/1 File/0 FileRedirect/0 FilteringRF/2 FinalizerInfo/0 FixedNode/0 FlatteningRF/1
    ForwardableArgtypes/0 GenericDomTree/1 GitVersionInfo/0 GotoIfNot/0 GotoNode/0
    GraphemeIterator/1 Group/0 IEEEFloatOptimization/1 IfElseCall/0 ImageTarget/0 IncrementalCompact/0
    IndexSCartesian2/1 InferenceLattice/1 InferenceLoopState/0 InferenceParams/0 InferenceResult/0 InferenceState/0
    InliningCase/0 InliningEdgeTracker/0 InliningState/1 InliningTodo/0 InsertBefore/1 Inserter/0 InsertHere/0
    Instruction/0 InstructionStream/0 InterConditional/0 InterConditionalsLattice/1 IntermediaryCollector/0
    InterMustAlias/0 InterMustAliasesLattice/1 InternalCodeCache/0 InternalMethodTable/0 InterpreterIP/0
    IntrinsicFunction/0 IntrusiveLinkedList/1 IntrusiveLinkedListSynchronized/1 InvalidCodeError/0 InvokeCall/0
    InvokeCallInfo/0 InvokeCase/0 IRCode/0 IRInterpretationState/0 IsUIntMappable/2 IterationCutShort/0
    JLTypeLattice/0 LazyGenericDomtree/1 LiftedPhilike/0 LiftedValue/0 LimitedAccuracy/0 LineInfoNode/0 LinkedListItem/1
    LLVMPtr/2 LoadingCache/0 LReplace/1 MappingRF/2 MemoryOrder/0 MethodCallResult/0 MethodInfo/0 MethodInstance/0
    MethodLookupResult/0 MethodMatch/0 MethodMatches/0 MethodMatchInfo/0 MethodMatchKey/0 MethodMatchResult/0
    MethodResultPure/0 MethodSpecializations/0 MethodTableView/0 MissingOptimization/1 ModifyFieldInfo/0 _MPQ/0
    MultiplicativeInverse/1 MustAlias/0 MustAliasesLattice/1 NativeInterpreter/0 NewInstruction/0 NewNodeInfo/0
    NewNodeStream/0 NewPhiCNode2/0 NewSlotPhi/1 NewSSAValue/0 NewvarNode/0 NoCallInfo/0 NotFound/0 Nowhere/0
    OldSSAValue/0 OOBToken/0 OpaqueClosure/2 OpaqueClosureCallInfo/0 OpaqueClosureCreateInfo/0 OptimizationParams/0
    OptimizationState/1 OrOr/0 OverlayMethodTable/0 Padding/0 PartialOpaque/0 PartialsLattice/1 PartialStruct/0
    PartialTypeVar/0 PartitionIterator/1 Passwd/0 PhiCNode/0 PhiNode/0 PiNode/0 PkgOrigin/0 PrecompilableError/0
    Prehashed/0 RadixSort/0 RangeStepIrregular/0 RangeStepRegular/0 RangeStepStyle/0 ReadOnlyMemoryError/0
    RedirectStdStream/0 Refined/0 Refiner/0 ReshapedArrayIterator/2 ReturnNode/0 ReturnTypeCallInfo/0 RTEffects/0
    SCartesianIndex2/1 SCartesianIndices2/2 ScheduledAfterSyncException/0 SegmentationFault/0 SemiConcreteResult/0
    Signature/0 SignedMultiplicativeInverse/1 SimdError/0 SimpleArgtypes/0 SkipToken/0 SlotInfo/0 SlotNumber/0 Small/3
    SNCAData/0 SomeCase/0 SSADefUse/0 SSAUse/0 SSAValue/0 StableCheckSorted/1 StateUpdate/0 StaticSchedule/0 StmtInfo/0
    StmtRange/0 SummarySize/0 TCSETATTR_FLAGS/0 TimeVal/0 TryCatchRegion/0 TwoPhaseDefUseMap/0 TwoPhaseVectorView/0
    TypedSlot/0 TypeMapEntry/0 TypeMapLevel/0 TypesView/1 UndefToken/0 UnionSplit/0 UnionSplitApplyCallInfo/0
    UnionSplitInfo/0 UnionSplitMethodMatches/0 UnsignedMultiplicativeInverse/1 UnwrapTaskFailedException/0 UpsilonNode/0
    UseRef/0 UseRefIterator/0 UV_cpu_info_t/0 uv_dirent_t/0 VarState/0 WindowsErrorInfo/0 WithoutMissingVector/2
    WorldRange/0 WorldView/1
    """),
    Dates=("""
    character_codes coarserperiod compute_dateformat_regex define_conversions _directives divexact genvar guess hour12
    len locale_dict otherperiod_seed _show_content tryparsenext_core tryparsenext_internal _units
    """, """
    DateFunction/0 Decimal3/0
    """),
    Distributed=("""
    add_client add_clients addprocs_locked asyncmap_batch batchsplit bind_client_port call_on_owner cancel_ssh_tunnel
    channel_type check_addprocs_args check_master_connect check_same_host check_worker_state cleanup_tname_glbs
    clear_impl! close_ref cluster_cookie cluster_mgmt_from_master_check connect connect_to_peer connect_to_worker
    connect_to_worker_with_tunnel connect_w2w create_worker def_rv_channel default_addprocs_params default_worker_pool!
    _del_client del_client del_clients deliver_result deregister_worker deserialize_global_from_main deserialize_hdr_raw
    deserialize_msg exec_conn_func exec_from_cache extract_exception extract_imports extract_imports! fetch_ref
    finalize_ref flush_gc_msgs get_bind_addr get_gcthreads_spec get_next_pid get_threads_spec handle_msg head_and_tail
    id_in_procs init_bind_addr init_multi init_parallel init_worker isclusterlazy isopen_ref launch launch_additional
    launch_n_additional_processes launch_on_machine load_machine_file local_remotecall_thunk lookup_object_number
    lookup_ref make_pfor_body make_preduce_body manage message_handler_loop myrole myrole! next_ref_id next_tunnel_port
    nextproc null_id object_number original_ex parse_connection_info parse_machine pfor pgenerate preduce
    process_batch_errors! process_hdr process_messages process_opts process_tcp_streams process_worker publish_del_msg!
    put_future put_ref read_worker_host_port redirect_output_from_additional_worker redirect_worker_output
    register_worker register_worker_streams remember_object remotecall_pool _require_callback _rmprocs run_work_thunk
    schedule_call send_add_client send_connection_hdr send_del_client send_del_client_no_lock send_msg send_msg_
    send_msg_now send_msg_unknown serialize_global_from_main serialize_hdr_raw serialize_msg set_future_cache
    set_valid_processes set_worker_state setup_launched_worker socket_reuse_port spawn_somewhere spawnat ssh_tunnel
    start_gc_msgs_task start_worker syms_2b_sent take_ref terminate_all_workers test_existing_ref topology
    wait_connected wait_for_conn wait_ref worker_from_id worker_id_from_socket worker_timeout wp_bind_addr
    wp_local_isready wp_local_length wp_local_nworkers wp_local_push! wp_local_put! wp_local_take! wp_local_workers
    wrap_batch wrap_on_error wrap_retry write_cookie
    """, """
    AbstractMsg/0 BatchProcessingError/0 CallMsg/1 CallWaitMsg/0 ClusterManager/0 DefaultClusterManager/0
    IdentifySocketAckMsg/0 IdentifySocketMsg/0 JoinCompleteMsg/0 JoinPGRPMsg/0 LaunchWorkerError/0 LocalManager/0
    LocalProcess/0 MsgHeader/0 ProcessGroup/0 RemoteDoMsg/0 RemoteValue/0 ResultMsg/0 RRID/0 SSHManager/0 SyncTake/0
    WorkerConfig/0 WorkerState/0
    """),
    InteractiveUtils=("""
    apropos clipboard clipboardcmd code_llvm code_native code_warntype define_default_editors define_editor
    _dump_function _dump_function_llvm _dump_function_native_assembly _dump_function_native_disassembly edit editor
    editor_matches gen_call_with_extracted_types gen_call_with_extracted_types_and_kwargs infer_effects
    is_expected_union less _methodswith peakflops print_llvm print_llvm_operand print_llvm_operands print_llvm_tokens
    print_native print_native_tokens printstyled_ll recursive_dotcalls! replace_ref_begin_end! report_bug
    separate_kwargs _subtypes_in! sys_arch_category type_close_enough warntype_type_printer
    """, """
    CodegenParams/0 LLVMFDump/0
    """),
    LinearAlgebra=("""
    _adjoint_hcat _apply_inverse_ipiv_cols! _apply_ipiv_cols! _apply_permutation! bdsdc! bidiagzero blockpower!
    ccopy! check check_A_mul_B!_sizes checkedstride chkfinite chknonsingular chkposdef _chkstride1
    chkuplofinite _clear_config_with _cut_B default_svd_alg _det_tau det_usmani _diag _diag_or_value
    _diagm diagm_container _diagview _droplast! eigtype errorbounds _evview exactdiv exp_maybe_inplace _factorize
    _find_params_log_quasitriu! find_uplo form_8x8_chunk fzero gebak! gebrd! gecon! gees!
    geev! geevx! gehrd! gelqf! gels! gelsd! gelsy! gemm_wrapper gemm_wrapper! gemv! generic_matmatmul
    _generic_matmatmul! generic_matmatmul! generic_mattridiv! generic_mattrimul! _generic_matvecmul! generic_matvecmul!
    generic_mul! generic_normMinusInf generic_normp generic_trimatdiv! generic_trimatmul! geqlf! geqp3! geqrt! geqrt3!
    gerqf! gesdd! gesvd! gesvx! get_config _getdiag _getldiag _getudiag gges! gges3! ggev! ggev3! gglse! ggsvd! ggsvd3!
    gtsv! gttrf! gttrs! _hcat herk_wrapper! _hermitianpart _hermitianpart! hesv! hesv_rook! hetrd! hetrf! hetrf_rook!
    hetri! hetri_rook! hetrs! hetrs_rook! hseqr! _hvcat indmaxcolumn _init_eltype _initarray _inner_type_promotion
    inplace_adj_or_trans integerpow _inv invsquaring _ipiv2perm_bk _ipiv_cols! _ipiv_rows! _isone_cachefriendly
    _isone_triacheck isstructurepreserving _istril _istriu isunit_char isvalidstructbc _kron! _kronsize laic1!
    lapack_size larf! larfg! lbt_find_backing_library lbt_forward lbt_get_config lbt_get_default_func lbt_get_forward
    lbt_get_num_threads lbt_set_default_func lbt_set_forward lbt_set_num_threads ldiv _ldiv! lmul_triu!
    _log_diag_block_2x2! _log_diag_quasitriu! log_quasitriu _log_quasitriu! lq_eltype _lucopy _makevector
    _mapreduce_prod _mat_mat_scalar mat_mat_scalar _mat_vec_scalar mat_vec_scalar matmul2x2 matmul2x2! matmul3x3
    matmul3x3! merge_uplos _mul! _mul_cost _mul_diag! _mul_sizes __muldiag! _muldiag_size_check nonzero_chunks
    __normalize! onedefined opnorm1 opnorm2 opnormInf _ordschur _ordschur! orghr! orglq! orgql! orgrq! orgtr! ormhr!
    ormlq! ormql! ormrq! ormrz! ormtr! posv! _pow_superdiag_quasitriu! powm powm! promote_to_array_type
    promote_to_arrays promote_to_arrays_ pstrf! ptsv! pttrf! pttrs! _pushzero put_8x8_chunk _qreltype
    qrfactPivotedUnblocked! qsize_check _quad_matmul quasiparenta quasiparentt _rdiv! rdiv_quasitriu! _real_sqrt
    _ret_size rmul_triu! _rot_mul_vecormat schurpow _setdiag! _size_check_out _small_enough sqrt_diag!
    _sqrt_pow _sqrt_pow_diag_block_2x2! _sqrt_pow_diag_quasitriu! sqrt_quasitriu _sqrt_quasitriu! _sqrt_quasitriu_block!
    _sqrt_quasitriu_diag_block! _sqrt_quasitriu_offdiag_block! _sqrt_quasitriu_offdiag_block_1x1!
    _sqrt_quasitriu_offdiag_block_1x2! _sqrt_quasitriu_offdiag_block_2x1! _sqrt_quasitriu_offdiag_block_2x2!
    _sqrt_real_2x2! stebz! stegr! stein! stev! structured_broadcast_alloc subsetrows _svd! _swap_cols! _swap_rows!
    switch_dim12 syconv! syconvf_rook! syevd! syevr! _sylvester_1x2! _sylvester_2x1! _sylvester_2x2!
    _sylvester_quasitriu! _sylvester_quasitriu_base! _sylvester_quasitriu_split1! _sylvester_quasitriu_split2!
    _sylvester_quasitriu_splitall! sympow syrk_wrapper! sysv! sysv_rook! sytrf! sytrf_rook! sytri! sytri_rook! sytrs!
    sytrs_rook! tgsen! throw_dimerr throw_uplo transpose8x8 transpose_f! _transpose_hcat transposeblock! trcon! trevc!
    _tri_matmul _trimul! _triscale! _triuppers_qr trrfs! trsen! trtri! _tryparse_env_int tzrzf! unw
    _unwrap _unwrap_at uplo_char _us2number _ustrip UtiAUi! _UtiAUi! _vcat vec_pointer_stride _vecormat_mul_rot
    _vectorpinv vendor version versioninfo _wide_qr_ldiv! wrap wrapper_char _zeros
    """, """
    AdjointRotation/2 ConfigCache/0 lbt_config_t/0 lbt_library_info_t/0 LBTConfig/0 LBTLibraryInfo/0
    """),
    Markdown=("""
    admonition ansi_length asterisk_bold asterisk_italic autolink bestmime blankline blockinterp blockquote blocktex
    breaking breaking! catdoc cols colwidths config _dash doc_str docexpr eatindent en_dash escapes fencedcode footnote
    footnote_link github_paragraph github_table hashheader horizontalrule image indentcode inline_code interp
    interpinner _is_link _is_mailto linebreak linecontains lines link list mapmap mdexpr meta padcells! padding
    paragraph _parse parse_inline_wrapper parsealign parseinline parserow print_wrapped pushitem! rowlength! rstescape
    rstinline setextheader showrest skipblank skipwhitespace _term_header terminline terminline_string tex toexpr tohtml
    triggers triggers! underscore_bold underscore_italic withstream withtag words wrapblock wrapinline wrapped_line
    wrapped_lines
    """, """
    Config/0
    """),
    Mmap=("""
    gethandle grow! settings
    """, ""),
    Printf=("""
    argmismatch base char computelen fix_dec floatfmt fmtfallback ini_dec ptrfmt rmdynamic _snprintf toint writechar
    """, ""),
    Random=("""
    advance! _advance_F! _advance_I! _advance_n! _advance_to! fill_array! from_seed gen_rand has_fast_64 idxmask
    isvalid_unsafe jump _lastindex logsizeof mask128 maxmultiple mt_avail mt_empty mt_pop! mt_setempty! mt_setfull! nth
    _rand! _rand128 _rand52 rand_generic rand_inbounds _rand_max383! _randexp _randjump _randn RangeGenerator rem_knuth
    reserve reserve1 reserve_1 reset_caches! _Sampler SamplerUnion set_global_seed! setstate! typeof_rng uint_default
    uint_sup unsafe_maxmultiple
    """, """
    FloatInterval/1 _GLOBAL_RNG/0 SamplerBigFloat/1 SamplerBigInt/1 SamplerRangeFast/2 SamplerRangeInt/2
    SamplerRangeNDL/2 SamplerTag/3 UInt10/1 UInt10Raw/1 UInt23/1 UInt23Raw/1 UInt2x52/1 UInt2x52Raw/1 UniformBits/1
    UniformT/1 UnsafeView/1
    """),
    REPL=("raw! readkey", """
    LineEdit/module TerminalMenus/module Terminals/module AbstractTerminal/0 TextTerminal/0 TTYTerminal/0
    AbstractREPL/0 BasicREPL/0 LatexCompletions/0 LineEditREPL/0 Message/0 Options/0 REPLBackend/0 REPLBackendRef/0
    REPLCompletionProvider/0 REPLDisplay/1 REPLHistoryProvider/0 ShellCompletionProvider/0 StreamREPL/0
    """),
    Serialization=("""
    deserialize_array deserialize_datatype deserialize_dict deserialize_expr deserialize_fillarray! deserialize_module
    deserialize_string deserialize_svec deserialize_symbol deserialize_tuple deserialize_typename desertag
    format_version gettable lookup_object_number object_number readheader remember_object reset_state
    resolve_ref_immediately serialize_array_data serialize_dict_data serialize_mod_names serialize_type_data
    serialize_typename sertag should_send_whole_type uncompressed_ast write_as_tag
    """, ""),
    SparseArrays=("""
    _A_mul_Bt_or_Bc! _absspvec_hcat _absspvec_vcat _all_args_isa _allocres allowscalar anysparse _aresameshape
    _At_or_Ac_mul_B _At_or_Ac_mul_B! _bcast_binary_map _binarymap _binarymap_mode_0! _binarymap_mode_1!
    _binarymap_mode_2! _blockdiag _broadcast_notzeropres! _broadcast_zeropres! can_skip_sparsification _capturescalars
    capturescalars _checkargs_permutationsvalid_permute! _checkargs_sourcecompatdest_permute!
    _checkargs_sourcecompatperms_permute! _checkargs_sourcecompatworkcolptr_permute!
    _checkargs_sourcecompatworkmat_permute! _checkbuffers _checked_maxnnzbcres _checksameshape _colboundind colboundind
    _colboundind_all colrange _colstartind colstartind _colstartind_all columns _computecolptrs_halfperm!
    _computecolptrs_permute! cond _copy copyinds! _copyto! decrement decrement! _defargforcol _defargforcol_all
    _dense2indval! _dense2sparsevec _densecoloffsets densemv _densennz _densestructure! _densifyfirstnztoend!
    _densifystarttolastnz! depth diagm _diffshape_broadcast dimlub _distributevals_halfperm! _dot eigen estimate_mulsize
    expandptr _expandshorz _expandshorz_all expandstorage! _expandsvert _expandsvert_all _fillnonzero! _findr _findz
    _finishempty! fixed _fkeep! _fkeep!_fixed _fliptri ftranspose _fusedupdate _fusedupdate_all _fusedupdatebc
    _fusedupdatebc_all getindex_cols getindex_general getindex_I_sorted getindex_I_sorted_bsearch_A
    getindex_I_sorted_bsearch_I getindex_I_sorted_linear getindex_traverse_col _getmode _goodbuffers _haszeros
    _hvcat_rows increment increment! _indices _initrowforcol _initrowforcol_all _insert! _is_fixed is_hermsym
    is_supported_sparse_broadcast _isemptycol _isemptycol_all _isgreater_fm _isless_fm _isnotzero
    _ispermutationvalid_permute! iswrsparse _iszero ldiv! _logical_index _makesparse _map_notzeropres! _map_zeropres!
    _mapreducecols! _mapreducerows! _mapreducezeros _maxnnzfrom _maxnnzfrom_each move_fixed _mul! _nnz nnz1 nonscalararg
    _noshapecheck_map _noshapecheck_map! numcols numrows nzeq nzrangelo nzrangeup _nzvals nzvalview _one opnormestinv
    _outer permute_rows! prefer_sort prep_sparsevec_copy_dest! promote_idxtype _promote_indtype promote_to_array_type
    promote_to_arrays_ rangesearch rdiv! _rowforind _rowforind_all scalarwrappedarg searchsortedfirst_discard_keywords
    setcolptr! _setindex_scalar! _shapecheckbc _show_with_braille_patterns _sparse sparse! sparse_check
    sparse_check_length sparse_check_Ti sparse_compute_reshaped_colptr_and_rowval! _sparse_copyto! sparse_diff1
    sparse_diff2 _sparse_findnextnz _sparse_findprevnz _sparse_gen sparse_sortedlinearindices! sparse_with_lmul _sparsem
    _sparsesimilar _sparsevector! _sparsewrap _sparsifystructured spcolmul! spdensemul! _spdiagm spdiagm_internal _spdot
    _spgetindex spmatmul _spmatmul! spmatmul1 spmatmulv _spmul! _spsetnz_setindex! _spsetz_setindex! spzeros!
    _startindforbccol _startindforbccol_all _stopindforbccol _stopindforbccol_all storedinds storedvals stuffcol!
    subvector_shifter! _sumnnzs _to_same_csc tr tril! trimstorage! triu! truebools _uconvert_copyto!
    unchecked_aliasing_permute! _unchecked_maxnnzbcres unchecked_noalias_permute! _unsafe_unfix unwrap widelength
    _zeros_eltypes
    """, """
    ColumnIndices/2 FixedSparseCSC/2 FixedSparseVector/2 PromoteToSparse/0 ReadOnly/3
    """),
    Statistics=("""
    centralize_sumabs2 centralize_sumabs2! centralizedabs2fun _conj cov2cor! _getnobs _mean _median
    _quantile _quantilesort! range_varm realXcY _std _var _varm _vmean
    """, ""),
    Test=("""
    _args_and_call _check_bitarray_consistency _check_testset contains_warn do_broken_test do_test do_test_throws
    eval_test failfast_print get_alignment get_test_result has_unbound_vars in_file _inferred ip_has_file_and_func
    is_in_mods logfield_contains macrocall_location match_logs _materialize_broadcasted parse_level parse_testset_args
    print_counts scrub_exc_stack test_callsite test_expr! test_location testset_beginend_call testset_context
    testset_forloop trigger_test_failure_break
    """, """
    ContextTestSet/0 ExecutionResult/0 LogTestFailure/0 Returned/0
    """),
)
