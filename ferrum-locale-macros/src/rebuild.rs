//! Has cargo compile the crate again when a file is edited, removed or added.
//!
//! Cargo watches every path that rustc has read, so including each file covers the first two. A folder's
//! time changes when a file is added, but stable Rust cannot include a folder. So the crate includes a
//! small file beside its other output, which holds a call that turns that file into a link to the folder.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::LitStr;
use syn::parse::{ParseStream, Parser};

use crate::fluent::Folder;

pub(crate) fn watch(folder: &Folder, root: &TokenTree) -> TokenStream {
    let files = folder.sources.iter().filter_map(|it| it.path.to_str());
    let stand_in = stand_in(&folder.path).into_iter();
    quote! {
        const _: () = {
            #(const _: &[u8] = ::core::include_bytes!(#files);)*
            #(
                use #root::__private::link_to_folder;
                ::core::include!(#stand_in)
            )*
        };
    }
}

/// Writes the file, unless this is not a build that cargo runs.
fn stand_in(folder: &Path) -> Option<String> {
    let arguments: Vec<_> = env::args_os().filter_map(|it| it.into_string().ok()).collect();
    let out = arguments.windows(2).find(|pair| pair[0] == "--out-dir")?;
    let unit = arguments.iter().find_map(|it| it.strip_prefix("extra-filename="))?;
    let mut hasher = DefaultHasher::new();
    (folder, proc_macro::Span::call_site().file(), proc_macro::Span::call_site().line())
        .hash(&mut hasher);
    let file =
        std::path::absolute(&out[1]).ok()?.join(format!("locales{unit}-{:x}", hasher.finish()));
    let (name, folder) = (file.to_str()?, folder.to_str()?);
    replace(&file, |fresh| {
        fs::write(fresh, format!("{{ link_to_folder!({name:?} {folder:?}); }}"))
    })
    .ok()?;
    Some(name.into())
}

/// If it fails, as on Windows without the right to make links, the file stays and does no harm.
pub(crate) fn link(input: TokenStream) {
    #[cfg(unix)]
    use std::os::unix::fs::symlink;
    #[cfg(windows)]
    use std::os::windows::fs::symlink_dir as symlink;

    let paths = |input: ParseStream| {
        Ok([input.parse::<LitStr>()?, input.parse()?].map(|it| PathBuf::from(it.value())))
    };
    if let Ok([file, folder]) = paths.parse2(input) {
        let _ = replace(&file, |fresh| symlink(folder, fresh));
    }
}

/// Puts what `make` makes in the place of `file`, and never writes through a link.
fn replace(file: &Path, make: impl FnOnce(&Path) -> std::io::Result<()>) -> std::io::Result<()> {
    // Windows takes a link to a folder for a folder.
    let remove = |path: &Path| fs::remove_file(path).or_else(|_| fs::remove_dir(path));
    let fresh = file.with_extension("new");
    let _ = remove(&fresh);
    make(&fresh)?;
    let _ = remove(file);
    fs::rename(fresh, file)
}
