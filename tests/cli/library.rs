//! The library as a whole, and working on it through `NEWT_STDLIB`.

use newt_compiler::library::BUILTIN_TYPES;

use crate::{Folder, ROOT, newt};

#[test]
fn the_library_compiles_defines_nothing_twice_and_names_nothing_undefined() {
    Folder::with(&[]).shell(&format!("NEWT_STDLIB='{ROOT}/stdlib' NEWT_STDLIB_LINT=1 $NEWT")).prints("");
}

#[test]
fn every_definition_in_the_library_loads() {
    let source = "
        function load(m::Module, seen::Vector{Module})
            m in seen && return
            push!(seen, m)
            for name in names(m; all = true)
                value = getglobal(m, name)
                value isa Module && value !== Main && load(value, seen)
                value isa Union{Function,Type} && methods(value)
            end
        end
        seen = Module[]
        foreach(name -> load(Base.require(Main, Symbol(name)), seen), ARGS)
        print(length(seen) > length(ARGS))";
    let folders = std::fs::read_dir(format!("{ROOT}/stdlib")).unwrap();
    let modules: Vec<_> =
        folders.map(|entry| entry.unwrap().file_name().to_string_lossy().replace("base", "Base")).collect();
    let arguments: Vec<_> = ["-e", source].into_iter().chain(modules.iter().map(String::as_str)).collect();
    newt(&arguments).prints("true");
}

#[test]
fn the_types_that_the_builder_takes_for_built_in_exist() {
    let source = "print(filter(name -> !(getglobal(Base, Symbol(name)) isa Type), ARGS))";
    newt(&[&["-e", source], BUILTIN_TYPES].concat()).prints("String[]");
}

#[test]
fn an_edit_to_a_library_folder_takes_effect_and_its_faults_are_listed() {
    let folder = Folder::with(&[]);
    folder.shell(&format!("cp -r '{ROOT}/stdlib' library")).prints("");
    let run = |rest: &str| folder.shell(&format!("NEWT_STDLIB=library NEWT_STDLIB_CACHE=cache {rest}"));
    let template = "export first_made, second_made\n\
                    for (f, n) in ((:first, 1), (:second, 2))\n    @eval $(Symbol(f, :_made))() = $n\nend\n";
    folder.write("library/Extra/a.jl", template);
    run("$NEWT -e 'using Extra; print(first_made(), second_made())'").prints("12");

    folder.write(
        "library/Extra/a.jl",
        "broken( = 1\n\nprintln(1)\nf(x::Int) = absent\nf(y::Int64, z = 1) = 2\ng() = 3\n",
    );
    assert_eq!(
        run("$NEWT -e 'import Extra; print(Extra.g())'").fails(0, "Extra/a.jl:1: ").fails(0, "Extra/a.jl:3: ").output,
        "3"
    );
    let faults = run("NEWT_STDLIB_LINT=1 $NEWT").output;
    assert!(
        faults.contains("a.jl:4: nothing defines `absent`")
            && faults.contains("a.jl:5: this method is also defined at")
    );
}
