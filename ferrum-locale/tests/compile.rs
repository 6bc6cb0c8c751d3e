//! Each mistake in a file or a call is a compile error with its place.
//!
//! After a deliberate change, run with `TRYBUILD=overwrite` and read the new `.stderr` files.

use std::fs;
use std::path::Path;

/// The files in `ui` name these folders from where trybuild builds them.
fn write(name: &str, content: impl AsRef<[u8]>) {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

#[test]
fn mistakes_do_not_compile() {
    // A line that starts with `==` names the file that follows it.
    for file in include_str!("ui/files.txt").split("== ").skip(1) {
        let (name, content) = file.split_once('\n').unwrap();
        write(name, content);
    }
    let doubling: String =
        (1..40).map(|it| format!("m{it} = {{ m{0} }}{{ m{0} }}\n", it - 1)).collect();
    write("limits/doubling/en.ftl", format!("m0 = text\n{doubling}"));
    let chain: String = (0..64).map(|it| format!("m{it} = {{ m{} }}\n", it + 1)).collect();
    write("limits/chain/en.ftl", chain + "m64 = end");
    write("limits/deep/en.ftl", format!("a = {}", "{".repeat(100_000)));
    write("limits/deep/de.ftl", format!("a = {{ {}", "A(".repeat(100_000)));
    write("limits/deep/fr.ftl", "a = { \"\\u12é\" }");
    write("limits/deep/it.ftl", "a = b\nc = \u{85}");
    write("limits/large/en.ftl", vec![b'#'; 10_000_001]);
    write("limits/large/de.ftl", b"a = \xff\xfe\0\0\0");

    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
